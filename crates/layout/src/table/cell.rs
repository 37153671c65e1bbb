//! Lays out the content of one cell.

use model::{Block, InlineKind, Table, TextFlow};

use super::CellGeometry;
use super::carry::CellCursor;
use crate::EPSILON;
use crate::engine::Engine;
use crate::flow::{Area, Cursor, Entry, flow_blocks, only_line};
use crate::fragment::{Fragment, PlacedCell};
use crate::inline::{Setting, measure};
use crate::units::Lane;

/// Keeps rounding from wrapping the longest word of turned text.
const BREATHING_ROOM: f32 = 10.0 * EPSILON;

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

/// As [`flow_cell`], but by the short way where there is one.
#[inline]
pub fn level_cell<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    source: CellCursor<'a>,
    place: &CellGeometry,
    room: &Area,
) -> PlacedCell<'a> {
    let (look, blocks) = table.cell(engine.document, source.0);
    let is_plain = source.1.is_at(&Cursor::default())
        && look.flow != TextFlow::Lying
        && !(look.fit_text || room.setting.vertical);
    let lane = Lane::new(room.x + place.text_left, place.text_right - place.text_left);
    match is_plain.then(|| only_line(engine, blocks, lane, room)).flatten() {
        Some(line) => PlacedCell {
            content_bottom: line.bottom + line.prepared.format.space_after.pt(),
            fragments: [Fragment::Line(line)].into(),
            source: Some(source),
            ..empty_cell(room)
        },
        None => flow_cell(engine, table, source, place, room),
    }
}

pub fn anchors_shape(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| {
        matches!(block, Block::Paragraph(paragraph)
        if paragraph.inlines.iter().any(|inline| matches!(inline.kind, InlineKind::Float(_))))
    })
}

/// Flows the cell at `source` into `place`, between the top and bottom of `room`.
pub fn flow_cell<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    source: CellCursor<'a>,
    place: &CellGeometry,
    room: &Area,
) -> PlacedCell<'a> {
    let ((look, blocks), from) = (table.cell(engine.document, source.0), source.1.clone());
    let width = place.text_right - place.text_left;
    let area = Area {
        x: room.x + place.text_left,
        width,
        setting: Setting {
            in_cell: true,
            paged: false,
            vertical: room.setting.vertical || look.flow == TextFlow::Lying,
            fit_width: look.fit_text.then_some(width - EPSILON),
            ..room.setting
        },
        entry: Entry::Start,
        starts_page: false,
        line_grid: room
            .line_grid
            .filter(|_| engine.rules.line_grid_holds_in_cell(anchors_shape(blocks))),
        depth: room.depth.saturating_add(1),
        ..*room
    };
    let flowed = flow_blocks(engine, blocks, from, area);
    let content_bottom = flowed.bottom_with_floats().min(room.bottom.max(flowed.bottom));
    PlacedCell {
        fragments: flowed.fragments.into(),
        content_top: room.top,
        content_bottom,
        source: Some(source),
        rest: flowed.rest,
        ..PlacedCell::default()
    }
}
