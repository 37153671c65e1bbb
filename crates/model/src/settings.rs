//! Choices that hold for the whole document.

use crate::{CharFormat, Graphic, Id, Language, NoteSeparators, Twips};

#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub default_tab: Twips,
    /// The look of text that the layout makes up: line numbers and default note separators.
    pub default_format: Id<CharFormat>,
    pub language: Language,
    /// Even pages have their own header and footer, and the gutter is on the inside.
    pub facing_pages: bool,
    pub gutter_on_top: bool,
    /// Two pages share each sheet.
    pub two_on_one: bool,
    /// The pages are printed on sheets that fold into a booklet.
    pub booklet: Option<Booklet>,
    pub hyphenation: Hyphenation,
    pub footnote_separators: NoteSeparators,
    pub endnote_separators: NoteSeparators,
    /// Replaces the characters that may not start a line.
    pub no_line_start: Option<String>,
    /// Replaces the characters that may not end a line.
    pub no_line_end: Option<String>,
    /// The only language for which those two hold.
    pub kinsoku_language: Option<Language>,
    /// Small kana and the mark of a long vowel may not start a line either.
    pub strict_kinsoku: bool,
    /// The size of Normal text in half points, of which a character grid's cells are made.
    pub normal_size: u16,
    /// Odd pages are on the left, as in Arabic and Hebrew books.
    pub bound_on_right: bool,
    /// Paragraph borders and table edges near the page border are drawn out to it.
    pub snap_to_page_border: bool,
    /// The paper is a preprinted form, so only what is entered in form fields is printed.
    pub only_form_entries: bool,
    /// Fills every page.
    pub background: Option<Id<Graphic>>,
    /// Word saved the file, so its cell edges are the result of Word's own fitting.
    pub laid_out_by_word: bool,
    pub compat: Compat,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Booklet {
    /// It opens from the left, as Arabic and Hebrew books do.
    pub reversed: bool,
    /// How many pages are folded together; 0 is all.
    pub pages: u16,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Hyphenation {
    /// A word is hyphenated only if the line would otherwise leave more than this empty.
    pub zone: Twips,
    /// The most lines in a row that may end in a hyphen; 0 is no limit.
    pub consecutive: u16,
    pub capitals: bool,
}

/// Word's compatibility switches. Each is `false` unless the file has the word in brackets, so
/// the default is how Word treats a file that states none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Compat {
    /// Of the space after and the space before, the larger wins (`\htmautsp`).
    pub collapse_spacing: bool,
    /// Columns are not balanced before a continuous break (`\nocolbal`).
    pub no_column_balance: bool,
    /// A hanging indent is no tab stop (`\notabind`).
    pub no_tab_at_indent: bool,
    /// No space before a paragraph that follows a page or column break (`\sprsspbf`).
    pub no_space_after_break: bool,
    /// No extra line spacing on a page's first line (`\sprstsp`).
    pub no_extra_spacing_at_top: bool,
    /// No extra line spacing on a page's last line (`\sprsbsp`).
    pub no_extra_spacing_at_bottom: bool,
    /// A justified line that ends in a line break is stretched (`\expshrtn`).
    pub stretch_broken_lines: bool,
    /// Fonts' external leading is left out (`\nolead`).
    pub no_leading: bool,
    /// Lines are as tall as the printer makes them (`\lytprtmet`).
    pub printer_metrics: bool,
    /// Text is not centred in lines of exact height (`\lytexcttp`).
    pub exact_lines_from_top: bool,
    /// Raised and lowered text does not enlarge its line (`\noextrasprl`).
    pub no_room_for_raised_text: bool,
    /// Trailing spaces wrap to the next line (`\wraptrsp`).
    pub wrap_trailing_spaces: bool,
    /// Trailing spaces are not underlined (`\noultrlspc`).
    pub no_trailing_underline: bool,
    /// A paragraph mark after a page break stays on the same page (`\spltpgpar`).
    pub mark_stays_with_break: bool,
    /// A floating table runs over pages (`\nobrkwrptbl`, whose name says the opposite).
    pub split_floating_tables: bool,
    /// An autofit table does not grow into the margins (`\nogrowautofit`).
    pub no_autofit_growth: bool,
    /// Lines in tables ignore the line grid (`\nolnhtadjtbl`).
    pub no_grid_in_tables: bool,
    /// A hanging indent is no tab stop for list labels (`\noindnmbrts`).
    pub no_label_tab_at_indent: bool,
    /// Single- and double-byte widths are not balanced (`\dntblnsbdb`).
    pub no_width_balancing: bool,
    /// Spaces are never narrowed to keep a word on its line (`\jexpand`).
    pub no_compression: bool,
    /// Lines do not break as in Word 97 (`\lnbrkrule`).
    pub newer_line_breaking: bool,
    /// Left and right paragraph borders swap on odd facing pages (`\swpbdr`).
    pub swap_borders: bool,
    /// Centred and right-aligned rows are aligned as one block (`\alntblind`).
    pub rows_align_together: bool,
    /// A table beside a float needs room for its indent too (`\lytcalctblwd`).
    pub table_keeps_indent: bool,
    /// A table that meets a float moves aside as a whole (`\lyttblrtgr`).
    pub rows_move_together: bool,
    /// A change of columns after a footnote starts a page (`\ftnlytwnine`).
    pub footnotes_end_page: bool,
    /// Text goes around shapes at the foot of a page as anywhere else (`\splytwnine`).
    pub newer_shape_wrapping: bool,
    /// A line's last tab counts when the line is aligned (`\useltbaln`).
    pub last_tab_counts: bool,
    /// Columns are balanced line by line (`\cachedcolbal`, whose name says the opposite).
    pub newer_column_balance: bool,
    /// Indents count from the column's edge, also beside a float (`\indrlsweleven`).
    pub indents_ignore_floats: bool,
    /// An autofit table narrows to fit beside a float (`\noafcnsttbl`).
    pub autofit_beside_floats: bool,
    /// Contextual spacing holds in cells (`\nocxsptable`).
    pub contextual_spacing_in_cells: bool,
    /// A row that meets a float and outgrows the page is split (`\notbrkcnstfrctbl`).
    pub rows_split_at_floats: bool,
    /// A cell with a floating shape is aligned vertically (`\notcvasp`).
    pub aligns_cells_with_shapes: bool,
    /// A text box's text is aligned vertically (`\notvatxbx`).
    pub aligns_text_boxes: bool,
    /// In Chinese, signs such as % may not start a line (`\felnbrelev`).
    pub newer_kinsoku: bool,
    /// Hangul has its font's widths, not a fixed one (`\hwelev`).
    pub proportional_hangul: bool,
    /// A cell with a floating shape follows the line grid (`\snaptogridincell`).
    pub grid_beside_shapes: bool,
    /// Punctuation hangs on a character grid too (`\wrppunct`).
    pub hangs_on_grid: bool,
    /// Punctuation is compressed on a character grid too (`\asianbrkrule`).
    pub compresses_on_grid: bool,
    /// Punctuation needs its full width to fit on a line (`\oldlinewrap`).
    pub old_line_wrap: bool,
    /// An opening bracket at the start of a line gives up its blank half (`\toplinepunct`).
    pub compress_line_start: bool,
    /// Kerning leaves East Asian punctuation alone (`\nojkernpunct`).
    pub no_punctuation_kerning: bool,
    /// Full-width letters and digits are spaced as ideographs are (`\oldas`).
    pub old_automatic_space: bool,
    /// Underlined East Asian text gets no more room below it (`\nospaceforul`).
    pub no_room_for_underline: bool,
    /// A backslash in Japanese text is no yen sign (`\noxlattoyen`).
    pub keep_backslash: bool,
    /// Lines break after Ethiopic punctuation (`\ApplyBrkRules`).
    pub ethiopic_breaks: bool,
    /// Headers and footers are printed over the body (`\bdbfhdr`).
    pub furniture_on_top: bool,
    /// A paragraph beside a frame keeps all its borders (`\bdrrlswsix`).
    pub borders_beside_frames: bool,
    /// Of two cells' borders on one edge, the first cell's wins (`\otblrul`).
    pub first_border_wins: bool,
    /// A line is 2 pt taller than its text's size (`\sprslnsp`).
    pub fixed_leading: bool,
    /// A font's size in the printer's dots is rounded down (`\truncatefontheight`).
    pub truncate_font_height: bool,
    /// Justified lines take more text, and narrow their spaces for it (`\wpjst`).
    pub wordperfect_justification: bool,
    /// A space is a third of its font's height (`\wpsp`).
    pub wordperfect_spaces: bool,
    /// Tabs advance as in WordPerfect (`\wptab`).
    pub wordperfect_tabs: bool,
}
