//! What stands around the text: line and page numbers, rules between columns, and page borders.

use model::{Color, Document, PageBorders, Restart, Sides};
use page::{Item, Point, Rect};

use super::Geometry;
use super::body::{Band, Column};
use super::furniture::{FurnitureKind, story_of};
use crate::fragment::Fragment;
use crate::inline::{Extent, snippet};
use crate::paint::{Painter, draw_box};
use crate::strands;
use crate::values::PageIdentity;

const COLUMN_RULE: f32 = 0.75;
/// How far line numbers stand from the text by default, with one column and with several.
const NUMBER_DISTANCE: [f32; 2] = [18.0, 9.0];

#[derive(Default)]
pub struct LineCounter {
    next: u32,
    /// The page and section of the last line counted.
    place: Option<(usize, usize)>,
}

impl LineCounter {
    /// Numbers the lines of a column; those in tables and frames do not count.
    pub fn number(&mut self, painter: &mut Painter, section: usize, column: &Column) {
        let document = painter.engine.document;
        let format = &document.sections[section].format;
        let Some(numbers) = format.line_numbers else { return };
        let page = painter.page.index;
        let restarts =
            self.place.replace((page, section)).is_none_or(|last| match numbers.restart {
                Restart::Never => false,
                Restart::EachSection => last.1 != section,
                Restart::EachPage => last.0 != page,
            });
        if restarts {
            self.next = numbers.start;
        }
        let distance = if numbers.distance.0 > 0 {
            numbers.distance.pt()
        } else {
            NUMBER_DISTANCE[usize::from(format.columns.count > 1)]
        };
        for fragment in &column.fragments {
            let Fragment::Line(line) = fragment else { continue };
            if line.beside_previous || line.prepared.format.no_line_numbers {
                continue;
            }
            let number = self.next;
            self.next = number.saturating_add(1);
            if number.is_multiple_of(numbers.every)
                && let Some(text) =
                    snippet(painter.engine, &number.to_string(), document.settings.default_format)
            {
                let x = if format.rtl {
                    column.x + column.width + distance
                } else {
                    column.x - distance - text.width
                };
                painter.items.push(Item::Text(text.at(Point::new(x, line.baseline), Color::BLACK)));
            }
        }
    }
}

/// The page number that a section places by itself, the way of Word's earliest versions.
pub fn page_number(painter: &mut Painter, page: Rect) {
    let (engine, identity) = (&mut *painter.engine, painter.page);
    let numbers = &identity.format(engine.document).page_numbers;
    let Some((from_right, from_top)) = numbers.printed_at else { return };
    let format = engine.document.settings.default_format;
    let label = identity.label(engine.document);
    let number = label.format.format(label.number);
    if let Some(text) = snippet(engine, &number, format) {
        let origin = Point::new(
            page.width - from_right.pt() - text.width,
            from_top.pt() + Extent::of_format(engine, format).ascent,
        );
        painter.items.push(Item::Text(text.at(origin, Color::BLACK)));
    }
}

pub fn column_rules(painter: &mut Painter, band: &Band) {
    if !painter.engine.document.sections[band.section].format.columns.line_between {
        return;
    }
    for pair in band.columns.windows(2) {
        let gap =
            (pair[0].x + pair[0].width).min(pair[1].x + pair[1].width) + pair[0].x.max(pair[1].x);
        let rule =
            Rect::new((gap - COLUMN_RULE) / 2.0, band.top, COLUMN_RULE, band.bottom() - band.top);
        painter.items.push(Item::Rect(rule, Color::BLACK));
    }
}

fn has_borders(document: &Document, identity: &PageIdentity) -> bool {
    let borders = &identity.format(document).page_borders;
    let skipped =
        if identity.first_of_section { borders.skip_first_page } else { borders.only_first_page };
    !(skipped || identity.filler || borders.sides == Sides::default())
}

/// The outer edges of the page's left and right border.
fn border_edges(borders: &PageBorders, geometry: &Geometry) -> [f32; 2] {
    if borders.from_edge {
        let space = borders.sides.map(|side| side.map_or(0.0, |border| border.space.pt()));
        [space.left, geometry.page.width - space.right]
    } else {
        let reach = borders.sides.map(strands::reach);
        [geometry.body.x - reach.left, geometry.body.right() + reach.right]
    }
}

/// Where a left and a right edge go, if they are to be drawn out to the page's border.
pub fn snapped(document: &Document, identity: &PageIdentity, edges: [f32; 2]) -> [Option<f32>; 2] {
    /// One character of Japanese body text.
    const NEAR: f32 = 10.5;
    if !document.settings.snap_to_page_border || !has_borders(document, identity) {
        return [None; 2];
    }
    let borders = &identity.format(document).page_borders;
    let [left, right] = border_edges(borders, &Geometry::new(document, identity));
    let Sides { left: on_left, right: on_right, .. } = borders.sides;
    let inner = [
        on_left.map(|_| left + strands::thickness(on_left)),
        on_right.map(|_| right - strands::thickness(on_right)),
    ];
    [0, 1].map(|side| inner[side].filter(|x| (x - edges[side]).abs() <= NEAR))
}
pub fn page_borders(
    document: &Document,
    identity: &PageIdentity,
    geometry: &Geometry,
    items: &mut Vec<Item>,
) {
    let format = identity.format(document);
    let borders = &format.page_borders;
    if !has_borders(document, identity) {
        return;
    }
    let (page, body) = (geometry.page, geometry.body);
    let [left, right] = border_edges(borders, geometry);
    let outer = if borders.from_edge {
        let space = borders.sides.map(|side| side.map_or(0.0, |border| border.space.pt()));
        Rect::from_edges(left, space.top, right, page.height - space.bottom)
    } else {
        let reach = borders.sides.map(strands::reach);
        let top = if borders.around_header
            && story_of(document, identity, FurnitureKind::Header).is_some()
        {
            format.header_distance.pt().min(body.y)
        } else {
            body.y
        };
        let bottom = if borders.around_footer
            && story_of(document, identity, FurnitureKind::Footer).is_some()
        {
            (page.height - format.footer_distance.pt()).max(body.bottom())
        } else {
            body.bottom()
        };
        Rect::from_edges(left, top - reach.top, right, bottom + reach.bottom)
    };
    let mut drawn = Vec::new();
    draw_box(&mut drawn, borders.sides, outer);
    let at = if borders.behind_text { 0 } else { items.len() };
    items.splice(at..at, drawn);
}
