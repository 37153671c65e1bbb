//! Positions of framed paragraphs and floating tables.

use model::{
    DropCap, FrameFormat, Placement, Position, RowHeight, TextFlow, Twips, Wrap, XAnchor, YAnchor,
};

use crate::lexer::Arg;
use crate::parser::{Context, FormatWords};

#[derive(Clone, Copy, Default)]
pub struct FrameState {
    format: FrameFormat,
    /// Distances and wrapping alone make no frame.
    positioned: bool,
    y_anchor: Option<YAnchor>,
    drop_kind: u8,
}

impl FrameState {
    /// What can be stated without making a frame.
    pub fn options(&mut self) -> &mut FrameFormat {
        &mut self.format
    }

    pub fn format(&self) -> Option<FrameFormat> {
        let mut format = self.positioned.then_some(self.format)?;
        // At a vertical position of zero a frame stays in line with the text, whatever its anchor.
        if format.placement.y != Position::default() {
            format.placement.y_anchor = self.y_anchor.unwrap_or(YAnchor::Margin);
        }
        let in_margin = self.drop_kind == 2 && format.placement.x_anchor == XAnchor::Page;
        let drop_cap = DropCap { in_margin };
        format.drop_cap = (self.drop_kind != 0).then_some(drop_cap);
        Some(format)
    }

    pub fn place(&mut self) -> &mut Placement {
        self.positioned = true;
        &mut self.format.placement
    }

    pub fn anchor_y(&mut self, anchor: YAnchor) {
        self.positioned = true;
        self.y_anchor = Some(anchor);
    }
}

pub fn height(arg: Arg) -> RowHeight {
    match arg.twips() {
        Twips(0) => RowHeight::Auto,
        Twips(height @ ..0) => RowHeight::Exact(Twips(-height)),
        height => RowHeight::AtLeast(height),
    }
}

pub const WORDS: FormatWords = &[
    ("absw", |cx, a| {
        cx.frame().format.width = (a.int() > 0).then(|| a.twips());
        cx.frame().positioned |= a.int() > 0;
        // Word reads a negative width as a huge one, which leaves no room beside it.
        if a.int() < 0 {
            cx.frame().format.placement.wrap = Wrap::TopAndBottom;
        }
    }),
    ("absh", |cx, a| {
        cx.frame().format.height = height(a);
        cx.frame().positioned |= a.int() != 0;
    }),
    ("dxfrtext", |cx, a| {
        let distance = &mut cx.frame().format.placement.distance;
        (distance.left, distance.right) = (a.size(), a.size());
    }),
    ("dfrmtxtx", |cx, a| {
        let distance = &mut cx.frame().format.placement.distance;
        (distance.left, distance.right) = (a.size(), a.size());
    }),
    ("dfrmtxty", |cx, a| {
        let distance = &mut cx.frame().format.placement.distance;
        (distance.top, distance.bottom) = (a.size(), a.size());
    }),
    ("nowrap", |cx, _| cx.frame().format.placement.wrap = Wrap::TopAndBottom),
    ("absnoovrlp", |cx, a| cx.frame().format.no_overlap = a.on()),
    ("overlay", |cx, _| cx.frame().format.placement.wrap = Wrap::None),
    ("wraparound", |cx, _| cx.frame().format.placement.wrap = Wrap::Square),
    // A frame's outline is its box.
    ("wraptight", |cx, _| cx.frame().format.placement.wrap = Wrap::Square),
    ("wrapthrough", |cx, _| cx.frame().format.placement.wrap = Wrap::Square),
    ("dropcapt", |cx, a| {
        cx.frame().drop_kind = a.u8();
        cx.frame().positioned |= a.int() > 0;
    }),
    ("frmtxlrtb", |cx, _| cx.frame().format.flow = TextFlow::Horizontal),
    ("frmtxtbrl", |cx, _| cx.frame().format.flow = TextFlow::Down),
    ("frmtxbtlr", |cx, _| cx.frame().format.flow = TextFlow::Up),
    ("frmtxtbrlv", |cx, _| cx.frame().format.flow = TextFlow::Vertical),
    ("frmtxlrtbv", |cx, _| cx.frame().format.flow = TextFlow::Lying),
    ("phcol", |cx, _| cx.frame().place().x_anchor = XAnchor::Column),
    ("phmrg", |cx, _| cx.frame().place().x_anchor = XAnchor::Margin),
    ("phpg", |cx, _| cx.frame().place().x_anchor = XAnchor::Page),
    ("pvpara", |cx, _| cx.frame().anchor_y(YAnchor::Paragraph)),
    ("pvmrg", |cx, _| cx.frame().anchor_y(YAnchor::Margin)),
    ("pvpg", |cx, _| cx.frame().anchor_y(YAnchor::Page)),
    ("posx", |cx, a| cx.frame().place().x = Position::Offset(a.twips())),
    ("posnegx", |cx, a| cx.frame().place().x = Position::Offset(a.twips())),
    ("posxl", |cx, _| cx.frame().place().x = Position::Start),
    ("posxc", |cx, _| cx.frame().place().x = Position::Center),
    ("posxr", |cx, _| cx.frame().place().x = Position::End),
    ("posxi", |cx, _| cx.frame().place().x = Position::Inside),
    ("posxo", |cx, _| cx.frame().place().x = Position::Outside),
    ("posy", |cx, a| cx.frame().place().y = Position::Offset(a.twips())),
    ("posnegy", |cx, a| cx.frame().place().y = Position::Offset(a.twips())),
    ("posyt", |cx, _| cx.frame().place().y = Position::Start),
    ("posyc", |cx, _| cx.frame().place().y = Position::Center),
    ("posyb", |cx, _| cx.frame().place().y = Position::End),
    ("posyin", |cx, _| cx.frame().place().y = Position::Inside),
    ("posyout", |cx, _| cx.frame().place().y = Position::Outside),
    ("posyil", |cx, _| cx.frame().format.placement.y = Position::default()),
];

impl Context<'_> {
    fn frame(&mut self) -> &mut FrameState {
        &mut self.para().frame
    }
}
