//! Row and cell definitions.

mod looks;

pub use looks::{FLOATING, SHADING};

use model::{
    Align, Border, CellFormat, FrameFormat, Id, PreferredWidth, RowFormat, Shading, Sides,
    TextFlow, Twips, VerticalAlign, VerticalMerge,
};

use super::repeat::Repeat;
use crate::format::border::InTable;
use crate::format::frame::{self, FrameState};
use crate::parser::{Context, Words};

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
    format: RowFormat,
    cells: Vec<CellDraft>,
    next: CellDraft,
    gap: Twips,
    padding: Sides<Measure>,
    /// The table's, and the space before and after the cells.
    widths: [Measure; 3],
    indent: Measure,
    spacing: Sides<Measure>,
    /// For the cells that have none.
    shading: Shading,
    float: FrameState,
    repeat: Repeat,
}

#[derive(Clone, Copy, Default)]
struct CellDraft {
    format: CellFormat,
    padding: Sides<Measure>,
    spacing: Sides<Measure>,
    width: Measure,
    /// It is merged into the cell before it.
    merged: bool,
}

pub const WORDS: Words<RowDraft> = &[
    ("trgaph", |row, _, a| row.gap = a.size()),
    ("trleft", |row, _, a| row.format.left = a.twips()),
    ("trrh", |row, _, a| row.format.height = frame::height(a)),
    ("trql", |row, _, _| row.format.align = Align::Start),
    ("trqc", |row, _, _| row.format.align = Align::Center),
    ("trqr", |row, _, _| row.format.align = Align::End),
    ("rtlrow", |row, _, _| row.format.rtl = true),
    ("taprtl", |row, _, _| row.format.rtl = true),
    ("ltrrow", |row, _, _| row.format.rtl = false),
    ("trhdr", |row, _, a| row.format.header = a.on()),
    ("trkeep", |row, _, a| row.format.keep_together = a.on()),
    ("trkeepfollow", |row, _, a| row.format.keep_with_next = a.on()),
    ("trautofit", |row, _, a| row.format.autofit = a.on()),
    ("trwWidth", |row, _, a| row.widths[0].value = a.0),
    ("trftsWidth", |row, _, a| row.widths[0].unit = a.0),
    ("trwWidthB", |row, _, a| row.widths[1].value = a.0),
    ("trftsWidthB", |row, _, a| row.widths[1].unit = a.0),
    ("trwWidthA", |row, _, a| row.widths[2].value = a.0),
    ("trftsWidthA", |row, _, a| row.widths[2].unit = a.0),
    ("tblind", |row, _, a| row.indent.value = a.0),
    ("tblindtype", |row, _, a| row.indent.unit = a.0),
    ("trspdl", |row, _, a| row.spacing.left.value = a.0),
    ("trspdfl", |row, _, a| row.spacing.left.unit = a.0),
    ("trspdt", |row, _, a| row.spacing.top.value = a.0),
    ("trspdft", |row, _, a| row.spacing.top.unit = a.0),
    ("trspdr", |row, _, a| row.spacing.right.value = a.0),
    ("trspdfr", |row, _, a| row.spacing.right.unit = a.0),
    ("trspdb", |row, _, a| row.spacing.bottom.value = a.0),
    ("trspdfb", |row, _, a| row.spacing.bottom.unit = a.0),
    ("clwWidth", |row, _, a| row.next.width.value = a.0),
    ("clftsWidth", |row, _, a| row.next.width.unit = a.0),
    ("trpaddl", |row, _, a| row.padding.left.value = a.0),
    ("trpaddfl", |row, _, a| row.padding.left.unit = a.0),
    ("trpaddt", |row, _, a| row.padding.top.value = a.0),
    ("trpaddft", |row, _, a| row.padding.top.unit = a.0),
    ("trpaddr", |row, _, a| row.padding.right.value = a.0),
    ("trpaddfr", |row, _, a| row.padding.right.unit = a.0),
    ("trpaddb", |row, _, a| row.padding.bottom.value = a.0),
    ("trpaddfb", |row, _, a| row.padding.bottom.unit = a.0),
    // Word has left and top the wrong way round in cells.
    ("clpadl", |row, _, a| row.next.padding.top.value = a.0),
    ("clpadfl", |row, _, a| row.next.padding.top.unit = a.0),
    ("clpadt", |row, _, a| row.next.padding.left.value = a.0),
    ("clpadft", |row, _, a| row.next.padding.left.unit = a.0),
    ("clpadr", |row, _, a| row.next.padding.right.value = a.0),
    ("clpadfr", |row, _, a| row.next.padding.right.unit = a.0),
    ("clpadb", |row, _, a| row.next.padding.bottom.value = a.0),
    ("clpadfb", |row, _, a| row.next.padding.bottom.unit = a.0),
    ("clspl", |row, _, a| row.next.spacing.left.value = a.0),
    ("clspfl", |row, _, a| row.next.spacing.left.unit = a.0),
    ("clspt", |row, _, a| row.next.spacing.top.value = a.0),
    ("clspft", |row, _, a| row.next.spacing.top.unit = a.0),
    ("clspr", |row, _, a| row.next.spacing.right.value = a.0),
    ("clspfr", |row, _, a| row.next.spacing.right.unit = a.0),
    ("clspb", |row, _, a| row.next.spacing.bottom.value = a.0),
    ("clspfb", |row, _, a| row.next.spacing.bottom.unit = a.0),
    ("clmrg", |row, _, _| row.next.merged = true),
    ("clvmgf", |row, _, _| row.next.format.merge = VerticalMerge::First),
    ("clvmrg", |row, _, _| row.next.format.merge = VerticalMerge::Continued),
    ("clvertalt", |row, _, _| row.next.format.vertical_align = VerticalAlign::Top),
    ("clvertalc", |row, _, _| row.next.format.vertical_align = VerticalAlign::Center),
    ("clvertalb", |row, _, _| row.next.format.vertical_align = VerticalAlign::Bottom),
    ("cltxlrtb", |row, _, _| row.next.format.flow = TextFlow::Horizontal),
    ("cltxtbrl", |row, _, _| row.next.format.flow = TextFlow::Down),
    ("cltxbtlr", |row, _, _| row.next.format.flow = TextFlow::Up),
    ("cltxtbrlv", |row, _, _| row.next.format.flow = TextFlow::Vertical),
    ("cltxlrtbv", |row, _, _| row.next.format.flow = TextFlow::Lying),
    ("clNoWrap", |row, _, a| row.next.format.no_wrap = a.on()),
    ("clFitText", |row, _, a| row.next.format.fit_text = a.on()),
    ("clhidemark", |row, _, a| row.next.format.hide_mark = a.on()),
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
    /// Starts the definition that follows, or steps over it if it is the one in force.
    pub(super) fn begin(&mut self, cx: &mut Context) {
        if !self.repeat.skips(cx) {
            let mut cells = std::mem::take(&mut self.cells);
            cells.clear();
            *self = Self { cells, ..Self::default() };
            self.repeat.source = cx.offset()..cx.offset();
        }
    }

    pub(super) fn changed(&mut self) -> &mut Self {
        (self.repeat.unchanged, self.repeat.resolved) = (false, None);
        self
    }

    /// `offset` is where the cell's definition ends in the file.
    pub fn end_cell(&mut self, right: Twips, offset: usize) {
        (self.repeat.source.end, self.repeat.unchanged, self.repeat.pure) = (offset, true, None);
        self.next.format.right = right;
        self.cells.push(std::mem::take(&mut self.next));
    }

    pub fn set_border(&mut self, place: InTable, border: Option<Border>) {
        *match place {
            InTable::Cell(side) => side.of(&mut self.next.format.borders),
            InTable::DiagonalDown => &mut self.next.format.diagonal_down,
            InTable::DiagonalUp => &mut self.next.format.diagonal_up,
            InTable::Row(side) => side.of(&mut self.format.borders),
        } = border;
    }

    pub(super) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn is_merged(&self, cell: usize) -> bool {
        self.cells.get(cell).is_some_and(|cell| cell.merged)
    }

    pub(super) fn floating(&self) -> Option<FrameFormat> {
        self.float.format()
    }

    pub(super) fn format_for(&mut self, cx: &mut Context, count: usize) -> Id<RowFormat> {
        let known = self.repeat.resolved.filter(|known| known.0 == count);
        let format = known.map_or_else(|| cx.intern_row(self.resolve(count)), |known| known.1);
        self.repeat.resolved = Some((count, format));
        format
    }

    /// The format of a row that has `count` cells before those merged across become one.
    fn resolve(&mut self, count: usize) -> &RowFormat {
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
