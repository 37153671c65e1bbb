//! EMF+ records, which are played only when the file has no EMF twin of them.

mod drawing;
mod objects;

use std::mem::swap;

use page::{Path, Point, Rect, Transform};
use rustc_hash::FxHashMap;

use super::records::transform;
use crate::Error;
use crate::bytes::Reader;
use crate::gdi::{Device, State};
use objects::Object;

const CONTINUED: u16 = 0x8000;
const AFTER: u16 = 0x2000;
const MOST_SAVED: usize = 1024;

pub struct Plus {
    /// EMF+ has a state of its own beside that of the EMF records.
    state: State,
    saved: Vec<(u32, State)>,
    objects: FxHashMap<u8, Object>,
    /// An object that is spread over several records.
    partial: Vec<u8>,
    dots_per_inch: f32,
}

fn rect(r: &mut Reader<'_>, flags: u16) -> Rect {
    let (corner, size) = (objects::point(r, flags), objects::point(r, flags));
    Rect::new(corner.x, corner.y, size.x, size.y)
}

impl Plus {
    pub fn new(device: &Device<'_, '_>) -> Self {
        let mut state = device.state.clone();
        (state.mapping, state.opaque) =
            (crate::gdi::Mapping::stretched(Point::new(1.0, 1.0)), false);
        Self {
            state,
            saved: Vec::new(),
            objects: FxHashMap::default(),
            partial: Vec::new(),
            dots_per_inch: 96.0,
        }
    }

    /// Plays the records of one comment.
    pub fn play(&mut self, mut rest: Reader<'_>, device: &mut Device<'_, '_>) -> Result<(), Error> {
        swap(&mut self.state, &mut device.state);
        while rest.0.len() >= 12 {
            device.next_record()?;
            let (kind, flags, length) = (rest.u16(), rest.u16(), rest.u32() as usize);
            self.record(
                kind,
                flags,
                &mut Reader(rest.skip(4).take(length.saturating_sub(12))),
                device,
            )?;
        }
        swap(&mut self.state, &mut device.state);
        Ok(())
    }

    /// The pixels in a point, inch, 300th of an inch or millimetre. Other units are pixels.
    fn pixels(&self, unit: u32) -> f32 {
        [72.0, 1.0, 300.0, 25.4]
            .get(unit.wrapping_sub(3) as usize)
            .map_or(1.0, |per_inch| self.dots_per_inch / per_inch)
    }

    fn record(
        &mut self,
        kind: u16,
        flags: u16,
        r: &mut Reader<'_>,
        d: &mut Device<'_, '_>,
    ) -> Result<(), Error> {
        let world = &mut d.state.mapping.world;
        let mut apply = |change: Transform| {
            *world = if flags & AFTER == 0 { change.then(*world) } else { world.then(change) }
        };
        match kind {
            0x4001 => self.dots_per_inch = r.skip(8).u32().max(1) as f32,
            0x4008 => self.object(flags, *r),
            0x4025 | 0x4028 if self.saved.len() < MOST_SAVED => {
                self.saved.push((r.u32(), d.state.clone()))
            }
            0x4026 | 0x4029 => {
                let wanted = r.u32();
                let found = self.saved.iter().rposition(|saved| saved.0 == wanted);
                if let Some((_, state)) = found.and_then(|index| self.saved.drain(index..).next()) {
                    d.state = state;
                }
            }
            0x402a => *world = transform(r),
            0x402b => *world = Transform::IDENTITY,
            0x402c => apply(transform(r)),
            0x402d => apply(Transform::translate(r.f32(), r.f32())),
            0x402e => apply(Transform::scale(r.f32(), r.f32())),
            0x402f => apply(Transform::rotate(r.f32())),
            0x4030 => {
                let scale = self.pixels((flags & 255).into()) * r.f32();
                d.state.mapping.viewport_extent = Point::new(scale, scale);
            }
            0x4031 | 0x4034 => d.reset_clip(),
            0x4032 => clip(d, Path::rect(rect(r, 0)), flags),
            0x4033 => {
                let path = self.path(flags, d);
                clip(d, path, flags);
            }
            _ => return self.draw(kind, flags, r, d),
        }
        Ok(())
    }

    fn object(&mut self, flags: u16, mut r: Reader<'_>) {
        let total = if flags & CONTINUED == 0 { 0 } else { r.u32() as usize };
        self.partial.extend_from_slice(r.0);
        if self.partial.len() >= total {
            self.objects.remove(&(flags as u8));
            self.objects.extend(
                Object::read(flags >> 8 & 0x7f, Reader(&self.partial))
                    .map(|object| (flags as u8, object)),
            );
            self.partial.clear();
        }
    }

    fn path(&self, flags: u16, d: &mut Device<'_, '_>) -> Path {
        let Some(Object::Path(path)) = self.objects.get(&(flags as u8)) else {
            return Path::default();
        };
        d.count_segments(path);
        path.clone()
    }
}

fn clip(d: &mut Device<'_, '_>, path: Path, flags: u16) {
    // The modes are GDI's, but for the number of "replace".
    d.combine_clip(
        d.mapped(path),
        match flags >> 8 & 15 {
            0 => 5,
            mode => mode.into(),
        },
    );
}
