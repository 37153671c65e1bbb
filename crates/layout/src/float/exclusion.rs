//! The parts of a page that text must stay out of.

use std::rc::Rc;

use model::{Document, Graphic, Placement, Sides, Twips, Wrap, WrapSide};
use page::{Point, Rect, Transform};
use rustc_hash::FxHashMap;

use super::PlacedFloat;
use crate::EPSILON;
use crate::engine::Engine;
use crate::fragment::Fragment;
use crate::units::Interval;

/// How far a line moves down when it finds no room beside an outline.
const OUTLINE_STEP: f32 = 2.0;

/// The address of a float's placement in the document.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct FloatKey(pub usize);

#[derive(Debug, Clone)]
pub struct Exclusion {
    key: FloatKey,
    /// Where the float stands.
    rect: Rect,
    /// What it covers, turned and with its distances.
    bounds: Rect,
    distance: Sides<f32>,
    wrap: Wrap,
    side: WrapSide,
    outline: Option<Rc<[Point]>>,
    /// It was placed after text that it covers.
    late: bool,
}

impl Exclusion {
    /// `None` for a float that text ignores.
    pub fn new(key: FloatKey, rect: Rect, placement: &Placement) -> Option<Self> {
        let distance = placement.distance.map(Twips::pt);
        let Placement { wrap, wrap_side: side, .. } = *placement;
        let bounds = widen(rect, distance);
        (wrap != Wrap::None).then_some(Self {
            key,
            rect,
            bounds,
            distance,
            wrap,
            side,
            outline: None,
            late: false,
        })
    }

    /// Follows a graphic's rotation, and its outline, which is in shares of its size.
    pub fn shaped(self, outline: &[Point], graphic: &Graphic) -> Self {
        let (rect, center) = (self.rect, self.rect.center());
        let turn = Transform::translate(-center.x, -center.y)
            .then(Transform::rotate(graphic.rotation))
            .then(Transform::translate(center.x, center.y));
        let on_page = |&Point { x, y }: &Point| {
            turn.apply(Point::new(rect.x + x * rect.width, rect.y + y * rect.height))
        };
        let tight = self.wrap == Wrap::Tight && outline.len() > 2;
        let corners =
            [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(x, y)| Point::new(x, y));
        let points: Rc<[Point]> =
            if tight { outline } else { &corners }.iter().map(on_page).collect();
        let across = Interval::around(points.iter().map(|point| point.x));
        let down = Interval::around(points.iter().map(|point| point.y));
        let covered = Rect::from_edges(across.start, down.start, across.end, down.end);
        let bounds = widen(covered, self.distance);
        Self { bounds, outline: tight.then_some(points), ..self }
    }

    /// The stretch that the text of a line cannot use.
    fn blocked(&self, across: Interval, down: Interval) -> Option<Interval> {
        let ([left, right], [top, bottom]) = ([across.start, across.end], [down.start, down.end]);
        let bounds = self.bounds;
        if bounds.y >= bottom - EPSILON || bounds.bottom() <= top + EPSILON {
            return None;
        }
        let (start, end) = match &self.outline {
            Some(outline) => {
                let Interval { start, end } = Interval::around(crossings(
                    outline,
                    top - self.distance.bottom + EPSILON,
                    bottom + self.distance.top - EPSILON,
                ));
                (start - self.distance.left, end + self.distance.right)
            }
            None => (bounds.x, bounds.right()),
        };
        if !(start < right - EPSILON && end > left + EPSILON) {
            return None;
        }
        let more_on_left = bounds.x - left >= right - bounds.right();
        Some(match (self.wrap, self.side) {
            (Wrap::TopAndBottom, _) => across,
            (_, WrapSide::Both) => Interval { start, end },
            (_, WrapSide::Left) => Interval { start, ..across },
            (_, WrapSide::Largest) if more_on_left => Interval { start, ..across },
            (_, WrapSide::Right | WrapSide::Largest) => Interval { end, ..across },
        })
    }
}

fn widen(rect: Rect, by: Sides<f32>) -> Rect {
    Rect::from_edges(
        rect.x - by.left,
        rect.y - by.top,
        rect.right() + by.right,
        rect.bottom() + by.bottom,
    )
}

/// The x of both ends of each edge of `outline`, cut to the band between two heights.
fn crossings(outline: &[Point], top: f32, bottom: f32) -> impl Iterator<Item = f32> {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    edges.filter(move |(a, b)| a.y.max(b.y) >= top && a.y.min(b.y) <= bottom).flat_map(
        move |(a, b)| {
            let x_near = |p: &Point| {
                if a.y == b.y {
                    p.x
                } else {
                    a.x + (b.x - a.x) * (p.y.max(top).min(bottom) - a.y) / (b.y - a.y)
                }
            };
            [x_near(a), x_near(b)]
        },
    )
}

/// What floats leave of a band across the page.
pub struct Gaps {
    /// From left to right.
    pub free: Vec<Interval>,
    /// The next height at which there may be more room.
    pub below: f32,
}

#[derive(Debug, Clone, Default)]
pub struct Exclusions {
    all: Vec<Exclusion>,
    /// Floats whose place an earlier attempt at this page has fixed.
    settled: Option<Rc<FxHashMap<FloatKey, Rect>>>,
}

impl Exclusions {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// The steps of work that one look at them takes.
    pub fn weight(&self) -> usize {
        let corners = |exclusion: &Exclusion| exclusion.outline.as_ref().map_or(2, |all| all.len());
        self.all.iter().map(corners).sum::<usize>() / 16
    }

    pub fn truncate(&mut self, len: usize) {
        self.all.truncate(len);
    }

    /// The room that the floats among a header's or footer's fragments take from the body.
    pub fn of_furniture(document: &Document, fragments: &[Fragment]) -> Self {
        let exclusion = |fragment: &Fragment| match fragment {
            Fragment::Float(float) => float.exclusion(document),
            _ => None,
        };
        Self { all: fragments.iter().filter_map(exclusion).collect(), settled: None }
    }

    pub fn append(&mut self, other: &Self) {
        self.all.extend_from_slice(&other.all);
    }

    pub(super) fn settled(&self, key: FloatKey) -> Option<Rect> {
        self.settled.as_ref()?.get(&key).copied()
    }

    /// Adds a float that a flow meets after filling `passed`, and perhaps earlier columns.
    pub fn add(
        &mut self,
        document: &Document,
        float: &PlacedFloat,
        passed: Rect,
        after_other_columns: bool,
    ) {
        let Some(exclusion) = float.exclusion(document) else { return };
        let bounds = exclusion.bounds;
        let covers_passed = passed.height > 0.0 && bounds.y < passed.bottom() - EPSILON;
        let covers_others = after_other_columns
            && (exclusion.rect.x < passed.x - EPSILON || bounds.y < passed.y - EPSILON);
        if self.settled(exclusion.key).is_none() {
            self.all.push(Exclusion { late: covers_passed || covers_others, ..exclusion });
        }
    }

    /// What a second attempt at the page starts with, if a float covers text that came before it.
    pub fn for_second_attempt(&self, from_furniture: &Self) -> Option<Self> {
        let late: Vec<Exclusion> =
            self.all.iter().filter(|exclusion| exclusion.late).cloned().collect();
        let settled =
            Some(Rc::new(late.iter().map(|exclusion| (exclusion.key, exclusion.rect)).collect()));
        (!late.is_empty())
            .then(|| Self { all: [from_furniture.all.clone(), late].concat(), settled })
    }

    /// `None` when nothing is in the way.
    pub fn gaps(&self, across: Interval, down: Interval) -> Option<Gaps> {
        let (mut blocked, mut below) = (Vec::new(), f32::INFINITY);
        for exclusion in &self.all {
            if let Some(stretch) = exclusion.blocked(across, down) {
                blocked.push(stretch);
                let step = if exclusion.outline.is_some() {
                    down.start + OUTLINE_STEP
                } else {
                    f32::INFINITY
                };
                below = below.min(step).min(exclusion.bounds.bottom());
            }
        }
        // Far down an endless flow a step can be lost to rounding.
        if blocked.is_empty() || below <= down.start {
            return None;
        }
        blocked.sort_by(|a, b| a.start.total_cmp(&b.start));
        let (mut free, mut free_from) = (Vec::new(), across.start);
        for Interval { start, end } in
            blocked.into_iter().chain([Interval::new(across.end, across.end)])
        {
            if start > free_from {
                free.push(Interval::new(free_from, start));
            }
            free_from = free_from.max(end);
        }
        Some(Gaps { free, below })
    }

    /// The first height from its own on at which `rect` meets no float.
    pub fn first_free_top(&self, engine: &mut Engine, rect: Rect) -> f32 {
        let mut top = rect.y;
        engine.spend(self.weight());
        while let Some(Gaps { below, .. }) =
            self.gaps(Interval::across(rect), Interval::new(top, top + rect.height))
            && engine.may_go_on()
        {
            engine.spend(self.weight());
            top = below;
        }
        top
    }

    /// The first height from `y` on with no float on the chosen sides of `middle`.
    pub fn clear_of(&self, y: f32, middle: f32, left: bool, right: bool) -> f32 {
        let chosen =
            |bounds: &Rect| bounds.y < y && if bounds.center().x < middle { left } else { right };
        self.all
            .iter()
            .map(|exclusion| exclusion.bounds)
            .filter(chosen)
            .map(|bounds| bounds.bottom())
            .fold(y, f32::max)
    }
}
