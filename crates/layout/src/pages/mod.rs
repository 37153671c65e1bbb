//! The paginator: fills page after page with the sections, then adds headers and footers.

mod body;
mod booklet;
mod endnotes;
mod furniture;
mod geometry;
mod margin;
mod numbering;
mod parts;
mod settle;
mod sheet;
mod shrink;
mod two_up;

use model::{Document, Exceeded};
use page::{PageSink, Summary};
use rustc_hash::FxHashSet;

use crate::engine::Engine;
use crate::flow::Part;
use crate::values::{Survey, visit_fields};
use body::{Body, Progress};
use furniture::Furniture;
use geometry::Geometry;
pub use margin::snapped;
use numbering::Numbering;
use sheet::Printer;
use two_up::TwoUp;

/// Page numbers in the text can move the text; Word too settles for a fixed number of tries.
const MOST_REHEARSALS: usize = 3;

pub fn lay_out(engine: &mut Engine, sink: &mut dyn PageSink) -> Result<Summary, Exceeded> {
    if let Some(booklet) = engine.document.settings.booklet {
        // The first sheet needs the last page, so a booklet cannot stream.
        let mut pages = Vec::new();
        let summary = print(engine, &mut pages)?;
        return Ok(Summary { page_count: booklet::impose(pages, booklet, sink), ..summary });
    }
    if !engine.document.settings.two_on_one {
        return print(engine, sink);
    }
    let mut sheets = TwoUp::new(sink);
    let summary = print(engine, &mut sheets)?;
    Ok(Summary { page_count: sheets.finish(), ..summary })
}

fn print(engine: &mut Engine, sink: &mut dyn PageSink) -> Result<Summary, Exceeded> {
    let parts = parts::of_sections(engine.document);
    if text_needs_later_pages(engine.document) || furniture::room_needs_later_pages(engine) {
        for _ in 0..MOST_REHEARSALS {
            let survey = paginate(engine, &parts, None)?;
            if std::mem::replace(&mut engine.values.survey, survey) == engine.values.survey {
                break;
            }
        }
    }
    let mut printer = Printer::new(sink);
    engine.values.survey = paginate(engine, &parts, Some(&mut printer))?;
    printer.finish(engine)
}

/// Lays out all pages, printing their bodies unless this is a rehearsal.
fn paginate<'a>(
    engine: &mut Engine<'a>,
    parts: &[Vec<Part<'a>>],
    mut printer: Option<&mut Printer>,
) -> Result<Survey, Exceeded> {
    let document = engine.document;
    engine.begin_pass();
    let mut survey = Survey::new(document);
    let mut numbering = Numbering::default();
    let mut furniture = Furniture::default();
    let mut next = Some(Progress::default());
    while let Some(progress) = next.take() {
        if survey.pages.len() >= engine.limits.pages {
            return Err(Exceeded::Pages);
        }
        let mut page = numbering.next_page(document, &progress, survey.pages.last());
        page.in_sequence =
            engine.values.sequence.map(|all| (all.pages_before + page.index + 1) as u32);
        let mut geometry = Geometry::new(document, &page);
        let mut room = furniture.make_room(engine, page, &mut geometry);
        let body = if page.filler {
            Body::empty(progress)
        } else {
            engine.spend(room.exclusions.len());
            let exclusions = std::mem::take(&mut room.exclusions);
            body::fill(engine, parts, progress, (page, &geometry), exclusions)
        };
        engine.check()?;
        numbering.record(engine, &body, &mut page);
        body.record(document, &mut survey);
        survey.pages.push(page);
        if let Some(printer) = &mut printer {
            printer.print_body(engine, &body, (page, &geometry), room.needed);
        }
        next = body.next;
    }
    Ok(survey)
}

/// Whether a field outside the headers and footers needs to know of pages that follow it.
fn text_needs_later_pages(document: &Document) -> bool {
    let variants = document.sections.iter().flat_map(|section| [section.headers, section.footers]);
    let stories = variants.flat_map(|variants| [variants.default, variants.even, variants.first]);
    let mut in_furniture = FxHashSet::default();
    visit_fields(document, stories.flatten().collect(), |field| in_furniture.extend([field]));
    document
        .fields
        .iter()
        .any(|(id, field)| !in_furniture.contains(&id) && field.needs_later_pages())
}
