//! Paints finished pages and hands them to the sink.

use model::{Exceeded, NotePlace, VerticalAlign};
use page::{Heading, Item, Page, PageSink, Point, Summary};

use super::body::{Body, Column};
use super::margin::{self, LineCounter};
use super::{Geometry, furniture};
use crate::engine::Engine;
use crate::flow::Footnotes;
use crate::fragment::{Fragment, Opening};
use crate::paint::Painter;

pub struct Printer<'s> {
    sink: &'s mut dyn PageSink,
    outline: Vec<Heading>,
    lines: LineCounter,
}

impl<'s> Printer<'s> {
    pub fn new(sink: &'s mut dyn PageSink) -> Self {
        Self { sink, outline: Vec::new(), lines: LineCounter::default() }
    }

    pub fn print_body<'a>(
        &mut self,
        engine: &mut Engine<'a>,
        body: &Body<'a>,
        geometry: &Geometry,
    ) {
        let (format, upright) = (engine.values.section(), geometry.upright());
        let mut painter = Painter::new(engine);
        painter.vertical = format.flow == model::TextFlow::Vertical;
        let spare = spare_height(body, &upright);
        let lowered = match format.vertical_align {
            VerticalAlign::Center => spare / 2.0,
            VerticalAlign::Bottom => spare,
            VerticalAlign::Top | VerticalAlign::Justify => 0.0,
        };
        let spread = if format.vertical_align == VerticalAlign::Justify && body.bands.len() == 1 {
            spare
        } else {
            0.0
        };
        for band in &body.bands {
            margin::column_rules(&mut painter, band, lowered);
            for column in &band.columns {
                for (fragments, dy) in spread_out(column, spread) {
                    painter.fragments(fragments, Point::new(0.0, lowered + dy));
                    self.lines.number(&mut painter, band.section, column, fragments, lowered + dy);
                }
                painter.change_bars(column.x);
            }
        }
        if let Some(footnotes) = &body.footnotes {
            paint_footnotes(&mut painter, footnotes, body, lowered);
        }
        self.outline.append(&mut painter.headings);
        let mut items = painter.finish();
        if let Some(transform) = geometry.body_transform() {
            items = vec![Item::transformed(transform, items)];
        }
        margin::page_borders(engine, geometry, &mut items);
        let label = engine.values.page.label.clone();
        self.sink.add_page(Page {
            width: geometry.page.width,
            height: geometry.page.height,
            label,
            items,
        });
    }

    /// Adds what lies beneath each page's body, now that all pages are known.
    pub fn finish(self, engine: &mut Engine) -> Result<Summary, Exceeded> {
        let page_count = engine.values.survey.pages.len();
        for index in 0..page_count {
            engine.values.page = engine.values.survey.pages[index].clone();
            let geometry = Geometry::new(engine.document, &engine.values.page);
            let mut painter = Painter::for_furniture(engine);
            if !painter.engine.values.page.filler {
                painter.background(geometry.page);
                furniture::paint(&mut painter, &geometry);
                margin::page_number(&mut painter, geometry.page);
            }
            let items = painter.finish();
            engine.check()?;
            if !items.is_empty() {
                self.sink.add_underlay(index, items);
            }
        }
        Ok(Summary { page_count, outline: self.outline, structure: Vec::new() })
    }
}

/// The empty height between the text and the notes or the bottom margin.
fn spare_height(body: &Body, geometry: &Geometry) -> f32 {
    let area = geometry.body;
    let floor =
        body.footnotes.as_ref().map_or(area.bottom(), |notes| notes.top(area.x, area.width));
    (floor - body.columns().map(|column| column.bottom).fold(area.y, f32::max)).max(0.0)
}

/// A column's fragments with how far to lower them, so that its paragraphs share `extra`.
fn spread_out<'c, 'a>(column: &'c Column<'a>, extra: f32) -> Vec<(&'c [Fragment<'a>], f32)> {
    let starts_paragraph = |fragment: &Fragment| matches!(fragment, Fragment::Line(line) if line.opening != Opening::Inside);
    let groups: Vec<_> =
        column.fragments.chunk_by(|_, next| extra == 0.0 || !starts_paragraph(next)).collect();
    let step = extra / (groups.len().max(2) - 1) as f32;
    groups.into_iter().enumerate().map(|(index, group)| (group, step * index as f32)).collect()
}

fn paint_footnotes<'a>(
    painter: &mut Painter<'_, 'a>,
    footnotes: &Footnotes<'a>,
    body: &Body,
    lowered: f32,
) {
    let below_text = painter.engine.values.section().footnotes.place == NotePlace::BelowText;
    let text_bottom = body.columns().map(|column| column.bottom + lowered).fold(0.0, f32::max);
    for pieces in footnotes.pieces().chunk_by(|a, b| (a.x, a.width) == (b.x, b.width)) {
        let top = footnotes.top(pieces[0].x, pieces[0].width);
        let top = if below_text { top.min(text_bottom) } else { top };
        for piece in pieces {
            painter.as_artifact(piece.is_separator, |painter| {
                painter.fragments(&piece.fragments, Point::new(0.0, top + piece.start))
            });
        }
    }
}
