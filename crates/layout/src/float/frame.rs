//! Measures the content of a frame or floating table.

use model::{Block, Frame, Position, RowHeight, Twips, VerticalAlign, YAnchor};
use page::{Point, Rect};

use super::{FloatContent, Measured, Site};
use crate::BREATHING_ROOM;
use crate::boxed::{BoxedText, flow_in_box};
use crate::engine::Engine;
use crate::flow::{Area, Cursor, Flowed, flow_blocks};
use crate::fragment::Fragment;
use crate::inline;
use crate::units::TextSize;

/// A frame of exact height cuts its text at its foot. Elsewhere the cut lies this far outside, so
/// that borders and overhanging glyphs survive.
const CLIP_MARGIN: f32 = 32.0;

pub(super) fn measure<'a>(
    engine: &mut Engine<'a>,
    frame: &'a Frame,
    resume: Option<Cursor<'a>>,
    site: &Site,
    room: &Area,
) -> Measured<'a> {
    let (format, context) = (&frame.format, room.setting.context);
    if format.flow.is_turned() {
        return measure_turned(engine, frame, site, room);
    }
    let length = format.width.map_or_else(|| natural_length(engine, frame, site, room), Twips::pt);
    let top = if resume.is_some() { room.top } else { site.place(&format.placement, 0.0, 0.0).y };
    let splits = is_table(frame) && engine.rules.floating_tables_split();
    let mut area = Area {
        bottom: depth_limit(frame, top, room, splits),
        must_progress: room.must_progress || !splits,
        depth: room.depth,
        adrift: true,
        ..Area::endless(0.0, length, 0.0, room.anchors, context)
    };
    area.setting.vertical = format.flow.turns_ideographs();
    let flowed = flow_blocks(engine, &frame.blocks, resume.unwrap_or_default(), area);
    let extent = match is_table(frame) {
        true => table_extent(&flowed),
        false => Rect::new(0.0, 0.0, length, flowed.outer_bottom()),
    };
    let mut text = BoxedText::in_place(flowed.fragments);
    text.vertical = format.flow.turns_ideographs();
    text.shift(Point::new(-extent.x, 0.0));
    let mut height = extent.height.max(stated_height(frame).unwrap_or(0.0));
    if let RowHeight::Exact(exact) = format.height {
        height = exact.pt();
        let right = extent.width + CLIP_MARGIN;
        text.clip = Some(Rect::from_edges(-CLIP_MARGIN, -CLIP_MARGIN, right, height + 1.0));
    }
    let content = FloatContent::Frame { frame, text };
    Measured { content, width: extent.width, height, rest: flowed.rest }
}

/// Its lines run down its height, and it is never divided.
fn measure_turned<'a>(
    engine: &mut Engine<'a>,
    frame: &'a Frame,
    site: &Site,
    room: &Area,
) -> Measured<'a> {
    let format = &frame.format;
    let length = stated_height(frame).unwrap_or_else(|| natural_length(engine, frame, site, room));
    let size = TextSize { length, depth: 0.0 };
    let flowed = flow_in_box(engine, &frame.blocks, format.flow, size, room.setting.context);
    let width = format.width.map_or(flowed.outer_bottom(), Twips::pt);
    let rect = Rect::new(0.0, 0.0, width, length);
    let text = BoxedText::new(flowed, format.flow, rect, VerticalAlign::Top);
    Measured { content: FloatContent::Frame { frame, text }, width, height: length, rest: None }
}

fn stated_height(frame: &Frame) -> Option<f32> {
    match frame.format.height {
        RowHeight::Auto => None,
        RowHeight::AtLeast(height) | RowHeight::Exact(height) => Some(height.pt()),
    }
}

/// Of the lines of a frame that states none.
fn natural_length<'a>(engine: &mut Engine<'a>, frame: &'a Frame, site: &Site, room: &Area) -> f32 {
    if is_table(frame) {
        return room.width;
    }
    let longest = inline::measure(engine, &frame.blocks, room.setting.context).most;
    (longest + BREATHING_ROOM).min(site.anchors.margins.width.max(room.width))
}

/// Where the left edge of a frame goes, if `rect` is where its position alone puts it.
pub(super) fn adjusted_x(frame: &Frame, text: &BoxedText, rect: Rect, site: &Site) -> f32 {
    let placement = &frame.format.placement;
    if frame.format.drop_cap.is_some_and(|cap| cap.in_margin) {
        return site.column.start - rect.width - placement.distance.right.pt();
    }
    match (text.fragments.first(), placement.x) {
        // A floating table's position locates its first cell's text.
        (Some(Fragment::Row(row)), Position::Offset(_)) if is_table(frame) => {
            rect.x - row.geometry.overhang()
        }
        _ => rect.x,
    }
}

fn is_table(frame: &Frame) -> bool {
    matches!(frame.blocks[..], [Block::Table(_)]) && frame.format.width.is_none()
}

/// How tall the content may grow on this page.
fn depth_limit(frame: &Frame, top: f32, room: &Area, splits: bool) -> f32 {
    let format = &frame.format;
    match (format.placement.y_anchor, format.placement.y) {
        _ if !room.setting.paged || matches!(format.height, RowHeight::Exact(_)) => f32::INFINITY,
        (YAnchor::Paragraph, _) if splits => room.bottom - top,
        (_, Position::Offset(_)) if splits && top < room.bottom => room.anchors.page.bottom() - top,
        _ => room.anchors.page.height,
    }
}

fn table_extent(flowed: &Flowed) -> Rect {
    let rows = flowed.fragments.iter().filter_map(|fragment| match fragment {
        Fragment::Row(row) => Some(row.rect()),
        _ => None,
    });
    Rect { y: 0.0, height: flowed.bottom, ..rows.reduce(Rect::union).unwrap_or_default() }
}
