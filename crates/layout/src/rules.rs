//! The one place where compatibility switches become layout decisions.
//!
//! `docs/word-layout.md` has the control word behind each. A rule here says "measured" where Word's
//! PDFs show it; the others follow the RTF specification, or their twins in ECMA-376.

use model::{Break, Compat, Settings};
use text::Metrics;

#[derive(Debug, Clone, Copy)]
pub struct Rules {
    compat: Compat,
    saved_by_word: bool,
}

/// Something whose layout a switch changes in a way for which no measure is known.
#[derive(Debug, Clone, Copy)]
pub enum Unmeasured {
    /// A shape with no text beside it reaches below the page's text.
    ShapeAtPageFoot,
    /// Balanced columns divide a paragraph whose lines differ in height.
    UnevenLinesInColumns,
    /// A float displaces the start of an indented line.
    IndentAtFloat,
    BorderAtFloat,
    /// An autofit table moves below a float that leaves most of its width free.
    AutofitAtFloat,
    /// A row that had to clear a float is taller than the page.
    TallRowAtFloat,
    /// A line that is centred or at the end has a last tab that is not a left one.
    TabInAlignedLine,
    Tab,
}

impl Rules {
    pub fn new(settings: &Settings) -> Self {
        let mut compat = settings.compat;
        if settings.laid_out_by_word {
            // It has narrowed its tables already.
            compat.autofit_beside_floats = false;
            return Self { compat, saved_by_word: true };
        }
        // Word leaves these words out to ask for the layout of an older version. Other programs
        // never write them, and no reference shows Word going back to that layout for them.
        let compat = Compat {
            rows_move_together: true,
            newer_shape_wrapping: true,
            last_tab_counts: true,
            newer_column_balance: true,
            indents_ignore_floats: true,
            contextual_spacing_in_cells: true,
            rows_split_at_floats: true,
            aligns_cells_with_shapes: true,
            aligns_text_boxes: true,
            newer_kinsoku: true,
            proportional_hangul: true,
            grid_beside_shapes: true,
            ..compat
        };
        Self { compat, saved_by_word: false }
    }

    /// Whether a table's stated edges already are the result of its widths, indent and autofit. They
    /// are when Word has saved the file, since it writes what it laid out. Measured.
    pub fn cell_edges_are_final(&self) -> bool {
        self.saved_by_word
    }

    pub fn warning(&self, what: Unmeasured) -> Option<&'static str> {
        use Unmeasured::*;
        Some(match what {
            ShapeAtPageFoot if !self.compat.newer_shape_wrapping => {
                "without \\splytwnine, Word may set text beside a shape at the foot of a page"
            }
            UnevenLinesInColumns if !self.compat.newer_column_balance => {
                "without \\cachedcolbal, Word may balance columns at another line"
            }
            IndentAtFloat if !self.compat.indents_ignore_floats => {
                "without \\indrlsweleven, Word may indent text further beside a frame or shape"
            }
            BorderAtFloat if self.compat.borders_beside_frames => {
                "\\bdrrlswsix is not followed: Word 6 drew borders beside a frame in another way"
            }
            AutofitAtFloat if self.compat.autofit_beside_floats => {
                "\\noafcnsttbl is not followed: a table moves below a frame or shape, and is not narrowed"
            }
            TallRowAtFloat if !self.compat.rows_split_at_floats => {
                "without \\notbrkcnstfrctbl, Word may cut off a tall row below a floating table"
            }
            TabInAlignedLine if !self.compat.last_tab_counts => {
                "without \\useltbaln, Word may move a centred or right-aligned line that has a tab"
            }
            Tab if self.compat.wordperfect_tabs => {
                "\\wptab is not followed: tabs advance as in Word"
            }
            _ => return None,
        })
    }

    /// Whether [`Self::warning`] may have anything to say of tabs.
    pub fn doubts_tabs(&self) -> bool {
        self.compat.wordperfect_tabs || !self.compat.last_tab_counts
    }

    /// The distance between two paragraphs: their spaces add up, or overlap as in HTML. Measured.
    pub fn paragraph_gap(&self, after: f32, before: f32) -> f32 {
        if self.compat.collapse_spacing { after.max(before) } else { after + before }
    }

    /// What "automatic" space before or after a paragraph comes to. Measured.
    pub fn automatic_spacing(&self) -> f32 {
        if self.compat.collapse_spacing { 14.0 } else { 5.0 }
    }

    /// Whether automatic spacing vanishes at a story's edges and inside a list, as in HTML.
    pub fn automatic_spacing_collapses(&self) -> bool {
        self.compat.collapse_spacing
    }

    /// Whether the paragraph after a page or column break keeps its space before. Measured that it
    /// does without the switch.
    pub fn space_survives_hard_break(&self) -> bool {
        !self.compat.no_space_after_break
    }

    /// Whether a paragraph that ends in this break leaves its mark on the same page.
    pub fn mark_stays_with(&self, kind: Break) -> bool {
        self.compat.mark_stays_with_break && kind == Break::Page
    }

    pub fn balances_columns(&self) -> bool {
        !self.compat.no_column_balance
    }

    pub fn hanging_indent_is_tab_stop(&self, for_label: bool) -> bool {
        !(self.compat.no_tab_at_indent || (for_label && self.compat.no_label_tab_at_indent))
    }

    /// Whether a justified line is spread out though a line break ends it.
    pub fn stretches_broken_lines(&self) -> bool {
        self.compat.stretch_broken_lines
    }

    /// The metrics that size a line of text of this many points. The printer's are measured.
    pub fn line_metrics(&self, metrics: &Metrics, points: f32) -> Metrics {
        /// In points.
        const FIXED_LEADING: f32 = 2.0;
        if self.compat.fixed_leading {
            let ascent = 1.0 + FIXED_LEADING / points - metrics.descent;
            Metrics { ascent, leading: 0.0, east_asian: false, ..*metrics }
        } else if self.compat.printer_metrics {
            metrics.on_printer(points, self.compat.truncate_font_height)
        } else {
            *metrics
        }
    }

    /// The external leading in ems.
    pub fn leading(&self, metrics: &Metrics) -> f32 {
        if self.compat.no_leading { 0.0 } else { metrics.leading }
    }

    pub fn raised_text_takes_room(&self) -> bool {
        !self.compat.no_room_for_raised_text
    }

    /// The baseline's depth in a line of exact height. Four fifths are measured.
    pub fn exact_baseline(&self, height: f32, descent: f32) -> f32 {
        if self.compat.exact_lines_from_top {
            (height - descent).max(0.8 * height)
        } else {
            0.8 * height
        }
    }

    /// Whether a minimum line height gives up its extra there, as in WordPerfect.
    pub fn trims_first_line_of_page(&self) -> bool {
        self.compat.no_extra_spacing_at_top
    }

    pub fn trims_last_line_of_page(&self) -> bool {
        self.compat.no_extra_spacing_at_bottom
    }

    /// Whether spaces in a row take the font's average width, as East Asian Word sets them. Measured.
    pub fn balances_spaces(&self) -> bool {
        !self.compat.no_width_balancing
    }

    /// Whether a fixed-pitch font's lone spaces shrink to keep a word on its line. Measured.
    pub fn compresses_spaces(&self) -> bool {
        !self.compat.no_compression
    }

    /// Whether proportional spaces too give way, in justified text.
    pub fn compresses_justified_spaces(&self) -> bool {
        self.compresses_spaces() && self.compat.newer_line_breaking
    }

    /// Whether a comma or stop that does not fit stands in the margin. Measured in one document.
    pub fn western_punctuation_hangs(&self) -> bool {
        self.compresses_spaces() && self.compat.newer_line_breaking
    }

    /// In six of Word's PDFs of files that compress, no line ends in a hyphen.
    pub fn breaks_after_hyphens(&self) -> bool {
        self.compat.no_compression
    }

    /// Otherwise they wrap like letters, as in WordPerfect. Measured that they hang.
    pub fn trailing_spaces_hang(&self) -> bool {
        !self.compat.wrap_trailing_spaces
    }

    pub fn underlines_trailing_spaces(&self) -> bool {
        !self.compat.no_trailing_underline
    }

    /// Otherwise one that does not fit goes to the next page with its anchor. Measured.
    pub fn floating_tables_split(&self) -> bool {
        self.compat.split_floating_tables
    }

    /// Whether preferred widths count even where they add up to more than the column.
    pub fn autofit_grows_into_margins(&self) -> bool {
        !self.compat.no_autofit_growth
    }

    pub fn line_grid_holds_in_cell(&self, anchors_shape: bool) -> bool {
        !self.compat.no_grid_in_tables && (self.compat.grid_beside_shapes || !anchors_shape)
    }

    /// Whether centred rows of different widths keep their places beside one another.
    pub fn rows_align_together(&self) -> bool {
        self.compat.rows_align_together
    }

    /// Whether the whole table steps aside for a float, and not only the rows that meet it.
    pub fn rows_move_together(&self) -> bool {
        self.compat.rows_move_together
    }

    /// Whether a table beside a float needs room for its indent as well.
    pub fn table_keeps_indent(&self) -> bool {
        self.compat.table_keeps_indent
    }

    /// Of two on one edge, as in Word for the Macintosh 5. Otherwise the thicker does.
    pub fn first_border_wins(&self) -> bool {
        self.compat.first_border_wins
    }

    pub fn contextual_spacing_holds_in_cells(&self) -> bool {
        self.compat.contextual_spacing_in_cells
    }

    pub fn aligns_cells_with_shapes(&self) -> bool {
        self.compat.aligns_cells_with_shapes
    }

    pub fn aligns_text_boxes(&self) -> bool {
        self.compat.aligns_text_boxes
    }

    /// Whether other columns must wait for the next page, once a page has footnotes. ECMA-376 says
    /// so of any continuous section, but Word counts 3 pages in a file with 12 of one column.
    pub fn footnotes_end_page(&self) -> bool {
        self.compat.footnotes_end_page
    }

    pub fn furniture_covers_body(&self) -> bool {
        self.compat.furniture_on_top
    }

    /// The share by which a justified line's text may be longer than the line.
    pub fn overfill(&self) -> f32 {
        if self.compat.wordperfect_justification { 281.0 / 7200.0 } else { 0.0 }
    }

    /// The width of a proportional font's spaces in ems, if it is not the font's own.
    pub fn space_width(&self, metrics: &Metrics) -> Option<f32> {
        self.compat.wordperfect_spaces.then(|| (metrics.ascent + metrics.descent) / 3.0)
    }

    pub fn changes_spaces(&self) -> bool {
        self.compat.wordperfect_spaces
    }

    pub fn punctuation_hangs(&self, on_grid: bool) -> bool {
        !on_grid || self.compat.hangs_on_grid
    }

    /// Whether a closing mark needs only its inked half to fit on a line.
    pub fn compresses_line_end(&self, on_grid: bool) -> bool {
        !self.compat.no_compression
            && !self.compat.old_line_wrap
            && (!on_grid || self.compat.compresses_on_grid)
    }

    pub fn compresses_line_start(&self) -> bool {
        self.compat.compress_line_start
    }

    pub fn kerns_punctuation(&self) -> bool {
        !self.compat.no_punctuation_kerning
    }

    /// Whether the automatic space beside East Asian text goes by this character.
    pub fn is_spaced_as_ideograph(&self, character: char) -> bool {
        match character {
            '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => self.compat.old_automatic_space,
            _ => character.is_alphabetic(),
        }
    }

    /// Whether each syllable is one em wide, whatever its font says.
    pub fn hangul_is_square(&self) -> bool {
        !self.compat.proportional_hangul
    }

    /// Whether % may start a line of Chinese, and $ end one.
    pub fn chinese_signs_are_loose(&self) -> bool {
        !self.compat.newer_kinsoku
    }

    pub fn breaks_after_ethiopic_marks(&self) -> bool {
        self.compat.ethiopic_breaks
    }

    pub fn underline_takes_room(&self) -> bool {
        !self.compat.no_room_for_underline
    }

    /// In Japanese text, whose code page has ¥ where ASCII has the backslash.
    pub fn backslash_is_yen(&self) -> bool {
        !self.compat.keep_backslash
    }

    pub fn swaps_borders_on_odd_pages(&self) -> bool {
        self.compat.swap_borders
    }
}
