//! The EMF+ records that draw.

use page::{Fill, Item, Paint, Path, Point, Rect, Segment, Stroke};

use super::objects::{self, Ink, Object, ink, points};
use super::{Plus, rect};
use crate::bytes::Reader;
use crate::gdi::{Blit, COPY, Device, Writing, curves};
use crate::{Ellipse, Error, Pixels};

const DIRECT_COLOR: u16 = 0x8000;
const CLOSED: u16 = 0x2000;
const ON_BASELINE: u32 = 24;

fn counted(r: &mut Reader<'_>, flags: u16) -> Vec<Point> {
    let count = r.u32();
    points(r, count, flags)
}

fn rects(r: &mut Reader<'_>, flags: u16) -> Path {
    let count = (r.u32() as usize).min(r.0.len() / 8);
    Path {
        segments: (0..count).flat_map(|_| Path::rect(rect(r, flags)).segments).collect(),
        even_odd: false,
    }
}

fn arc(r: &mut Reader<'_>, flags: u16, pie: bool) -> Path {
    let (start, sweep, ellipse) = (r.f32(), r.f32(), Ellipse::within(rect(r, flags)));
    let mut path = Path::polyline(pie.then_some(ellipse.center));
    ellipse.arc(&mut path, start.to_radians(), sweep.to_radians());
    path.segments.extend(pie.then_some(Segment::Close));
    path
}

fn fill(d: &mut Device<'_, '_>, ink: Option<Ink>, path: Path) {
    if let Some((color, opacity)) = ink.filter(|ink| ink.1 > 0.0 && path.segments.len() > 1) {
        d.emit(Item::filled(d.mapped(path), Fill { paint: Paint::Solid(d.toned(color)), opacity }));
    }
}

impl Plus {
    pub(super) fn draw(
        &self,
        kind: u16,
        flags: u16,
        r: &mut Reader<'_>,
        d: &mut Device<'_, '_>,
    ) -> Result<(), Error> {
        let fills = matches!(kind, 0x400a | 0x400c | 0x400e | 0x4010 | 0x4014 | 0x401c | 0x4036);
        if fills
            && flags & DIRECT_COLOR == 0
            && let Some(Object::Brush(_, false)) = self.objects.get(&{ *r }.u8())
        {
            d.shortfall = Some("its EMF+ gradients and patterns, which become plain colours");
        }
        match kind {
            0x400a => fill(d, self.brush(flags, r), rects(r, flags)),
            0x400b => self.stroke(d, flags, rects(r, flags)),
            0x400c => fill(d, self.brush(flags, r), Path::polygon(counted(r, flags))),
            0x400d if flags & CLOSED != 0 => {
                self.stroke(d, flags, Path::polygon(counted(r, flags)))
            }
            0x400d => self.stroke(d, flags, Path::polyline(counted(r, flags))),
            0x400e => fill(d, self.brush(flags, r), Ellipse::within(rect(r, flags)).path()),
            0x400f => self.stroke(d, flags, Ellipse::within(rect(r, flags)).path()),
            0x4010 => fill(d, self.brush(flags, r), arc(r, flags, true)),
            0x4011 | 0x4012 => self.stroke(d, flags, arc(r, flags, kind == 0x4011)),
            0x4014 | 0x4015 => {
                let path = self.path(flags, d);
                if kind == 0x4014 {
                    fill(d, self.brush(flags, r), path)
                } else {
                    self.stroke(d, r.u16(), path)
                }
            }
            0x4019 => {
                let points = counted(r, flags);
                let mut path = Path::polyline(points.first().copied());
                path.segments.extend(curves(points.get(1..).unwrap_or_default()));
                self.stroke(d, flags, path);
            }
            0x401a | 0x401b => return self.image(kind == 0x401b, flags, r, d),
            0x401c => self.string(flags, r, d),
            0x4036 => self.placed_string(flags, r, d),
            0x4013 | 0x4016..=0x4018 => d.shortfall = Some("its EMF+ regions and splines"),
            _ => {}
        }
        Ok(())
    }

    fn brush(&self, flags: u16, r: &mut Reader<'_>) -> Option<Ink> {
        let value = r.u32();
        match self.objects.get(&(value as u8)) {
            _ if flags & DIRECT_COLOR != 0 => Some(ink(value)),
            Some(Object::Brush(ink, _)) => Some(*ink),
            _ => None,
        }
    }

    /// A length in logical units. Unit 0 is those already.
    fn logical(&self, length: f32, unit: u32, d: &Device<'_, '_>) -> f32 {
        if unit == 0 {
            length
        } else {
            length * self.pixels(unit) / d.state.mapping.viewport_extent.x
        }
    }

    fn stroke(&self, d: &mut Device<'_, '_>, pen: u16, path: Path) {
        let Some(Object::Pen(pen, unit)) = self.objects.get(&(pen as u8)) else { return };
        let width = d.line_width(self.logical(pen.width, *unit, d));
        let stroke = Stroke {
            width,
            color: d.toned(pen.color),
            dashes: pen.dashes.iter().map(|dash| dash * width).collect(),
            ..pen.clone()
        };
        if path.segments.len() > 1 && pen.opacity > 0.0 {
            d.emit(Item::stroked(d.mapped(path), stroke));
        }
    }

    fn image(
        &self,
        by_corners: bool,
        flags: u16,
        r: &mut Reader<'_>,
        d: &mut Device<'_, '_>,
    ) -> Result<(), Error> {
        let pixels = match self.objects.get(&(flags as u8)) {
            Some(Object::Image(file)) => Pixels::decode(file, "EMF+", d.limits),
            _ => Err(Error::Unreadable("EMF+")),
        };
        let source = Some(rect(r.skip(8), 0));
        let target = if by_corners {
            let [corner, right, below] = points(r.skip(4), 3, flags)[..] else { return Ok(()) };
            Rect::from_edges(corner.x, corner.y, right.x, below.y)
        } else {
            rect(r, flags)
        };
        d.blit(pixels, Blit { target, source, from_bottom: false, operation: COPY })
    }

    /// Chooses the font and colour, and gives the font's size.
    fn dress(&self, flags: u16, r: &mut Reader<'_>, d: &mut Device<'_, '_>) -> Option<f32> {
        let Object::Font { size, unit, style, name } = self.objects.get(&(flags as u8))? else {
            return None;
        };
        let size = self.logical(*size, *unit, d);
        (d.state.text_color, d.state.font) =
            (self.brush(flags, r)?.0, objects::font(size, *style, name).into());
        Some(size)
    }

    fn string(&self, flags: u16, r: &mut Reader<'_>, d: &mut Device<'_, '_>) {
        const LINE: f32 = 1.15;
        let Some(size) = self.dress(flags, r, d) else { return };
        let (across, down) = match self.objects.get(&(r.u32() as u8)) {
            Some(Object::Alignment(across, down)) => (*across.min(&2), *down.min(&2)),
            _ => (0, 0),
        };
        let (length, area) = (r.u32(), rect(r, 0));
        let text = objects::string(r, length);
        let top =
            area.y + (area.height - text.lines().count() as f32 * LINE * size) * down as f32 / 2.0;
        d.state.text_align = [0, 6, 2][across as usize];
        for (index, line) in text.lines().enumerate() {
            let at = Point::new(
                area.x + area.width * across as f32 / 2.0,
                top + index as f32 * LINE * size,
            );
            d.write(Writing { at, text: line.to_owned(), ..Writing::default() });
        }
    }

    fn placed_string(&self, flags: u16, r: &mut Reader<'_>, d: &mut Device<'_, '_>) {
        const CHARACTERS: u32 = 1;
        let (Some(size), options, count) = (self.dress(flags, r, d), r.u32(), r.skip(4).u32())
        else {
            return;
        };
        if options & CHARACTERS == 0 {
            return d.shortfall = Some("letters that it gives only as glyph numbers");
        }
        let (text, places) = (objects::string(r, count), points(r, count, 0));
        let mut advances: Vec<f32> = places.windows(2).map(|pair| pair[1].x - pair[0].x).collect();
        advances.extend(advances.iter().any(|&advance| advance > 0.0).then_some(size / 2.0));
        d.state.text_align = ON_BASELINE;
        d.write(Writing {
            at: places.first().copied().unwrap_or_default(),
            text,
            advances,
            ..Writing::default()
        });
    }
}
