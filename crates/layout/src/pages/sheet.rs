//! Checks and paints settled pages, and hands them to the sink.

use model::Exceeded;
use page::{Depth, Heading, Item, Page, PageSink, Rect, Summary, Transform};

use super::body::Body;
use super::margin::{self, LineCounter};
use super::shrink::Shrink;
use super::{Geometry, furniture};
use crate::check::{Findings, Inspection, Printed};
use crate::engine::Engine;
use crate::fragment::Fragment;
use crate::paint::Painter;
use crate::values::PageIdentity;

pub struct Printer<'s> {
    sink: &'s mut dyn PageSink,
    outline: Vec<Heading>,
    lines: LineCounter,
    printed: Printed,
    /// Each with how it was scaled, so that its header and footer are scaled alike.
    pages: Vec<(PageIdentity, Option<Shrink>)>,
}

impl<'s> Printer<'s> {
    pub fn new(sink: &'s mut dyn PageSink) -> Self {
        Self {
            sink,
            outline: Vec::new(),
            lines: LineCounter::default(),
            printed: Printed::default(),
            pages: Vec::new(),
        }
    }

    /// `furniture` is the paper that the page's header and footer need.
    pub fn print_body<'a>(
        &mut self,
        engine: &mut Engine<'a>,
        body: &Body<'a>,
        (page, geometry): (PageIdentity, &Geometry),
        furniture: Rect,
    ) {
        let turn = geometry.body_transform();
        let mut inspect =
            |paper| self.inspect(engine, body.flows(), turn.unwrap_or_default(), paper);
        let mut findings = inspect(geometry.page);
        let needed = findings.needed.union(furniture);
        let shrink = engine.shrink_to_fit.then(|| Shrink::to_hold(needed, geometry)).flatten();
        if let Some(shrink) = shrink {
            findings = inspect(shrink.sheet);
        }
        findings.report(engine.warnings, page.location(), engine.shrink_to_fit, true);
        self.pages.push((page, shrink));
        if page.filler && engine.skip_filler_pages {
            return;
        }

        let mut items = self.paint_body(engine, body, page);
        if let Some(turn) = turn {
            items = vec![Item::transformed(turn, items)];
        }
        if !engine.document.settings.only_form_entries {
            margin::page_borders(engine.document, &page, geometry, &mut items);
        }
        self.sink.add_page(Page {
            width: geometry.page.width,
            height: geometry.page.height,
            label: page.label(engine.document),
            items: Shrink::apply(shrink, items),
        });
    }

    fn inspect<'f, 'a: 'f>(
        &mut self,
        engine: &Engine<'a>,
        flows: impl Iterator<Item = &'f [Fragment<'a>]>,
        transform: Transform,
        paper: Rect,
    ) -> Findings {
        let mut inspection = Inspection::new(engine, paper, &mut self.printed);
        flows.for_each(|fragments| inspection.look_at(fragments, transform));
        inspection.findings()
    }

    fn paint_body<'a>(
        &mut self,
        engine: &mut Engine<'a>,
        body: &Body<'a>,
        page: PageIdentity,
    ) -> Vec<Item> {
        let vertical = page.format(engine.document).flow.turns_ideographs();
        let mut painter = Painter::new(engine, page);
        painter.vertical = vertical;
        let whole = !painter.engine.document.settings.only_form_entries;
        for band in &body.bands {
            if whole {
                margin::column_rules(&mut painter, band);
            }
            for column in &band.columns {
                painter.fragments(&column.fragments);
                painter.as_artifact(true, |painter| painter.fragments(&column.signs));
                if whole {
                    self.lines.number(&mut painter, band.section, column);
                }
                painter.change_bars(column.x);
            }
        }
        for note in &body.notes {
            painter.as_artifact(note.is_separator, |painter| painter.fragments(&note.fragments));
        }
        self.outline.append(&mut painter.headings);
        painter.finish()
    }

    /// Adds each page's header, footer and background, now that all pages are known. Only if all
    /// were printed is it known what none of them shows.
    pub fn finish(mut self, engine: &mut Engine, has_all: bool) -> Result<Summary, Exceeded> {
        let mut pages = std::mem::take(&mut self.pages);
        let numbered_pages = pages.len();
        pages.retain(|(page, _)| !(page.filler && engine.skip_filler_pages));
        let page_count = pages.len();
        for (index, (page, shrink)) in pages.into_iter().enumerate() {
            engine.stock.begin_page();
            let layers =
                if page.filler { Default::default() } else { self.layers(engine, page, shrink) };
            engine.check()?;
            for (items, depth) in layers.into_iter().zip([Depth::Beneath, Depth::Above]) {
                if !items.is_empty() {
                    self.sink.add_to_page(index, items, depth);
                }
            }
        }
        if has_all {
            self.printed.report(engine.document, engine.warnings);
        }
        Ok(Summary { page_count, numbered_pages, outline: self.outline, structure: Vec::new() })
    }

    /// What goes beneath the page's body, and what above it.
    fn layers(
        &mut self,
        engine: &mut Engine,
        page: PageIdentity,
        shrink: Option<Shrink>,
    ) -> [Vec<Item>; 2] {
        let geometry = Geometry::new(engine.document, &page);
        let stories = furniture::of_page(engine, page, &geometry);
        stories.iter().for_each(|laid| self.printed.add_furniture(laid.story, page.location()));
        let flows = stories.iter().map(|laid| &laid.fragments[..]);
        let paper = shrink.map_or(geometry.page, |shrink| shrink.sheet);
        let findings = self.inspect(engine, flows, Transform::IDENTITY, paper);
        findings.report(engine.warnings, page.location(), engine.shrink_to_fit, false);

        if engine.document.settings.only_form_entries {
            return Default::default();
        }
        let mut layers = [Vec::new(), Vec::new()];
        let mut painter = Painter::for_furniture(engine, page);
        painter.background(paper);
        let on_top = painter.engine.rules.furniture_covers_body();
        if on_top {
            layers[0] = painter.flatten();
        }
        stories.iter().for_each(|laid| painter.fragments(&laid.fragments));
        margin::page_number(&mut painter, geometry.page);
        layers[usize::from(on_top)] = painter.finish();
        layers.map(|items| if items.is_empty() { items } else { Shrink::apply(shrink, items) })
    }
}
