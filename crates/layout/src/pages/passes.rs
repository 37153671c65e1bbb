//! The passes over the pages: rehearsals while fields need to know of later pages, then the print.

use model::{Document, Exceeded};
use page::{PageSink, Rect, Summary};
use rustc_hash::FxHashSet;

use super::Geometry;
use super::body::{self, Balances, Body, Progress};
use super::furniture::{self, Furniture};
use super::numbering::Numbering;
use super::sheet::Printer;
use crate::engine::Engine;
use crate::flow::Part;
use crate::values::{PageIdentity, Survey, visit_fields};

/// Page numbers in the text can move the text; Word too settles for a fixed number of tries.
const MOST_REHEARSALS: usize = 3;

/// Prints the pages, or at least the first `last_page` of them.
pub fn print(
    engine: &mut Engine,
    sink: &mut dyn PageSink,
    last_page: Option<usize>,
) -> Result<Summary, Exceeded> {
    let parts = super::parts::of_sections(engine.document);
    let room_varies = furniture::room_needs_later_pages(engine);
    let mut settled = None;
    if room_varies || text_needs_later_pages(engine.document) {
        for _ in 0..MOST_REHEARSALS {
            let mut pass = Pass::new(engine, &parts, last_page).run(engine, None)?;
            let before = std::mem::replace(&mut engine.values.survey, pass.survey.clone());
            if before == pass.survey || !room_varies && pass.would_repeat(engine)? {
                settled = Some(pass);
                break;
            }
        }
    }
    let mut pass = Pass::new(engine, &parts, last_page);
    pass.knows_all_pages = settled.is_some();
    pass.balances = settled.map(|settled| settled.balances).unwrap_or_default();
    let mut printer = Printer::new(sink);
    let pass = pass.run(engine, Some(&mut printer))?;
    if !pass.knows_all_pages {
        engine.values.survey = pass.survey;
    }
    printer.finish(engine, pass.is_complete)
}

struct Pass<'p, 'a> {
    parts: &'p [Vec<Part<'a>>],
    last_page: Option<usize>,
    /// The engine's survey is that of these very pages.
    knows_all_pages: bool,
    furniture: Furniture,
    survey: Survey,
    /// By page.
    balances: Vec<Balances>,
    /// The pages of a rehearsal on which a field asked about other pages.
    asking: Vec<AskingPage<'a>>,
    /// It has shown every page.
    is_complete: bool,
}

/// All that a page takes over from the pages before it.
#[derive(Clone)]
struct Start<'a> {
    progress: Progress<'a>,
    numbering: Numbering,
    previous: Option<PageIdentity>,
}

struct FilledPage<'a> {
    page: PageIdentity,
    geometry: Geometry,
    /// The paper that the header and footer need.
    furniture: Rect,
    body: Body<'a>,
    next: Option<Start<'a>>,
}

struct AskingPage<'a> {
    start: Start<'a>,
    body: Rect,
    end: Option<Progress<'a>>,
}

impl<'p, 'a> Pass<'p, 'a> {
    fn new(engine: &mut Engine, parts: &'p [Vec<Part<'a>>], last_page: Option<usize>) -> Self {
        engine.begin_pass();
        Self {
            parts,
            last_page,
            knows_all_pages: false,
            furniture: Furniture::default(),
            survey: Survey::new(engine.document),
            balances: Vec::new(),
            asking: Vec::new(),
            is_complete: false,
        }
    }

    /// Lays out the pages, printing their bodies unless this is a rehearsal.
    fn run(
        mut self,
        engine: &mut Engine<'a>,
        mut printer: Option<&mut Printer>,
    ) -> Result<Self, Exceeded> {
        let numbering = Numbering::new(engine.document);
        let mut next = Some(Start { progress: Progress::default(), numbering, previous: None });
        let (mut shown, mut needs_more) = (0, false);
        while let Some(start) = next.take() {
            let index = self.survey.pages.len();
            let is_wanted = self.last_page.is_none_or(|last| shown < last);
            if !is_wanted && (self.knows_all_pages || !needs_more) {
                return Ok(self);
            }
            if index >= engine.limits.pages {
                return Err(Exceeded::Pages);
            }
            self.balances.resize_with(self.balances.len().max(index + 1), Balances::default);
            let mut balances = std::mem::take(&mut self.balances[index]);
            let FilledPage { page, geometry, furniture, body, next: following } =
                self.fill(engine, start.clone(), &mut balances)?;
            body.record(engine.document, &mut self.survey);
            self.survey.pages.push(page);
            let has_asked = engine.values.was_asked.take();
            if !has_asked {
                self.balances[index] = balances.rewound();
            } else if printer.is_none() {
                self.asking.push(AskingPage { start, body: geometry.body, end: body.next.clone() });
            }
            if is_wanted && self.last_page.is_some() && !needs_more {
                needs_more = has_asked || furniture::needs_later_pages(engine.document, &page);
            }
            if let Some(printer) = printer.as_mut().filter(|_| is_wanted) {
                printer.print_body(engine, &body, (page, &geometry), furniture);
            }
            shown += usize::from(!(page.filler && engine.skip_filler_pages));
            next = following;
            self.is_complete = next.is_none() && is_wanted;
        }
        Ok(self)
    }

    fn fill(
        &mut self,
        engine: &mut Engine<'a>,
        Start { progress, mut numbering, previous }: Start<'a>,
        balances: &mut Balances,
    ) -> Result<FilledPage<'a>, Exceeded> {
        engine.stock.begin_page();
        engine.values.was_asked.set(false);
        let mut page = numbering.next_page(engine.document, &progress, previous.as_ref());
        page.in_sequence =
            engine.values.sequence.map(|all| (all.pages_before + page.index + 1) as u32);
        let mut geometry = Geometry::new(engine.document, &page);
        let room = self.furniture.make_room(engine, page, &mut geometry);
        let body = if page.filler {
            Body::empty(progress)
        } else {
            engine.spend(room.exclusions.len());
            body::fill(engine, self.parts, progress, (page, &geometry), room.exclusions, balances)
        };
        engine.check()?;
        numbering.record(engine, &body, &mut page);
        let next =
            body.next.clone().map(|progress| Start { progress, numbering, previous: Some(page) });
        Ok(FilledPage { page, geometry, furniture: room.needed, body, next })
    }

    /// Whether a pass with the engine's survey would give the same pages as this one. It would if
    /// each page that asks still ends where it did, so only those are laid out.
    fn would_repeat(&mut self, engine: &mut Engine<'a>) -> Result<bool, Exceeded> {
        engine.begin_pass();
        self.furniture = Furniture::default();
        for AskingPage { start, body, end } in std::mem::take(&mut self.asking) {
            let again = self.fill(engine, start, &mut Balances::default())?;
            let ends_alike = match (&again.body.next, &end) {
                (Some(now), Some(before)) => now.is_at(before),
                (now, before) => now.is_none() && before.is_none(),
            };
            if !ends_alike || again.geometry.body != body {
                return Ok(false);
            }
        }
        Ok(true)
    }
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
