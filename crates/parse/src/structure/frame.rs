//! Positions of framed paragraphs and floating tables.

use model::{
    DropCap, FrameFormat, Placement, Position, RowHeight, TextFlow, Twips, Wrap, XAnchor, YAnchor,
};

use crate::lexer::Arg;
use crate::parser::Parser;
use crate::words::Words;

#[derive(Clone, Copy, Default)]
pub struct FrameState {
    format: FrameFormat,
    /// Distances and wrapping alone make no frame.
    positioned: bool,
    y_anchor: Option<YAnchor>,
    drop_kind: u8,
}

impl FrameState {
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

    fn place(&mut self) -> &mut Placement {
        self.positioned = true;
        &mut self.format.placement
    }

    fn anchor_y(&mut self, anchor: YAnchor) {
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

pub const WORDS: Words = &[
    ("absw", |p, a| {
        p.frame().format.width = (a.int() > 0).then(|| a.twips());
        p.frame().positioned |= a.int() > 0;
        // Word reads a negative width as a huge one, which leaves no room beside it.
        if a.int() < 0 {
            p.frame().format.placement.wrap = Wrap::TopAndBottom;
        }
    }),
    ("absh", |p, a| {
        p.frame().format.height = height(a);
        p.frame().positioned |= a.int() != 0;
    }),
    ("dxfrtext", |p, a| {
        let distance = &mut p.frame().format.placement.distance;
        (distance.left, distance.right) = (a.size(), a.size());
    }),
    ("dfrmtxtx", |p, a| {
        let distance = &mut p.frame().format.placement.distance;
        (distance.left, distance.right) = (a.size(), a.size());
    }),
    ("dfrmtxty", |p, a| {
        let distance = &mut p.frame().format.placement.distance;
        (distance.top, distance.bottom) = (a.size(), a.size());
    }),
    ("nowrap", |p, _| p.frame().format.placement.wrap = Wrap::TopAndBottom),
    ("absnoovrlp", |p, a| p.frame().format.no_overlap = a.on()),
    ("tabsnoovrlp", |p, a| p.row().float.format.no_overlap = a.on()),
    ("overlay", |p, _| p.frame().format.placement.wrap = Wrap::None),
    ("wraparound", |p, _| p.frame().format.placement.wrap = Wrap::Square),
    // A frame's outline is its box.
    ("wraptight", |p, _| p.frame().format.placement.wrap = Wrap::Square),
    ("wrapthrough", |p, _| p.frame().format.placement.wrap = Wrap::Square),
    ("dropcapt", |p, a| {
        p.frame().drop_kind = a.u8();
        p.frame().positioned |= a.int() > 0;
    }),
    ("frmtxlrtb", |p, _| p.frame().format.flow = TextFlow::Horizontal),
    ("frmtxtbrl", |p, _| p.frame().format.flow = TextFlow::Down),
    ("frmtxbtlr", |p, _| p.frame().format.flow = TextFlow::Up),
    ("frmtxtbrlv", |p, _| p.frame().format.flow = TextFlow::Vertical),
    ("frmtxlrtbv", |p, _| p.frame().format.flow = TextFlow::Lying),
    ("phcol", |p, _| p.frame().place().x_anchor = XAnchor::Column),
    ("phmrg", |p, _| p.frame().place().x_anchor = XAnchor::Margin),
    ("phpg", |p, _| p.frame().place().x_anchor = XAnchor::Page),
    ("pvpara", |p, _| p.frame().anchor_y(YAnchor::Paragraph)),
    ("pvmrg", |p, _| p.frame().anchor_y(YAnchor::Margin)),
    ("pvpg", |p, _| p.frame().anchor_y(YAnchor::Page)),
    ("posx", |p, a| p.frame().place().x = Position::Offset(a.twips())),
    ("posnegx", |p, a| p.frame().place().x = Position::Offset(a.twips())),
    ("posxl", |p, _| p.frame().place().x = Position::Start),
    ("posxc", |p, _| p.frame().place().x = Position::Center),
    ("posxr", |p, _| p.frame().place().x = Position::End),
    ("posxi", |p, _| p.frame().place().x = Position::Inside),
    ("posxo", |p, _| p.frame().place().x = Position::Outside),
    ("posy", |p, a| p.frame().place().y = Position::Offset(a.twips())),
    ("posnegy", |p, a| p.frame().place().y = Position::Offset(a.twips())),
    ("posyt", |p, _| p.frame().place().y = Position::Start),
    ("posyc", |p, _| p.frame().place().y = Position::Center),
    ("posyb", |p, _| p.frame().place().y = Position::End),
    ("posyin", |p, _| p.frame().place().y = Position::Inside),
    ("posyout", |p, _| p.frame().place().y = Position::Outside),
    ("posyil", |p, _| p.frame().format.placement.y = Position::default()),
    ("tphcol", |p, _| p.row().float.place().x_anchor = XAnchor::Column),
    ("tphmrg", |p, _| p.row().float.place().x_anchor = XAnchor::Margin),
    ("tphpg", |p, _| p.row().float.place().x_anchor = XAnchor::Page),
    ("tpvpara", |p, _| p.row().float.anchor_y(YAnchor::Paragraph)),
    ("tpvmrg", |p, _| p.row().float.anchor_y(YAnchor::Margin)),
    ("tpvpg", |p, _| p.row().float.anchor_y(YAnchor::Page)),
    ("tposx", |p, a| p.row().float.place().x = Position::Offset(a.twips())),
    ("tposnegx", |p, a| p.row().float.place().x = Position::Offset(a.twips())),
    ("tposxl", |p, _| p.row().float.place().x = Position::Start),
    ("tposxc", |p, _| p.row().float.place().x = Position::Center),
    ("tposxr", |p, _| p.row().float.place().x = Position::End),
    ("tposxi", |p, _| p.row().float.place().x = Position::Inside),
    ("tposxo", |p, _| p.row().float.place().x = Position::Outside),
    ("tposy", |p, a| p.row().float.place().y = Position::Offset(a.twips())),
    ("tposnegy", |p, a| p.row().float.place().y = Position::Offset(a.twips())),
    ("tposyt", |p, _| p.row().float.place().y = Position::Start),
    ("tposyc", |p, _| p.row().float.place().y = Position::Center),
    ("tposyb", |p, _| p.row().float.place().y = Position::End),
    ("tposyin", |p, _| p.row().float.place().y = Position::Inside),
    ("tposyout", |p, _| p.row().float.place().y = Position::Outside),
    ("tposyoutv", |p, _| p.row().float.place().y = Position::Outside),
    ("tposyil", |p, _| p.row().float.format.placement.y = Position::default()),
    ("tdfrmtxtLeft", |p, a| p.row().float.format.placement.distance.left = a.size()),
    ("tdfrmtxtRight", |p, a| p.row().float.format.placement.distance.right = a.size()),
    ("tdfrmtxtTop", |p, a| p.row().float.format.placement.distance.top = a.size()),
    ("tdfrmtxtBottom", |p, a| p.row().float.format.placement.distance.bottom = a.size()),
];

impl Parser<'_> {
    fn frame(&mut self) -> &mut FrameState {
        &mut self.para().frame
    }
}
