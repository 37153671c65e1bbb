//! Row and cell definitions.

use model::{
    Align, CellFormat, PreferredWidth, RowFormat, Shading, Sides, TextFlow, Twips, VerticalAlign,
    VerticalMerge,
};

use super::frame::{self, FrameState};
use super::repeat::Repeat;
use crate::lexer::Arg;
use crate::parser::Parser;
use crate::words::Words;

/// For a cell that the row's definition lacks.
const UNDEFINED_WIDTH: i32 = 1440;

/// A number and its unit, which come in separate words.
#[derive(Clone, Copy, Default)]
struct Measure {
    value: Option<i32>,
    unit: Option<i32>,
}

#[derive(Default)]
pub struct RowDraft {
    /// Its cells are filled in by `resolve`.
    pub format: RowFormat,
    pub cells: Vec<CellDraft>,
    next: CellDraft,
    gap: Twips,
    padding: Sides<Measure>,
    /// The table's, and the space before and after the cells.
    widths: [Measure; 3],
    indent: Measure,
    spacing: Sides<Measure>,
    /// For the cells that have none.
    pub shading: Shading,
    pub float: FrameState,
    pub repeat: Repeat,
}

#[derive(Clone, Copy, Default)]
pub struct CellDraft {
    format: CellFormat,
    padding: Sides<Measure>,
    spacing: Sides<Measure>,
    width: Measure,
    /// It is merged into the cell before it.
    pub merged: bool,
}

pub const WORDS: Words = &[
    ("trowd", |p, _| p.begin_row_definition()),
    ("cellx", |p, a| p.end_cell_definition(a)),
    ("trgaph", |p, a| p.row().gap = a.size()),
    ("trleft", |p, a| p.row().format.left = a.twips()),
    ("trrh", |p, a| p.row().format.height = frame::height(a)),
    ("trql", |p, _| p.row().format.align = Align::Start),
    ("trqc", |p, _| p.row().format.align = Align::Center),
    ("trqr", |p, _| p.row().format.align = Align::End),
    ("rtlrow", |p, _| p.row().format.rtl = true),
    ("taprtl", |p, _| p.row().format.rtl = true),
    ("ltrrow", |p, _| p.row().format.rtl = false),
    ("trhdr", |p, a| p.row().format.header = a.on()),
    ("trkeep", |p, a| p.row().format.keep_together = a.on()),
    ("trkeepfollow", |p, a| p.row().format.keep_with_next = a.on()),
    ("trautofit", |p, a| p.row().format.autofit = a.on()),
    ("trwWidth", |p, a| p.row().widths[0].value = a.0),
    ("trftsWidth", |p, a| p.row().widths[0].unit = a.0),
    ("trwWidthB", |p, a| p.row().widths[1].value = a.0),
    ("trftsWidthB", |p, a| p.row().widths[1].unit = a.0),
    ("trwWidthA", |p, a| p.row().widths[2].value = a.0),
    ("trftsWidthA", |p, a| p.row().widths[2].unit = a.0),
    ("tblind", |p, a| p.row().indent.value = a.0),
    ("tblindtype", |p, a| p.row().indent.unit = a.0),
    ("trspdl", |p, a| p.row().spacing.left.value = a.0),
    ("trspdfl", |p, a| p.row().spacing.left.unit = a.0),
    ("trspdt", |p, a| p.row().spacing.top.value = a.0),
    ("trspdft", |p, a| p.row().spacing.top.unit = a.0),
    ("trspdr", |p, a| p.row().spacing.right.value = a.0),
    ("trspdfr", |p, a| p.row().spacing.right.unit = a.0),
    ("trspdb", |p, a| p.row().spacing.bottom.value = a.0),
    ("trspdfb", |p, a| p.row().spacing.bottom.unit = a.0),
    ("clwWidth", |p, a| p.row().next.width.value = a.0),
    ("clftsWidth", |p, a| p.row().next.width.unit = a.0),
    ("trpaddl", |p, a| p.row().padding.left.value = a.0),
    ("trpaddfl", |p, a| p.row().padding.left.unit = a.0),
    ("trpaddt", |p, a| p.row().padding.top.value = a.0),
    ("trpaddft", |p, a| p.row().padding.top.unit = a.0),
    ("trpaddr", |p, a| p.row().padding.right.value = a.0),
    ("trpaddfr", |p, a| p.row().padding.right.unit = a.0),
    ("trpaddb", |p, a| p.row().padding.bottom.value = a.0),
    ("trpaddfb", |p, a| p.row().padding.bottom.unit = a.0),
    // Word has left and top the wrong way round in cells.
    ("clpadl", |p, a| p.row().next.padding.top.value = a.0),
    ("clpadfl", |p, a| p.row().next.padding.top.unit = a.0),
    ("clpadt", |p, a| p.row().next.padding.left.value = a.0),
    ("clpadft", |p, a| p.row().next.padding.left.unit = a.0),
    ("clpadr", |p, a| p.row().next.padding.right.value = a.0),
    ("clpadfr", |p, a| p.row().next.padding.right.unit = a.0),
    ("clpadb", |p, a| p.row().next.padding.bottom.value = a.0),
    ("clpadfb", |p, a| p.row().next.padding.bottom.unit = a.0),
    ("clspl", |p, a| p.row().next.spacing.left.value = a.0),
    ("clspfl", |p, a| p.row().next.spacing.left.unit = a.0),
    ("clspt", |p, a| p.row().next.spacing.top.value = a.0),
    ("clspft", |p, a| p.row().next.spacing.top.unit = a.0),
    ("clspr", |p, a| p.row().next.spacing.right.value = a.0),
    ("clspfr", |p, a| p.row().next.spacing.right.unit = a.0),
    ("clspb", |p, a| p.row().next.spacing.bottom.value = a.0),
    ("clspfb", |p, a| p.row().next.spacing.bottom.unit = a.0),
    ("clmrg", |p, _| p.row().next.merged = true),
    ("clvmgf", |p, _| p.cell().merge = VerticalMerge::First),
    ("clvmrg", |p, _| p.cell().merge = VerticalMerge::Continued),
    ("clvertalt", |p, _| p.cell().vertical_align = VerticalAlign::Top),
    ("clvertalc", |p, _| p.cell().vertical_align = VerticalAlign::Center),
    ("clvertalb", |p, _| p.cell().vertical_align = VerticalAlign::Bottom),
    ("cltxlrtb", |p, _| p.cell().flow = TextFlow::Horizontal),
    ("cltxtbrl", |p, _| p.cell().flow = TextFlow::Down),
    ("cltxbtlr", |p, _| p.cell().flow = TextFlow::Up),
    ("cltxtbrlv", |p, _| p.cell().flow = TextFlow::Vertical),
    ("cltxlrtbv", |p, _| p.cell().flow = TextFlow::Lying),
    ("clNoWrap", |p, a| p.cell().no_wrap = a.on()),
    ("clFitText", |p, a| p.cell().fit_text = a.on()),
    ("clhidemark", |p, a| p.cell().hide_mark = a.on()),
];

impl Measure {
    fn twips(self) -> Option<Twips> {
        match self.unit {
            Some(3) => Some(Twips::clamped(self.value.unwrap_or(0))),
            Some(_) => None,
            None => self.value.map(Twips::clamped),
        }
    }

    fn width(self) -> PreferredWidth {
        match (self.unit, self.value.unwrap_or(0)) {
            (Some(1), _) => PreferredWidth::Auto,
            (Some(2), share @ 1..) => PreferredWidth::Percent(share.min(30_000) as u16),
            (Some(3), width @ 1..) => PreferredWidth::Fixed(Twips::clamped(width)),
            _ => PreferredWidth::Unstated,
        }
    }
}

fn padded(own: Sides<Measure>, inherited: Sides<Twips>) -> Sides<Twips> {
    let pick = |own: Measure, inherited| own.twips().map_or(inherited, |t| t.max(Twips::ZERO));
    Sides {
        top: pick(own.top, inherited.top),
        left: pick(own.left, inherited.left),
        bottom: pick(own.bottom, inherited.bottom),
        right: pick(own.right, inherited.right),
    }
}

impl RowDraft {
    /// The format of a row that has `count` cells before those merged across become one.
    pub fn resolve(&mut self, count: usize) -> &RowFormat {
        let gaps = Sides { left: self.gap, right: self.gap, ..Sides::default() };
        let padding = padded(self.padding, gaps);
        let format = &mut self.format;
        [format.width, format.width_before, format.width_after] = self.widths.map(Measure::width);
        format.indent = self.indent.unit.and(self.indent.twips());
        // Word itself has one spacing, which it reads from the left side.
        let spacing = padded(self.spacing, Sides::all(padded(self.spacing, Sides::default()).left));
        format.cell_spacing = Sides::default();
        format.cells.clear();
        // Word writes "no shading" for a row as black on black.
        let Shading { background, foreground, coverage, hatch } = self.shading;
        let is_shaded =
            background != foreground || foreground.is_none() && (coverage > 0 || hatch.is_some());
        let mut edge = format.left;
        for index in 0..count {
            let draft = self.cells.get(index).copied().unwrap_or_else(|| {
                let mut draft = CellDraft::default();
                draft.format.right = Twips::clamped(edge.0 + UNDEFINED_WIDTH);
                draft.width.unit = format.autofit.then_some(1);
                draft
            });
            let mut cell = draft.format;
            if is_shaded && cell.shading == Shading::default() {
                cell.shading = self.shading;
            }
            cell.width = draft.width.width();
            cell.padding = padded(draft.padding, padding);
            let (own, all) = (padded(draft.spacing, spacing), &mut format.cell_spacing);
            cell.spacing = [own.left, own.right];
            *all = Sides {
                top: all.top.max(own.top),
                left: if index == 0 { own.left } else { all.left },
                bottom: all.bottom.max(own.bottom),
                right: own.right,
            };
            if let (true, PreferredWidth::Fixed(width)) = (cell.right <= edge, cell.width) {
                cell.right = Twips::clamped(edge.0 + width.0);
            }
            edge = edge.max(cell.right);
            cell.right = edge;
            match format.cells.last_mut() {
                Some(first) if draft.merged => merge(first, &cell),
                _ => format.cells.push(cell),
            }
        }
        format
    }
}

fn merge(first: &mut CellFormat, next: &CellFormat) {
    use PreferredWidth::{Fixed, Percent, Unstated};
    (first.right, first.spacing[1]) = (next.right, next.spacing[1]);
    first.borders.right = next.borders.right.or(first.borders.right);
    first.width = match (first.width, next.width) {
        (Fixed(a), Fixed(b)) => Fixed(Twips::clamped(a.0 + b.0)),
        (Percent(a), Percent(b)) => Percent(a.saturating_add(b)),
        _ => Unstated,
    };
}

impl Parser<'_> {
    pub fn row(&mut self) -> &mut RowDraft {
        let row = &mut self.flow.rows[usize::from(self.flow.defining_nested_row)];
        (row.repeat.unchanged, row.repeat.resolved) = (false, None);
        row
    }

    pub fn cell(&mut self) -> &mut CellFormat {
        &mut self.row().next.format
    }

    fn begin_row_definition(&mut self) {
        self.border = None;
        if !self.skips_repeated_row() {
            let (at, row) = (self.reader.offset(), self.row());
            let mut cells = std::mem::take(&mut row.cells);
            cells.clear();
            *row = RowDraft { cells, ..RowDraft::default() };
            row.repeat.source = at..at;
        }
    }

    fn end_cell_definition(&mut self, right: Arg) {
        self.border = None;
        let (at, row) = (self.reader.offset(), self.row());
        (row.repeat.source.end, row.repeat.unchanged, row.repeat.pure) = (at, true, None);
        row.next.format.right = right.twips();
        row.cells.push(std::mem::take(&mut row.next));
    }
}
