//! Lays out the content of a frame or floating table, and finds its place.

use model::{Block, Document, Frame, Position, RowHeight, TextFlow, Twips, XAnchor, YAnchor};
use page::{Point, Rect, Transform};

use super::Site;
use crate::engine::Engine;
use crate::flow::{Area, Cursor, Flowed, flow_blocks};
use crate::fragment::{Fragment, PlacedFrame};
use crate::inline::{Setting, measure};

/// Keeps rounding from wrapping a line in a frame that is exactly as wide as its text.
const BREATHING_ROOM: f32 = 0.05;

/// Returns the frame, and where its content goes on if it is too long for the page.
pub fn lay_out_frame<'a>(
    engine: &mut Engine<'a>,
    frame: &'a Frame,
    resume: Option<Cursor<'a>>,
    site: &Site,
    room: &Area,
) -> (PlacedFrame<'a>, Option<Cursor<'a>>) {
    let format = &frame.format;
    let is_table = matches!(frame.blocks[..], [Block::Table(_)]) && format.width.is_none();
    let turned = format.flow != TextFlow::Horizontal;
    let stated_height = match format.height {
        RowHeight::Auto => None,
        RowHeight::AtLeast(height) | RowHeight::Exact(height) => Some(height.pt()),
    };
    let stated_measure = if turned { stated_height } else { format.width.map(Twips::pt) };
    let line_length = stated_measure.unwrap_or_else(|| match is_table {
        true => room.width,
        false => (measure(engine, &frame.blocks).most + BREATHING_ROOM)
            .min(site.anchors.margins.width.max(room.width)),
    });
    let resumed = resume.is_some();
    let top = if resumed { room.top } else { site.place(&format.placement, 0.0, 0.0).y };
    let splits = is_table && engine.rules.floating_tables_split();
    let area = Area {
        bottom: depth_limit(frame, top, room, splits),
        must_progress: room.must_progress || !splits,
        setting: Setting { vertical: format.flow == TextFlow::Vertical, ..Setting::default() },
        depth: room.depth,
        ..Area::detached(line_length, 0.0)
    };
    let mut flowed = flow_blocks(engine, &frame.blocks, resume.unwrap_or_default(), area);
    let content = if is_table {
        table_extent(&flowed)
    } else {
        Rect::new(0.0, 0.0, line_length, flowed.outer_bottom())
    };
    let (width, height) = match format.height {
        _ if turned => (format.width.map_or(content.height, Twips::pt), line_length),
        RowHeight::Exact(height) => (content.width, height.pt()),
        _ => (content.width, content.height.max(stated_height.unwrap_or(0.0))),
    };
    let mut rect = site.place(&format.placement, width, height);
    if format.drop_cap.is_some_and(|cap| cap.in_margin) {
        rect.x = site.column.0 - width - format.placement.distance.right.pt();
    } else if is_table && matches!(format.placement.x, Position::Offset(_)) {
        rect.x -= first_inset(&flowed);
    }
    if resumed {
        rect.y = room.top;
    }
    if room.depth == 0 {
        rect = onto_page(rect, site.anchors.page);
    }
    anchor_to_page(
        engine.document,
        &mut flowed.fragments,
        site,
        Point::new(rect.x - content.x, rect.y),
    );
    (PlacedFrame { frame, rect, content_x: content.x, fragments: flowed.fragments }, flowed.rest)
}

/// Moves the graphics that count from the page, now that the frame's `origin` on it is known.
fn anchor_to_page(document: &Document, fragments: &mut [Fragment], site: &Site, origin: Point) {
    for fragment in fragments {
        let Fragment::Graphic(id, rect) = fragment else { continue };
        let placement = &document.floats[*id].placement;
        let on_page = site.place(placement, rect.width, rect.height);
        if !matches!(placement.x_anchor, XAnchor::Column | XAnchor::Character) {
            rect.x = on_page.x - origin.x;
        }
        if !matches!(placement.y_anchor, YAnchor::Paragraph | YAnchor::Line) {
            rect.y = on_page.y - origin.y;
        }
    }
}

/// How tall the content may grow on this page.
fn depth_limit(frame: &Frame, top: f32, room: &Area, splits: bool) -> f32 {
    let format = &frame.format;
    let clipped =
        matches!(format.height, RowHeight::Exact(_)) || format.flow != TextFlow::Horizontal;
    match (format.placement.y_anchor, format.placement.y) {
        _ if !room.setting.paged || clipped => f32::INFINITY,
        (YAnchor::Paragraph, _) if splits => room.bottom - top,
        (_, Position::Offset(_)) if splits && top < room.bottom => room.anchors.page.bottom() - top,
        _ => room.anchors.page.height,
    }
}

fn table_extent(flowed: &Flowed) -> Rect {
    let extents = flowed.fragments.iter().filter_map(|fragment| match fragment {
        Fragment::Row(row) => Some(row.shape.extent()),
        _ => None,
    });
    let (left, right) = extents.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    Rect::from_edges(left, 0.0, right, flowed.bottom)
}

/// A floating table's position locates its first cell's text.
fn first_inset(flowed: &Flowed) -> f32 {
    match flowed.fragments.first() {
        Some(Fragment::Row(row)) => {
            row.shape.cells.first().map_or(0.0, |cell| cell.text_left - cell.left)
        }
        _ => 0.0,
    }
}

/// Word pushes a frame back onto the paper.
fn onto_page(rect: Rect, page: Rect) -> Rect {
    if page.height <= 0.0 {
        return rect;
    }
    let x = rect.x.min(page.right() - rect.width).max(page.x);
    let y = rect.y.min(page.bottom() - rect.height).max(page.y);
    Rect { x, y, ..rect }
}

/// Maps text laid out from the origin into `rect`, running in the direction of `flow`.
pub fn turn(flow: TextFlow, rect: Rect) -> Transform {
    match flow {
        TextFlow::Horizontal => Transform::translate(rect.x, rect.y),
        TextFlow::Down | TextFlow::Vertical => {
            Transform { a: 0.0, b: 1.0, c: -1.0, d: 0.0, e: rect.right(), f: rect.y }
        }
        TextFlow::Up => Transform { a: 0.0, b: -1.0, c: 1.0, d: 0.0, e: rect.x, f: rect.bottom() },
    }
}
