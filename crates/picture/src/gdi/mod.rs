//! The part of Windows' graphics device that metafiles of both kinds are played on.

mod bitmap;
mod clip;
mod figure;
mod glyphs;
mod mapping;
mod object;
mod palette;
mod region;
mod signs;
mod spacing;
mod writing;

use std::rc::Rc;

use model::{Exceeded, Limits, Tone};
use page::{Color, Item, Path, Point, Transform};
use rustc_hash::FxHashMap;
use text::Shaper;

pub use bitmap::{Blit, COPY, corners};
pub use clip::Clip;
pub use figure::{ArcKind, curves};
pub use mapping::Mapping;
pub use object::{Brush, Font, Object, PIXEL, Pen};
pub use palette::{Palette, Tint};
pub use region::{Combine, Region};
pub use writing::Writing;

use crate::{Drawn, Error, Shortfall, Size};

/// More than any writer nests.
const MOST_SAVED: usize = 1024;
/// More warnings than this about one picture tell nothing new.
const MOST_SHORTFALLS: usize = 16;
/// Metafiles within metafiles.
const DEEPEST: usize = 4;

pub struct Device<'a, 'f> {
    pub state: State,
    saved: Vec<State>,
    pub objects: FxHashMap<u32, Object>,
    pub size: Size,
    /// From the device's pixels to points.
    pub output: Transform,
    /// In points. It is being recorded while `recording` is set.
    pub path: Path,
    pub recording: bool,
    /// The path is a widened line, whose overlaps are filled whatever the fill mode.
    widened: bool,
    shortfalls: Vec<Shortfall>,
    /// A limit that a record ran into, which ends the playing.
    exceeded: Option<Exceeded>,
    depth: usize,
    pub broken: bool,
    pub limits: &'a Limits,
    shaper: &'a mut Shaper<'f>,
    tone: Tone,
    /// What was last painted with exclusive or, and shows where black is painted next.
    inverted: Option<Brush>,
    /// Nothing has been painted in black since then.
    inverted_alone: bool,
    work: usize,
    items: Vec<Item>,
    /// The latest items, and the clip that they share.
    pending: (Vec<Item>, Clip),
}

/// What `SaveDC` saves.
#[derive(Clone)]
pub struct State {
    pub mapping: Mapping,
    pub pen: Option<Pen>,
    pub brush: Brush,
    pub font: Rc<Font>,
    pub text_color: Tint,
    pub background: Tint,
    pub opaque: bool,
    pub text_align: u32,
    pub even_odd: bool,
    /// How pens and brushes mix with what is there.
    pub mix: u32,
    pub clockwise: bool,
    pub position: Point,
    pub miter_limit: f32,
    /// In logical units, after each character.
    pub character_extra: f32,
    /// In logical units, after each space.
    pub space_extra: f32,
    pub palette: Option<Palette>,
    pub clip: Clip,
}

impl<'a, 'f> Device<'a, 'f> {
    pub fn new(size: Size, tone: Tone, shaper: &'a mut Shaper<'f>, limits: &'a Limits) -> Self {
        let state = State {
            mapping: Mapping::default(),
            pen: Pen::new(0, 0.0, Color::BLACK),
            brush: Brush::Solid(Color::WHITE),
            font: Rc::default(),
            text_color: Color::BLACK.into(),
            background: Color::WHITE.into(),
            opaque: true,
            text_align: 0,
            even_odd: true,
            mix: 13,
            clockwise: false,
            position: Point::default(),
            miter_limit: page::Stroke::MITER_LIMIT,
            character_extra: 0.0,
            space_extra: 0.0,
            palette: None,
            clip: Clip::default(),
        };
        Self {
            state,
            saved: Vec::new(),
            objects: FxHashMap::default(),
            size,
            output: Transform::IDENTITY,
            path: Path::default(),
            recording: false,
            widened: false,
            shortfalls: Vec::new(),
            exceeded: None,
            depth: 0,
            inverted_alone: false,
            broken: false,
            limits,
            shaper,
            tone,
            inverted: None,
            work: 0,
            items: Vec::new(),
            pending: Default::default(),
        }
    }

    /// Counts one record against the limits.
    pub fn next_record(&mut self) -> Result<(), Exceeded> {
        self.work += 1;
        self.check_limits()?;
        self.limits.check_deadline()
    }

    fn check_limits(&self) -> Result<(), Exceeded> {
        let over = self.work > self.limits.metafile_records;
        self.exceeded.or(over.then_some(Exceeded::MetafileRecords)).map_or(Ok(()), Err)
    }

    /// Counts work that is worth so many records, and tells whether it may still be done.
    pub fn spend(&mut self, records: usize) -> bool {
        self.work = self.work.saturating_add(records);
        self.check_limits().is_ok()
    }

    pub fn lacks(&mut self, shortfall: Shortfall) {
        if self.shortfalls.len() < MOST_SHORTFALLS && !self.shortfalls.contains(&shortfall) {
            self.shortfalls.push(shortfall);
        }
    }

    /// Takes note of a part that could not be read.
    pub fn readable<T>(&mut self, part: Result<T, Error>) -> Option<T> {
        match part {
            Ok(part) => return Some(part),
            Err(crate::dib::NO_BITMAP) => self.lacks(crate::PASSED_OVER),
            Err(Error::Unreadable(_)) => self.broken = true,
            Err(Error::Exceeded(limit)) => self.exceeded = Some(limit),
        }
        None
    }

    /// Plays a metafile within this one, at its own `size` and against the same limits.
    pub fn nested(
        &mut self,
        size: Size,
        play: impl FnOnce(Device<'_, 'f>) -> Result<Drawn, Error>,
    ) -> Option<Vec<Item>> {
        if self.depth == DEEPEST {
            self.lacks(Shortfall::Lost("the metafiles that lie deepest within it"));
            return None;
        }
        let left = self.limits.metafile_records.saturating_sub(self.work);
        let limits = Limits { metafile_records: left, ..self.limits.clone() };
        let mut inner = Device::new(size, self.tone, self.shaper, &limits);
        inner.depth = self.depth + 1;
        let played = play(inner);
        let drawn = self.readable(played)?;
        self.work += drawn.records;
        self.broken |= drawn.broken;
        drawn.shortfalls.into_iter().for_each(|shortfall| self.lacks(shortfall));
        Some(drawn.items)
    }

    pub fn set_layout(&mut self, layout: u32) {
        if layout & 1 == 1 {
            self.lacks(Shortfall::Simplified("the mirroring that its record SetLayout asks for"));
        }
    }

    pub fn save(&mut self) {
        if self.saved.len() < MOST_SAVED {
            self.saved.push(self.state.clone());
        }
    }

    /// A negative level counts back from the latest.
    pub fn restore(&mut self, level: i32) {
        let index = if level > 0 {
            Some(level as usize - 1)
        } else {
            self.saved.len().checked_sub(level.unsigned_abs().max(1) as usize)
        };
        if let Some(state) = index
            .filter(|&index| index < self.saved.len())
            .and_then(|index| self.saved.drain(index..).next())
        {
            self.state = state;
        }
    }

    /// From logical units to points.
    pub fn transform(&self) -> Transform {
        self.state.mapping.transform().then(self.output)
    }

    /// The length in points of a logical unit along each axis.
    pub fn scale(&self) -> (f32, f32) {
        let transform = self.transform();
        (bounded(transform.a.hypot(transform.b)), bounded(transform.c.hypot(transform.d)))
    }

    pub fn locate(&self, point: Point) -> Point {
        within_bounds(self.transform().apply(point))
    }

    /// In points, and with the fill mode in force.
    pub fn mapped(&self, path: Path) -> Path {
        Path { even_odd: self.state.even_odd, ..transformed(path, self.transform()) }
    }

    pub fn toned(&self, color: Color) -> Color {
        crate::tone::of_color(color, self.tone)
    }

    /// A broken metafile of which nothing is left is `unreadable`, unless it is part of another.
    pub fn finish(mut self, unreadable: Error) -> Result<Drawn, Error> {
        self.flush();
        if self.inverted_alone {
            self.lacks(figure::INVERSION);
        }
        self.check_limits()?;
        let damaged = self.broken || self.shortfalls.contains(&crate::PASSED_OVER);
        if damaged && self.items.is_empty() && self.depth == 0 {
            return Err(unreadable);
        }
        let Self { items, shortfalls, broken, work: records, .. } = self;
        Ok(Drawn { items, shortfalls, broken, records })
    }
}

pub fn transformed(mut path: Path, transform: Transform) -> Path {
    path.map_points(|point| within_bounds(transform.apply(point)));
    path
}

/// Keeps absurd mappings from reaching the page as infinities.
pub fn bounded(value: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(-1e5, 1e5) }
}

pub fn within_bounds(point: Point) -> Point {
    Point::new(bounded(point.x), bounded(point.y))
}
