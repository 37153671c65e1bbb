//! Gradients along a line, and from an outline to its centre.

use page::{Color, Fill, Item, Paint, Path, Point, Rect, Transform};

use super::brush::{Ink, Wrap, own_transform};
use super::geometry;
use crate::bytes::Reader;
use crate::gdi::{Device, transformed, within_bounds};
use crate::polygons::{self, Polygon, toward};
use crate::{Pixels, Shortfall};

const OUTLINE_IS_PATH: u32 = 0x01;
const OWN_COLORS: u32 = 0x04;
const OWN_FACTORS: u32 = 0x08;
const FACTORS_DOWN: u32 = 0x10;
const FOCUS: u32 = 0x40;
const GAMMA: u32 = 0x80;

/// Inks at shares that rise from 0 to 1. Never empty.
pub struct Ramp(Vec<(f32, Ink)>);

impl Ramp {
    /// The blend that follows, if `flags` say that there is one.
    fn read(r: &mut Reader<'_>, flags: u32, from: Ink, to: Ink) -> Option<Self> {
        const GAMMA_STEPS: u8 = 16;
        let mix = |share: f32| match flags & GAMMA {
            0 => from.mix(to, share),
            _ => Ink { color: mix_light(from.color, to.color, share), ..from.mix(to, share) },
        };
        if flags & (OWN_COLORS | OWN_FACTORS | FACTORS_DOWN) == 0 {
            let steps = if flags & GAMMA == 0 { 1 } else { GAMMA_STEPS };
            let shares = (0..=steps).map(|step| f32::from(step) / f32::from(steps));
            return Some(Self(shares.map(|share| (share, mix(share))).collect()));
        }
        let (shares, mut least) = (r.counted(8, Reader::f32)?, 0.0);
        let stop = |share: f32| {
            least = share.clamp(least, 1.0);
            let ink = if flags & OWN_COLORS == 0 {
                mix(r.f32().clamp(0.0, 1.0))
            } else {
                Ink::of(r.u32())
            };
            (least, ink)
        };
        let mut stops: Vec<_> = shares.into_iter().map(stop).collect();
        let (first, last) = (*stops.first()?, *stops.last()?);
        stops.splice(..0, (first.0 > 0.0).then_some((0.0, first.1)));
        stops.extend((last.0 < 1.0).then_some((1.0, last.1)));
        Some(Self(stops))
    }

    pub fn at(&self, share: f32) -> Ink {
        let next = self.0.partition_point(|stop| stop.0 < share).min(self.0.len() - 1);
        let (a, b) = (self.0[next.saturating_sub(1)], self.0[next]);
        if b.0 > a.0 { a.1.mix(b.1, (share - a.0) / (b.0 - a.0)) } else { b.1 }
    }
}

/// Mixes the light of two colours, rather than their numbers.
fn mix_light(from: Color, to: Color, share: f32) -> Color {
    const POWER: f32 = 2.2;
    let mix = |a: u8, b: u8| {
        let [a, b] = [a, b].map(|level| f32::from(level).powf(POWER));
        (a + (b - a) * share).powf(1.0 / POWER).round() as u8
    };
    Color::rgb(mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b))
}

pub struct Linear {
    /// To logical units from a space in which the ramp runs along x, from 0 to 1.
    place: Transform,
    mirrored: bool,
    pub ramp: Ramp,
}

impl Linear {
    pub fn read(flags: u32, wrap: Wrap, mut r: Reader<'_>) -> Option<Self> {
        let Rect { x, y, width, height } = geometry::rect(&mut r, 0)?;
        let (from, to) = (Ink::of(r.need(16)?.u32()), Ink::of(r.u32()));
        let height = if height == 0.0 { 1.0 } else { height };
        let place = Transform { e: x, f: y, ..Transform::scale(width, height) };
        let place = place.then(own_transform(r.skip(8), flags)?);
        let mirrored = matches!(wrap, Wrap::Tile(true, _));
        Some(Self { place, mirrored, ramp: Ramp::read(&mut r, flags, from, to)? })
    }

    /// The path is in points.
    pub fn fill(&self, path: Path, d: &mut Device<'_, '_>) -> Option<Item> {
        const MOST_REPEATS: f32 = 256.0;
        /// A figure that only just overhangs its gradient must not start the next one.
        const SLACK: f32 = 0.005;
        let place = self.place.then(d.transform());
        let Some(back) = place.inverse() else {
            return Some(Item::filled(path, Fill::solid(d.toned(self.ramp.at(0.5).color))));
        };
        let reach = Rect::around(transformed(path.clone(), back).points());
        let first = (reach.x + SLACK).floor();
        let mut count = ((reach.right() - SLACK).ceil() - first).max(1.0);
        if count > MOST_REPEATS {
            d.lacks(Shortfall::Simplified("the repeats of a very narrow gradient"));
            count = MOST_REPEATS;
        }
        d.spend(count as usize * self.ramp.0.len()).then_some(())?;
        let mut stops = Vec::new();
        for repeat in 0..count as u16 {
            let (start, repeat) = (stops.len(), f32::from(repeat));
            let backwards = self.mirrored && (first + repeat) % 2.0 != 0.0;
            let share = |share: f32| (repeat + if backwards { 1.0 - share } else { share }) / count;
            stops.extend(self.ramp.0.iter().map(|stop| (share(stop.0), stop.1)));
            if backwards {
                stops[start..].reverse();
            }
        }
        let opacity = stops[0].1.opacity;
        if stops.iter().any(|stop| stop.1.opacity != opacity) {
            let area = Rect { x: first - SLACK, width: count + 2.0 * SLACK, ..reach };
            let strip = Item::Image(d.image(strip(&Ramp(stops))), area);
            return Some(Item::clipped(path, vec![Item::transformed(place, vec![strip])]));
        }
        // A skewed gradient runs at right angles to its bands, and not along its own x axis.
        let (from, steepness) =
            (place.apply(Point::new(first, 0.0)), back.a.powi(2) + back.c.powi(2));
        let to =
            Point::new(from.x + count * back.a / steepness, from.y + count * back.c / steepness);
        let stops = stops.iter().map(|stop| (stop.0, d.toned(stop.1.color))).collect();
        let paint = Paint::Linear { from: within_bounds(from), to: within_bounds(to), stops };
        (opacity > 0.0).then(|| Item::filled(path, Fill { paint, opacity }))
    }
}

/// A shading has one opacity, so a ramp that fades becomes an image.
fn strip(ramp: &Ramp) -> Pixels {
    const STEPS: u16 = 512;
    let pixel = |step| ramp.at((f32::from(step) + 0.5) / f32::from(STEPS)).pixel();
    Pixels { width: STEPS.into(), height: 1, rgba: (0..STEPS).map(pixel).collect() }
}

pub struct Central {
    center: Point,
    outline: Path,
    place: Transform,
    wrap: Wrap,
    /// The share of the outline's size, across and down, that has the centre's colour.
    focus: Point,
    /// From the outline inwards.
    ramp: Ramp,
    /// The inks of the outline's corners, unless the ramp holds for all. The last goes on.
    corners: Vec<Ink>,
}

impl Central {
    pub fn read(flags: u32, wrap: Wrap, mut r: Reader<'_>) -> Option<Self> {
        let (inner, center) = (Ink::of(r.u32()), geometry::point(&mut r, 0)?);
        let mut corners = r.counted(4, |r| Ink::of(r.u32()))?;
        let outline = match flags & OUTLINE_IS_PATH {
            0 => Path::polygon(geometry::counted(&mut r, 0)?),
            _ => geometry::path(r.sized()?)?,
        };
        let (place, outer) = (own_transform(&mut r, flags)?, *corners.first()?);
        let ramp = Ramp::read(&mut r, flags, outer, inner)?;
        let focus =
            if flags & FOCUS == 0 { Point::default() } else { geometry::point(r.skip(4), 0)? };
        if flags & OWN_COLORS != 0 || corners.iter().all(|&ink| ink == outer) {
            corners.clear();
        }
        Some(Self { center, outline, place, wrap, focus, ramp, corners })
    }

    /// At `share` of the way from a corner to the centre.
    pub fn ink(&self, corner: usize, share: f32) -> Ink {
        match self.corners.get(corner).or(self.corners.last()) {
            Some(ink) => ink.mix(self.ramp.at(1.0), share),
            None => self.ramp.at(share),
        }
    }

    /// The path is in points.
    pub fn fill(&self, path: Path, d: &mut Device<'_, '_>) -> Option<Item> {
        /// Enough for the eye, where a bell curve comes with 256 stops.
        const MOST_RINGS: usize = 32;
        let place = self.place.then(d.transform());
        // Flattened in points, where the tolerance holds, and taken back for the focus.
        let back = place.inverse()?;
        d.spend(self.outline.segments.len()).then_some(())?;
        let figures = polygons::flattened(&transformed(self.outline.clone(), place));
        let outline: Polygon = figures.into_iter().next()?.0;
        let mut shares: Vec<f32> = self.ramp.0.iter().map(|stop| stop.0).collect();
        if shares.len() > MOST_RINGS {
            shares = (0..=MOST_RINGS).map(|ring| ring as f32 / MOST_RINGS as f32).collect();
        }
        d.spend(2 * outline.len() * shares.len() + self.ramp.0.len() + self.corners.len())
            .then_some(())?;
        let Self { center, focus, .. } = *self;
        let vertex = |corner: usize, share: f32| {
            let (corner, own) =
                (corner % outline.len(), back.apply(outline[corner % outline.len()]));
            let inner = Point::new(toward(center, own, focus.x).x, toward(center, own, focus.y).y);
            let at = within_bounds(place.apply(toward(own, inner, share)));
            (at, d.toned(self.ink(corner, share).color))
        };
        let mut mesh = Vec::new();
        for n in 0..outline.len() {
            for ring in shares.windows(2) {
                let [a, b, c, d] =
                    [(n, 0), (n + 1, 0), (n + 1, 1), (n, 1)].map(|(n, side)| vertex(n, ring[side]));
                mesh.push([a, b, c]);
                mesh.extend((c.0 != d.0).then_some([a, c, d]));
            }
            if focus != Point::default() {
                let (a, b) = (vertex(n, 1.0), vertex(n + 1, 1.0));
                mesh.push([a, b, (within_bounds(place.apply(center)), a.1)]);
            }
        }
        let opacity = self.ink(0, 0.5).opacity;
        let inks = self.ramp.0.iter().map(|stop| &stop.1).chain(&self.corners);
        if { inks }.any(|ink| ink.opacity != opacity) {
            d.lacks(Shortfall::Simplified("the fading of a gradient that has a centre"));
        }
        let own = Rect::around(outline);
        let own = Rect::new(own.x - 1.0, own.y - 1.0, own.width + 2.0, own.height + 2.0);
        if self.wrap != Wrap::Nothing && !own.contains(Rect::around(path.points())) {
            d.lacks(Shortfall::Simplified("the repeats of a gradient that has a centre"));
        }
        Some(Item::filled(path, Fill { paint: Paint::Mesh(mesh), opacity }))
    }
}
