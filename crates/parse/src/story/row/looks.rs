//! The shading of rows and cells, and the place of a floating table.

use model::HatchLines::*;
use model::{Position, XAnchor, YAnchor};

use super::RowDraft;
use crate::format::shading::{dark, light, numbered_pattern};
use crate::parser::Words;

pub const SHADING: Words<RowDraft> = &[
    ("clcbpat", |row, cx, a| row.next.format.shading.background = cx.color(a)),
    ("clcfpat", |row, cx, a| row.next.format.shading.foreground = cx.color(a)),
    ("clshdng", |row, _, a| row.next.format.shading.coverage = a.u16().min(10_000)),
    ("clbghoriz", |row, _, _| row.next.format.shading.hatch = light(Horizontal)),
    ("clbgvert", |row, _, _| row.next.format.shading.hatch = light(Vertical)),
    ("clbgfdiag", |row, _, _| row.next.format.shading.hatch = light(Falling)),
    ("clbgbdiag", |row, _, _| row.next.format.shading.hatch = light(Rising)),
    ("clbgcross", |row, _, _| row.next.format.shading.hatch = light(Cross)),
    ("clbgdcross", |row, _, _| row.next.format.shading.hatch = light(DiagonalCross)),
    ("clbgdkhor", |row, _, _| row.next.format.shading.hatch = dark(Horizontal)),
    ("clbgdkvert", |row, _, _| row.next.format.shading.hatch = dark(Vertical)),
    ("clbgdkfdiag", |row, _, _| row.next.format.shading.hatch = dark(Falling)),
    ("clbgdkbdiag", |row, _, _| row.next.format.shading.hatch = dark(Rising)),
    ("clbgdkcross", |row, _, _| row.next.format.shading.hatch = dark(Cross)),
    ("clbgdkdcross", |row, _, _| row.next.format.shading.hatch = dark(DiagonalCross)),
    ("trcbpat", |row, cx, a| row.shading.background = cx.color(a)),
    ("trcfpat", |row, cx, a| row.shading.foreground = cx.color(a)),
    ("trshdng", |row, _, a| row.shading.coverage = a.u16().min(10_000)),
    ("trpat", |row, _, a| {
        let (percent, hatch) = numbered_pattern(a.u8().into());
        let shading = &mut row.shading;
        // The words for a percentage and a hatch say it more exactly.
        if shading.coverage == 0 && shading.hatch.is_none() {
            (shading.coverage, shading.hatch) = (u16::from(percent) * 100, hatch);
        }
    }),
    ("trbghoriz", |row, _, _| row.shading.hatch = light(Horizontal)),
    ("trbgvert", |row, _, _| row.shading.hatch = light(Vertical)),
    ("trbgfdiag", |row, _, _| row.shading.hatch = light(Falling)),
    ("trbgbdiag", |row, _, _| row.shading.hatch = light(Rising)),
    ("trbgcross", |row, _, _| row.shading.hatch = light(Cross)),
    ("trbgdcross", |row, _, _| row.shading.hatch = light(DiagonalCross)),
    ("trbgdkhor", |row, _, _| row.shading.hatch = dark(Horizontal)),
    ("trbgdkvert", |row, _, _| row.shading.hatch = dark(Vertical)),
    ("trbgdkfdiag", |row, _, _| row.shading.hatch = dark(Falling)),
    ("trbgdkbdiag", |row, _, _| row.shading.hatch = dark(Rising)),
    ("trbgdkcross", |row, _, _| row.shading.hatch = dark(Cross)),
    ("trbgdkdcross", |row, _, _| row.shading.hatch = dark(DiagonalCross)),
];

pub const FLOATING: Words<RowDraft> = &[
    ("tabsnoovrlp", |row, _, a| row.float.options().no_overlap = a.on()),
    ("tphcol", |row, _, _| row.float.place().x_anchor = XAnchor::Column),
    ("tphmrg", |row, _, _| row.float.place().x_anchor = XAnchor::Margin),
    ("tphpg", |row, _, _| row.float.place().x_anchor = XAnchor::Page),
    ("tpvpara", |row, _, _| row.float.anchor_y(YAnchor::Paragraph)),
    ("tpvmrg", |row, _, _| row.float.anchor_y(YAnchor::Margin)),
    ("tpvpg", |row, _, _| row.float.anchor_y(YAnchor::Page)),
    ("tposx", |row, _, a| row.float.place().x = Position::Offset(a.twips())),
    ("tposnegx", |row, _, a| row.float.place().x = Position::Offset(a.twips())),
    ("tposxl", |row, _, _| row.float.place().x = Position::Start),
    ("tposxc", |row, _, _| row.float.place().x = Position::Center),
    ("tposxr", |row, _, _| row.float.place().x = Position::End),
    ("tposxi", |row, _, _| row.float.place().x = Position::Inside),
    ("tposxo", |row, _, _| row.float.place().x = Position::Outside),
    ("tposy", |row, _, a| row.float.place().y = Position::Offset(a.twips())),
    ("tposnegy", |row, _, a| row.float.place().y = Position::Offset(a.twips())),
    ("tposyt", |row, _, _| row.float.place().y = Position::Start),
    ("tposyc", |row, _, _| row.float.place().y = Position::Center),
    ("tposyb", |row, _, _| row.float.place().y = Position::End),
    ("tposyin", |row, _, _| row.float.place().y = Position::Inside),
    ("tposyout", |row, _, _| row.float.place().y = Position::Outside),
    ("tposyoutv", |row, _, _| row.float.place().y = Position::Outside),
    ("tposyil", |row, _, _| row.float.options().placement.y = Position::default()),
    ("tdfrmtxtLeft", |row, _, a| row.float.options().placement.distance.left = a.size()),
    ("tdfrmtxtRight", |row, _, a| row.float.options().placement.distance.right = a.size()),
    ("tdfrmtxtTop", |row, _, a| row.float.options().placement.distance.top = a.size()),
    ("tdfrmtxtBottom", |row, _, a| row.float.options().placement.distance.bottom = a.size()),
];
