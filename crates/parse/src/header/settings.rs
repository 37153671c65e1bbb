//! Choices that hold for the whole document.

use model::{Compat, Document, Hyphenation, Language, Twips};

use crate::lexer::Arg;
use crate::parser::Parser;
use crate::text::codepage;
use crate::words::Words;

pub const WORDS: Words = &[
    ("ansi", |p, _| p.reset_pasted_code_page()),
    ("mac", |p, _| p.header.stated_code_page = Some(10000)),
    ("pc", |p, _| p.header.stated_code_page = Some(437)),
    ("pca", |p, _| p.header.stated_code_page = Some(850)),
    ("urtf", |p, _| p.header.stated_code_page = Some(codepage::UTF8)),
    ("ansicpg", |p, a| p.header.stated_code_page = Some(a.u16()).filter(|&page| page > 42)),
    ("cocoartf", |p, _| p.header.cocoa = true),
    ("vern", |p, _| {
        p.doc.settings.laid_out_by_word = true;
        // Word 2003 and earlier leave out side margins of an inch and a quarter.
        let margins = &mut p.sections.document.margins;
        margins.left.get_or_insert(Twips(1800));
        margins.right.get_or_insert(Twips(1800));
    }),
    ("deflang", |p, a| p.doc.settings.language = Language(a.u16())),
    ("deflangfe", |p, a| p.header.east_asian_language = Some(Language(a.u16()))),
    ("deftab", |p, a| p.set_default_tab(a)),
    ("widowctrl", |p, a| p.header.widow_control = a.on()),
    ("hyphauto", |p, a| p.header.hyphenate = a.on()),
    ("hyphhotz", |p, a| p.doc.settings.hyphenation.zone = a.size()),
    ("hyphconsec", |p, a| p.doc.settings.hyphenation.consecutive = a.u16()),
    ("hyphcaps", |p, a| p.doc.settings.hyphenation.capitals = a.on()),
    ("facingp", |p, a| p.doc.settings.facing_pages = a.on()),
    ("gutterprl", |p, a| p.doc.settings.gutter_on_top = a.on()),
    ("twoonone", |p, a| p.doc.settings.two_on_one = a.on()),
    ("bookfold", |p, _| p.fold_book(false)),
    ("bookfoldrev", |p, _| p.fold_book(true)),
    ("bookfoldsheets", |p, a| p.header.booklet_pages = a.u16()),
    ("fchars", |p, _| {
        p.capture(|p, list| p.doc.settings.no_line_start = character_list(&list.text))
    }),
    ("lchars", |p, _| p.capture(|p, list| p.doc.settings.no_line_end = character_list(&list.text))),
    ("htmautsp", |p, a| p.compat().collapse_spacing = a.on()),
    ("nocolbal", |p, a| p.compat().no_column_balance = a.on()),
    ("notabind", |p, a| p.compat().no_tab_at_indent = a.on()),
    ("sprsspbf", |p, a| p.compat().no_space_after_break = a.on()),
    ("sprstsp", |p, a| p.compat().no_extra_spacing_at_top = a.on()),
    ("sprsbsp", |p, a| p.compat().no_extra_spacing_at_bottom = a.on()),
    ("expshrtn", |p, a| p.compat().stretch_broken_lines = a.on()),
    ("nolead", |p, a| p.compat().no_leading = a.on()),
    ("truncex", |p, a| p.compat().no_leading = a.on()),
    ("brkfrm", |p, a| p.header.breaks_in_frames = a.on()),
    ("lytprtmet", |p, a| p.compat().printer_metrics = a.on()),
    ("lytexcttp", |p, a| p.compat().exact_lines_from_top = a.on()),
    ("noextrasprl", |p, a| p.compat().no_room_for_raised_text = a.on()),
    ("wraptrsp", |p, a| p.compat().wrap_trailing_spaces = a.on()),
    ("noultrlspc", |p, a| p.compat().no_trailing_underline = a.on()),
    ("spltpgpar", |p, a| p.compat().mark_stays_with_break = a.on()),
    ("nobrkwrptbl", |p, a| p.compat().split_floating_tables = a.on()),
    ("nogrowautofit", |p, a| p.compat().no_autofit_growth = a.on()),
    ("nolnhtadjtbl", |p, a| p.compat().no_grid_in_tables = a.on()),
    ("noindnmbrts", |p, a| p.compat().no_label_tab_at_indent = a.on()),
    ("dntblnsbdb", |p, a| p.compat().no_width_balancing = a.on()),
    ("jexpand", |p, _| p.compat().no_compression = true),
    ("jcompress", |p, _| p.compat().no_compression = false),
    ("lnbrkrule", |p, a| p.compat().newer_line_breaking = a.on()),
    ("swpbdr", |p, a| p.compat().swap_borders = a.on()),
    ("alntblind", |p, a| p.compat().rows_align_together = a.on()),
    ("lytcalctblwd", |p, a| p.compat().table_keeps_indent = a.on()),
    ("lyttblrtgr", |p, a| p.compat().rows_move_together = a.on()),
    ("ftnlytwnine", |p, a| p.compat().footnotes_end_page = a.on()),
    ("splytwnine", |p, a| p.compat().newer_shape_wrapping = a.on()),
    ("useltbaln", |p, a| p.compat().last_tab_counts = a.on()),
    ("cachedcolbal", |p, a| p.compat().newer_column_balance = a.on()),
    ("indrlsweleven", |p, a| p.compat().indents_ignore_floats = a.on()),
    ("noafcnsttbl", |p, a| p.compat().autofit_beside_floats = a.on()),
    ("nocxsptable", |p, a| p.compat().contextual_spacing_in_cells = a.on()),
    ("notbrkcnstfrctbl", |p, a| p.compat().rows_split_at_floats = a.on()),
    ("notcvasp", |p, a| p.compat().aligns_cells_with_shapes = a.on()),
    ("notvatxbx", |p, a| p.compat().aligns_text_boxes = a.on()),
    ("felnbrelev", |p, a| p.compat().newer_kinsoku = a.on()),
    ("hwelev", |p, a| p.compat().proportional_hangul = a.on()),
    ("snaptogridincell", |p, a| p.compat().grid_beside_shapes = a.on()),
    ("wrppunct", |p, a| p.compat().hangs_on_grid = a.on()),
    ("asianbrkrule", |p, a| p.compat().compresses_on_grid = a.on()),
    ("oldlinewrap", |p, a| p.compat().old_line_wrap = a.on()),
    ("toplinepunct", |p, a| p.compat().compress_line_start = a.on()),
    ("nojkernpunct", |p, a| p.compat().no_punctuation_kerning = a.on()),
    ("oldas", |p, a| p.compat().old_automatic_space = a.on()),
    ("nospaceforul", |p, a| p.compat().no_room_for_underline = a.on()),
    ("noxlattoyen", |p, a| p.compat().keep_backslash = a.on()),
    ("ApplyBrkRules", |p, a| p.compat().ethiopic_breaks = a.on()),
    ("bdbfhdr", |p, a| p.compat().furniture_on_top = a.on()),
    ("bdrrlswsix", |p, a| p.compat().borders_beside_frames = a.on()),
    ("otblrul", |p, a| p.compat().first_border_wins = a.on()),
    ("sprslnsp", |p, a| p.compat().fixed_leading = a.on()),
    ("truncatefontheight", |p, a| p.compat().truncate_font_height = a.on()),
    ("wpjst", |p, a| p.compat().wordperfect_justification = a.on()),
    ("wpsp", |p, a| p.compat().wordperfect_spaces = a.on()),
    ("wptab", |p, a| p.compat().wordperfect_tabs = a.on()),
    ("jsksu", |p, a| p.doc.settings.strict_kinsoku = a.on()),
    ("ksulang", |p, a| p.doc.settings.kinsoku_language = Some(Language(a.u16()))),
    ("rtldoc", |p, a| p.doc.settings.bound_on_right = a.on()),
    ("pgbrdrsnap", |p, a| p.doc.settings.snap_to_page_border = a.on()),
    ("printdata", |p, a| p.doc.settings.only_form_entries = a.on()),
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

impl Parser<'_> {
    fn compat(&mut self) -> &mut Compat {
        &mut self.doc.settings.compat
    }

    fn fold_book(&mut self, reversed: bool) {
        let booklet = self.doc.settings.booklet.get_or_insert_default();
        booklet.reversed |= reversed;
        self.sections.document.mirror = true;
    }

    pub fn set_default_tab(&mut self, width: Arg) {
        if width.int() > 0 {
            self.doc.settings.default_tab = width.twips();
        }
    }

    pub fn finish_settings(&mut self) {
        self.state.chars = Default::default();
        self.doc.settings.default_format = self.current_format();
        self.doc.settings.normal_size =
            self.header.styles.format(None).copied().unwrap_or_default().size;
        // Word would print blank pages for a document that has no form fields.
        self.doc.settings.only_form_entries &=
            self.doc.char_formats.iter().any(|(_, format)| format.form_entry);
        self.doc
            .settings
            .booklet
            .iter_mut()
            .for_each(|booklet| booklet.pages = self.header.booklet_pages);
        self.supply_note_separators();
        self.doc.info = self.header.properties.info();
    }
}
