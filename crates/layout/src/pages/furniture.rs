//! Headers and footers.

use model::{Block, Id, Story, Variants};
use page::Point;
use rustc_hash::FxHashMap;

use super::Geometry;
use crate::engine::Engine;
use crate::float::Exclusions;
use crate::flow::{Area, Cursor, Part, Surroundings, flow};
use crate::fragment::Fragment;
use crate::paint::Painter;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edge {
    Header,
    Footer,
}

struct Laid<'a> {
    fragments: Vec<Fragment<'a>>,
    room: Room,
}

/// What a header or footer takes from the body.
#[derive(Clone)]
struct Room {
    top: f32,
    bottom: f32,
    exclusions: Exclusions,
}

/// Remembers the room of each story by section and side, as page numbers do not change it.
#[derive(Default)]
pub struct Furniture(FxHashMap<(Id<Story>, Edge, usize, bool), Room>);

impl Furniture {
    /// Pushes the current page's body clear of its header and footer, and returns their floats.
    pub fn make_room(&mut self, engine: &mut Engine, geometry: &mut Geometry) -> Exclusions {
        let margins = engine.values.section().margins;
        let (mut top, mut bottom) = (f32::NEG_INFINITY, f32::INFINITY);
        let mut exclusions = Exclusions::default();
        for edge in [Edge::Header, Edge::Footer] {
            let Some(room) = self.room(engine, edge, geometry) else { continue };
            exclusions.append(&room.exclusions);
            match edge {
                Edge::Header if margins.top.0 >= 0 => top = room.bottom,
                Edge::Footer if margins.bottom.0 >= 0 => bottom = room.top,
                _ => {}
            }
        }
        geometry.confine_body(top, bottom);
        exclusions
    }

    fn room(&mut self, engine: &mut Engine, edge: Edge, geometry: &Geometry) -> Option<&Room> {
        let story = story_of(engine, edge)?;
        let key = (story, edge, engine.values.page.section, engine.values.page.is_even());
        Some(self.0.entry(key).or_insert_with(|| lay_out(engine, story, edge, geometry).room))
    }
}

/// Paints the current page's header and footer.
pub fn paint(painter: &mut Painter, geometry: &Geometry) {
    for edge in [Edge::Header, Edge::Footer] {
        if let Some(story) = story_of(painter.engine, edge) {
            let laid = lay_out(painter.engine, story, edge, geometry);
            painter.fragments(&laid.fragments, Point::default());
        }
    }
}

/// The current page's header or footer.
pub fn story_of(engine: &Engine, edge: Edge) -> Option<Id<Story>> {
    let page = &engine.values.page;
    let section = &engine.document.sections[page.section];
    let Variants { default, even, first } =
        if edge == Edge::Header { section.headers } else { section.footers };
    if page.first_of_section && section.format.title_page {
        first
    } else if page.is_even() && engine.document.settings.facing_pages {
        even
    } else {
        default
    }
}

fn lay_out<'a>(
    engine: &mut Engine<'a>,
    story: Id<Story>,
    edge: Edge,
    geometry: &Geometry,
) -> Laid<'a> {
    let (blocks, format) = (&engine.document.stories[story].blocks, engine.values.section());
    if edge == Edge::Header {
        return lay_out_at(engine, blocks, format.header_distance.pt(), geometry);
    }
    // A footer grows upwards, so its height is needed before its place.
    let floor = geometry.page.height - format.footer_distance.pt();
    let trial = lay_out_at(engine, blocks, floor, geometry).room;
    lay_out_at(engine, blocks, floor - (trial.bottom - trial.top), geometry)
}

fn lay_out_at<'a>(
    engine: &mut Engine<'a>,
    blocks: &'a [Block],
    top: f32,
    geometry: &Geometry,
) -> Laid<'a> {
    let area = Area::endless(geometry.margins.x, geometry.margins.width, top, geometry.anchors());
    let mut around = Surroundings::default();
    let flowed = flow(engine, &[Part { blocks, note: None }], Cursor::default(), area, &mut around);
    let room = Room { top, bottom: flowed.outer_bottom(), exclusions: around.exclusions };
    Laid { fragments: flowed.fragments, room }
}
