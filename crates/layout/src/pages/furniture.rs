//! Headers and footers.

use model::{Document, Field, FieldKind, Id, Story, Variants};
use page::{Point, Rect, Transform};
use rustc_hash::FxHashMap;

use super::Geometry;
use crate::check::{Inspection, Printed};
use crate::engine::Engine;
use crate::float::{Exclusions, Tie};
use crate::flow::{Area, Cursor, flow_blocks};
use crate::fragment::{Fragment, shift};
use crate::values::{Context, PageIdentity, visit_fields};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FurnitureKind {
    Header,
    Footer,
}

/// A header or footer in its place.
pub struct Laid<'a> {
    pub story: Id<Story>,
    pub fragments: Vec<Fragment<'a>>,
    /// The height at which it ends towards the body.
    inner: f32,
}

/// What headers and footers take of a page.
pub struct Claim {
    pub exclusions: Exclusions,
    /// The paper that would hold them, if the page may be scaled down to that.
    pub needed: Rect,
}

/// Remembers the room and inner height of each story by section and side, as page numbers do not
/// change them. `None` is for a story in which a condition does.
#[derive(Default)]
pub struct Furniture(FxHashMap<Key, Option<(Claim, f32)>>);

/// A story, its kind and section, and whether the page is even.
type Key = (Id<Story>, FurnitureKind, usize, bool);

impl Furniture {
    /// Pushes a page's body clear of its header and footer.
    pub fn make_room(
        &mut self,
        engine: &mut Engine,
        page: PageIdentity,
        geometry: &mut Geometry,
    ) -> Claim {
        let margins = page.format(engine.document).margins;
        let (mut top, mut bottom) = (f32::NEG_INFINITY, f32::INFINITY);
        let mut all = Claim { exclusions: Exclusions::default(), needed: geometry.page };
        for kind in [FurnitureKind::Header, FurnitureKind::Footer] {
            let Some(story) = story_of(engine.document, &page, kind) else { continue };
            let key = (story, kind, page.section, page.is_even());
            let measure = |engine: &mut Engine| {
                let laid = lay_out(engine, story, kind, Context::furniture(page), geometry);
                (claim_of(engine, &laid, geometry.page), laid.inner)
            };
            let lasting = self.0.entry(key).or_insert_with(|| {
                let varies = has_condition(engine.document, story, Field::depends_on_pages)
                    && outcome_changes_height(engine, story, kind, page, geometry);
                (!varies).then(|| measure(engine))
            });
            let of_this_page;
            let (room, inner) = match lasting {
                Some(known) => &*known,
                None => {
                    of_this_page = measure(engine);
                    &of_this_page
                }
            };
            all.exclusions.append(&room.exclusions);
            all.needed = all.needed.union(room.needed);
            match kind {
                FurnitureKind::Header if margins.top.0 >= 0 => top = *inner,
                FurnitureKind::Footer if margins.bottom.0 >= 0 => bottom = *inner,
                _ => {}
            }
        }
        geometry.confine_body(top, bottom);
        all
    }
}

/// Whether a story has an IF that is `wanted`.
fn has_condition(document: &Document, story: Id<Story>, wanted: fn(&Field) -> bool) -> bool {
    let mut found = false;
    visit_fields(document, vec![story], |field| {
        let field = &document.fields[field];
        found |= field.has(&|kind| matches!(kind, FieldKind::When { .. })) && wanted(field);
    });
    found
}

fn outcome_changes_height(
    engine: &mut Engine,
    story: Id<Story>,
    kind: FurnitureKind,
    page: PageIdentity,
    geometry: &Geometry,
) -> bool {
    let [then, otherwise] = [true, false].map(|outcome| {
        let context = Context { assumed: Some(outcome), ..Context::furniture(page) };
        lay_out(engine, story, kind, context, geometry).inner
    });
    then != otherwise
}

/// Whether the room that a header or footer takes depends on the pages that follow. Mostly both
/// texts of an IF are one line high, and the body can be printed before the choice is made.
pub fn room_needs_later_pages(engine: &mut Engine) -> bool {
    let document = engine.document;
    let mut has_one = FxHashMap::default();
    engine.begin_pass();
    document.sections.iter().enumerate().any(|(index, section)| {
        let page = PageIdentity { section: index, number: 1, ..PageIdentity::default() };
        let kinds =
            [(FurnitureKind::Header, section.headers), (FurnitureKind::Footer, section.footers)];
        kinds.into_iter().any(|(kind, Variants { default, even, first })| {
            [default, even, first].into_iter().flatten().any(|story| {
                let find = || has_condition(document, story, Field::needs_later_pages);
                *has_one.entry(story).or_insert_with(find)
                    && outcome_changes_height(
                        engine,
                        story,
                        kind,
                        page,
                        &Geometry::new(document, &page),
                    )
            })
        })
    })
}

/// Whether a field of the page's header or footer needs to know of pages that follow.
pub fn needs_later_pages(document: &Document, page: &PageIdentity) -> bool {
    let stories =
        [FurnitureKind::Header, FurnitureKind::Footer].map(|kind| story_of(document, page, kind));
    let mut found = false;
    visit_fields(document, stories.into_iter().flatten().collect(), |field| {
        found |= document.fields[field].needs_later_pages()
    });
    found
}

fn claim_of(engine: &Engine, laid: &Laid, paper: Rect) -> Claim {
    let mut needed = paper;
    if engine.shrink_to_fit {
        let mut unused = Printed::default();
        let mut inspection = Inspection::new(engine, paper, &mut unused);
        inspection.look_at(&laid.fragments, Transform::IDENTITY);
        needed = inspection.findings().needed;
    }
    Claim { exclusions: Exclusions::of_furniture(engine.document, &laid.fragments), needed }
}

/// A page's header and footer.
pub fn of_page<'a>(
    engine: &mut Engine<'a>,
    page: PageIdentity,
    geometry: &Geometry,
) -> Vec<Laid<'a>> {
    let laid = |kind| {
        let story = story_of(engine.document, &page, kind)?;
        Some(lay_out(engine, story, kind, Context::furniture(page), geometry))
    };
    [FurnitureKind::Header, FurnitureKind::Footer].into_iter().filter_map(laid).collect()
}

pub fn story_of(
    document: &Document,
    page: &PageIdentity,
    kind: FurnitureKind,
) -> Option<Id<Story>> {
    let section = &document.sections[page.section];
    let Variants { default, even, first } =
        if kind == FurnitureKind::Header { section.headers } else { section.footers };
    if page.filler {
        None
    } else if page.first_of_section && section.format.title_page {
        first
    } else if page.is_even() && document.settings.facing_pages {
        even
    } else {
        default
    }
}

fn lay_out<'a>(
    engine: &mut Engine<'a>,
    story: Id<Story>,
    kind: FurnitureKind,
    context: Context,
    geometry: &Geometry,
) -> Laid<'a> {
    let (blocks, format) =
        (&engine.document.stories[story].blocks, context.page.format(engine.document));
    let mut flow_from = |top: f32, adrift: bool| {
        let margins = geometry.margins;
        let area = Area::endless(margins.x, margins.width, top, geometry.anchors(), context);
        flow_blocks(engine, blocks, Cursor::default(), Area { adrift, ..area })
    };
    if kind == FurnitureKind::Header {
        let flowed = flow_from(format.header_distance.pt(), false);
        return Laid { story, inner: flowed.outer_bottom(), fragments: flowed.fragments };
    }
    // A footer grows upwards, so its height is needed before its place.
    let mut trial = flow_from(0.0, true);
    let top = geometry.page.height - format.footer_distance.pt() - trial.outer_bottom();
    if trial.fragments.iter().any(|fragment| matches!(fragment, Fragment::Float(_))) {
        trial = flow_from(top, false);
    } else {
        shift(&mut trial.fragments, Point::new(0.0, top), Tie::Text);
    }
    Laid { story, inner: top, fragments: trial.fragments }
}
