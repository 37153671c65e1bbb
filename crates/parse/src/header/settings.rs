//! Choices that hold for the whole document.

use model::{Compat, Document, Hyphenation, Language, Twips};

use crate::lexer::Arg;
use crate::parser::{Context, FormatWords};
use crate::text::codepage;

pub const WORDS: FormatWords = &[
    ("ansi", |cx, _| cx.reset_pasted_code_page()),
    ("mac", |cx, _| cx.header.stated_code_page = Some(10000)),
    ("pc", |cx, _| cx.header.stated_code_page = Some(437)),
    ("pca", |cx, _| cx.header.stated_code_page = Some(850)),
    ("urtf", |cx, _| cx.header.stated_code_page = Some(codepage::UTF8)),
    ("ansicpg", |cx, a| cx.header.stated_code_page = Some(a.u16()).filter(|&page| page > 42)),
    ("cocoartf", |cx, _| cx.header.cocoa = true),
    ("deflang", |cx, a| cx.doc.settings.language = Language(a.u16())),
    ("deflangfe", |cx, a| cx.header.east_asian_language = Some(Language(a.u16()))),
    ("deftab", |cx, a| cx.set_default_tab(a)),
    // TextEdit's word for the default tab width.
    ("pardeftab", |cx, a| cx.set_default_tab(a)),
    ("widowctrl", |cx, a| cx.header.widow_control = a.on()),
    ("hyphauto", |cx, a| cx.header.hyphenate = a.on()),
    ("hyphhotz", |cx, a| cx.doc.settings.hyphenation.zone = a.size()),
    ("hyphconsec", |cx, a| cx.doc.settings.hyphenation.consecutive = a.u16()),
    ("hyphcaps", |cx, a| cx.doc.settings.hyphenation.capitals = a.on()),
    ("facingp", |cx, a| cx.doc.settings.facing_pages = a.on()),
    ("gutterprl", |cx, a| cx.doc.settings.gutter_on_top = a.on()),
    ("twoonone", |cx, a| cx.doc.settings.two_on_one = a.on()),
    ("bookfoldsheets", |cx, a| cx.header.booklet_pages = a.u16()),
    ("fchars", |cx, _| {
        cx.read_text(|cx, list| cx.doc.settings.no_line_start = character_list(list))
    }),
    ("lchars", |cx, _| cx.read_text(|cx, list| cx.doc.settings.no_line_end = character_list(list))),
    ("htmautsp", |cx, a| cx.compat().collapse_spacing = a.on()),
    ("nocolbal", |cx, a| cx.compat().no_column_balance = a.on()),
    ("notabind", |cx, a| cx.compat().no_tab_at_indent = a.on()),
    ("sprsspbf", |cx, a| cx.compat().no_space_after_break = a.on()),
    ("sprstsp", |cx, a| cx.compat().no_extra_spacing_at_top = a.on()),
    ("sprsbsp", |cx, a| cx.compat().no_extra_spacing_at_bottom = a.on()),
    ("expshrtn", |cx, a| cx.compat().stretch_broken_lines = a.on()),
    ("nolead", |cx, a| cx.compat().no_leading = a.on()),
    ("truncex", |cx, a| cx.compat().no_leading = a.on()),
    ("brkfrm", |cx, a| cx.header.breaks_in_frames = a.on()),
    ("lytprtmet", |cx, a| cx.compat().printer_metrics = a.on()),
    ("lytexcttp", |cx, a| cx.compat().exact_lines_from_top = a.on()),
    ("noextrasprl", |cx, a| cx.compat().no_room_for_raised_text = a.on()),
    ("wraptrsp", |cx, a| cx.compat().wrap_trailing_spaces = a.on()),
    ("noultrlspc", |cx, a| cx.compat().no_trailing_underline = a.on()),
    ("spltpgpar", |cx, a| cx.compat().mark_stays_with_break = a.on()),
    ("nobrkwrptbl", |cx, a| cx.compat().split_floating_tables = a.on()),
    ("nogrowautofit", |cx, a| cx.compat().no_autofit_growth = a.on()),
    ("nolnhtadjtbl", |cx, a| cx.compat().no_grid_in_tables = a.on()),
    ("noindnmbrts", |cx, a| cx.compat().no_label_tab_at_indent = a.on()),
    ("dntblnsbdb", |cx, a| cx.compat().no_width_balancing = a.on()),
    ("jexpand", |cx, _| cx.compat().no_compression = true),
    ("jcompress", |cx, _| cx.compat().no_compression = false),
    ("lnbrkrule", |cx, a| cx.compat().newer_line_breaking = a.on()),
    ("swpbdr", |cx, a| cx.compat().swap_borders = a.on()),
    ("alntblind", |cx, a| cx.compat().rows_align_together = a.on()),
    ("lytcalctblwd", |cx, a| cx.compat().table_keeps_indent = a.on()),
    ("lyttblrtgr", |cx, a| cx.compat().rows_move_together = a.on()),
    ("ftnlytwnine", |cx, a| cx.compat().footnotes_end_page = a.on()),
    ("splytwnine", |cx, a| cx.compat().newer_shape_wrapping = a.on()),
    ("useltbaln", |cx, a| cx.compat().last_tab_counts = a.on()),
    ("cachedcolbal", |cx, a| cx.compat().newer_column_balance = a.on()),
    ("indrlsweleven", |cx, a| cx.compat().indents_ignore_floats = a.on()),
    ("noafcnsttbl", |cx, a| cx.compat().autofit_beside_floats = a.on()),
    ("nocxsptable", |cx, a| cx.compat().contextual_spacing_in_cells = a.on()),
    ("notbrkcnstfrctbl", |cx, a| cx.compat().rows_split_at_floats = a.on()),
    ("notcvasp", |cx, a| cx.compat().aligns_cells_with_shapes = a.on()),
    ("notvatxbx", |cx, a| cx.compat().aligns_text_boxes = a.on()),
    ("felnbrelev", |cx, a| cx.compat().newer_kinsoku = a.on()),
    ("hwelev", |cx, a| cx.compat().proportional_hangul = a.on()),
    ("snaptogridincell", |cx, a| cx.compat().grid_beside_shapes = a.on()),
    ("wrppunct", |cx, a| cx.compat().hangs_on_grid = a.on()),
    ("asianbrkrule", |cx, a| cx.compat().compresses_on_grid = a.on()),
    ("oldlinewrap", |cx, a| cx.compat().old_line_wrap = a.on()),
    ("toplinepunct", |cx, a| cx.compat().compress_line_start = a.on()),
    ("nojkernpunct", |cx, a| cx.compat().no_punctuation_kerning = a.on()),
    ("oldas", |cx, a| cx.compat().old_automatic_space = a.on()),
    ("nospaceforul", |cx, a| cx.compat().no_room_for_underline = a.on()),
    ("noxlattoyen", |cx, a| cx.compat().keep_backslash = a.on()),
    ("ApplyBrkRules", |cx, a| cx.compat().ethiopic_breaks = a.on()),
    ("bdbfhdr", |cx, a| cx.compat().furniture_on_top = a.on()),
    ("bdrrlswsix", |cx, a| cx.compat().borders_beside_frames = a.on()),
    ("otblrul", |cx, a| cx.compat().first_border_wins = a.on()),
    ("sprslnsp", |cx, a| cx.compat().fixed_leading = a.on()),
    ("truncatefontheight", |cx, a| cx.compat().truncate_font_height = a.on()),
    ("wpjst", |cx, a| cx.compat().wordperfect_justification = a.on()),
    ("wpsp", |cx, a| cx.compat().wordperfect_spaces = a.on()),
    ("wptab", |cx, a| cx.compat().wordperfect_tabs = a.on()),
    ("jsksu", |cx, a| cx.doc.settings.strict_kinsoku = a.on()),
    ("ksulang", |cx, a| cx.doc.settings.kinsoku_language = Some(Language(a.u16()))),
    ("rtldoc", |cx, a| cx.doc.settings.bound_on_right = a.on()),
    ("pgbrdrsnap", |cx, a| cx.doc.settings.snap_to_page_border = a.on()),
    ("printdata", |cx, a| cx.doc.settings.only_form_entries = a.on()),
];

fn character_list(text: &str) -> Option<String> {
    // More than there are punctuation marks. Each pasted document copies the settings.
    const LONGEST: usize = 256;
    Some(text.chars().take(LONGEST).collect())
}

pub fn blank_document() -> Document {
    let mut document = Document::default();
    document.settings.default_tab = Twips(720);
    document.settings.hyphenation =
        Hyphenation { zone: Twips(360), consecutive: 0, capitals: true };
    document
}

impl Context<'_> {
    /// `\ansi` alone leaves a pasted document in its host's page, unless that is DOS's or the Mac's.
    fn reset_pasted_code_page(&mut self) {
        if self.header.is_pasted && matches!(self.header.stated_code_page, Some(437 | 850 | 10000))
        {
            self.header.stated_code_page = Some(codepage::WESTERN);
        }
    }

    fn compat(&mut self) -> &mut Compat {
        &mut self.doc.settings.compat
    }

    fn set_default_tab(&mut self, width: Arg) {
        if width.int() > 0 {
            self.doc.settings.default_tab = width.twips();
        }
    }
}

/// Fills in what is known only once the whole document is read.
pub fn finish(cx: &mut Context) {
    cx.state.chars = Default::default();
    cx.doc.settings.default_format = cx.current_format();
    cx.doc.settings.normal_size = cx.header.styles.format(None).copied().unwrap_or_default().size;
    // Word would print blank pages for a document that has no form fields.
    cx.doc.settings.only_form_entries &=
        cx.doc.char_formats.iter().any(|(_, format)| format.form_entry);
    cx.doc.settings.booklet.iter_mut().for_each(|booklet| booklet.pages = cx.header.booklet_pages);
    cx.doc.info = cx.header.properties.info();
}
