//! Lays out the content of one cell.

use model::{Block, CellFormat, InlineKind, Table, TextFlow};

use super::CellGeometry;
use super::carry::CellCursor;
use crate::engine::Engine;
use crate::flow::{Area, Cursor, Entry, flow_blocks, only_line};
use crate::fragment::{Fragment, PlacedCell};
use crate::inline::{Setting, measure};
use crate::rules::Rules;
use crate::units::Lane;
use crate::{BREATHING_ROOM, EPSILON};

pub fn empty_cell<'a>(room: &Area) -> PlacedCell<'a> {
    PlacedCell { content_top: room.top, content_bottom: room.top, ..PlacedCell::default() }
}

/// Turned text is set once the row's height is known. If it `decides_height`, it asks for the room
/// of its longest word.
pub fn turned_cell<'a>(
    engine: &mut Engine<'a>,
    blocks: &'a [Block],
    source: CellCursor<'a>,
    decides_height: bool,
    room: &Area,
) -> PlacedCell<'a> {
    let longest_word = || measure(engine, blocks, room.setting.context).least + BREATHING_ROOM;
    let needed = decides_height.then(longest_word).map(|word| word.min(room.bottom - room.top));
    let content_bottom = room.top + needed.unwrap_or(0.0);
    PlacedCell { content_bottom, source: Some(source), ..empty_cell(room) }
}

/// Flows the cell at `source` into `place`, between the top and bottom of `room`.
#[inline]
pub fn flow_cell<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    source: CellCursor<'a>,
    place: &CellGeometry,
    room: &Area,
) -> PlacedCell<'a> {
    let (look, blocks) = table.cell(engine.document, source.0);
    let lane = Lane::new(room.x + place.text_left, place.text_right - place.text_left);
    let is_plain = source.1.is_at(&Cursor::default())
        && look.flow != TextFlow::Lying
        && !(look.fit_text || room.setting.vertical);
    if is_plain && let Some(line) = only_line(engine, blocks, lane, room) {
        return PlacedCell {
            content_bottom: line.bottom + line.prepared.format.space_after.pt(),
            fragments: [Fragment::Line(line)].into(),
            source: Some(source),
            ..empty_cell(room)
        };
    }
    let area = content_area(&engine.rules, look, blocks, lane, room);
    let flowed = flow_blocks(engine, blocks, source.1.clone(), area);
    PlacedCell {
        content_bottom: flowed.bottom_with_floats().min(room.bottom.max(flowed.bottom)),
        fragments: flowed.fragments.into(),
        source: Some(source),
        rest: flowed.rest,
        ..empty_cell(room)
    }
}

fn content_area(
    rules: &Rules,
    look: &CellFormat,
    blocks: &[Block],
    lane: Lane,
    room: &Area,
) -> Area {
    Area {
        x: lane.start,
        width: lane.length,
        setting: Setting {
            in_cell: true,
            paged: false,
            vertical: room.setting.vertical || look.flow == TextFlow::Lying,
            fit_width: look.fit_text.then_some(lane.length - EPSILON),
            ..room.setting
        },
        entry: Entry::Start,
        starts_page: false,
        line_grid: room.line_grid.filter(|_| rules.line_grid_holds_in_cell(anchors_shape(blocks))),
        depth: room.depth.saturating_add(1),
        ..*room
    }
}

pub fn anchors_shape(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| {
        matches!(block, Block::Paragraph(paragraph)
        if paragraph.inlines.iter().any(|inline| matches!(inline.kind, InlineKind::Float(_))))
    })
}
