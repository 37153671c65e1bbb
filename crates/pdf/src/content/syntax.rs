//! The operands and operators of a content stream, as short as they can be written.

use page::{Color, Path, Point, Segment, Transform};
use pdf_writer::Ref;

/// Beyond this, a length is an error upstream, and readers overflow.
const LARGEST: f32 = 8e6;

#[derive(Default)]
pub struct Ops {
    pub bytes: Vec<u8>,
    /// Those that are named, with repeats.
    pub resources: Vec<Ref>,
}

/// A length in the stream's steps.
pub fn thousandths(value: f32) -> i64 {
    steps(value, 1e3)
}

#[inline]
fn steps(value: f32, per_unit: f64) -> i64 {
    let scaled = f64::from(value.clamp(-LARGEST, LARGEST)) * per_unit;
    (scaled + 0.5f64.copysign(scaled)) as i64
}

impl Ops {
    #[inline]
    pub fn raw(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    /// Writes `value` divided by ten to the power `PLACES`.
    #[inline]
    pub fn decimal<const PLACES: usize>(&mut self, value: i64) -> &mut Self {
        // Written from the middle backwards, so that a block of fixed size can be copied.
        const LONGEST: usize = 24;
        let mut digits = [0; 2 * LONGEST];
        let mut at = LONGEST;
        let mut put = |byte| {
            at -= 1;
            digits[at] = byte;
        };
        let mut rest = value.unsigned_abs();
        let mut fraction = false;
        for _ in 0..PLACES {
            fraction |= !rest.is_multiple_of(10);
            if fraction {
                put(b'0' + (rest % 10) as u8);
            }
            rest /= 10;
        }
        if fraction {
            put(b'.');
        } else if rest == 0 {
            put(b'0');
        }
        while rest > 0 {
            put(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
        if value < 0 {
            put(b'-');
        }
        let end = self.bytes.len() + LONGEST - at;
        self.bytes.extend_from_slice(&digits[at..at + LONGEST]);
        self.bytes.truncate(end);
        self
    }

    #[inline]
    pub fn number(&mut self, value: f32) -> &mut Self {
        self.decimal::<3>(thousandths(value)).raw(" ")
    }

    pub fn point(&mut self, point: Point) -> &mut Self {
        self.number(point.x).number(point.y)
    }

    pub fn matrix(&mut self, m: Transform) -> &mut Self {
        for factor in [m.a, m.b, m.c, m.d] {
            self.decimal::<6>(steps(factor, 1e6)).raw(" ");
        }
        self.number(m.e).number(m.f)
    }

    pub fn resource(&mut self, id: Ref) -> &mut Self {
        if !self.resources.iter().rev().take(2).any(|&recent| recent == id) {
            self.resources.push(id);
        }
        self.raw("/R").decimal::<0>(id.get().into()).raw(" ")
    }

    pub fn color(&mut self, color: Color) -> &mut Self {
        for level in [color.r, color.g, color.b] {
            self.number(f32::from(level) / 255.0);
        }
        self
    }

    /// Tells whether there was anything to write.
    pub fn path(&mut self, path: &Path, transform: Transform) -> bool {
        let at = |point| transform.apply(point);
        let mut started = false;
        for segment in &path.segments {
            match *segment {
                Segment::Close if !started => continue,
                Segment::Move(to) => self.point(at(to)).raw("m\n"),
                Segment::Line(to) | Segment::Cubic(_, _, to) if !started => {
                    self.point(at(to)).raw("m\n")
                }
                Segment::Line(to) => self.point(at(to)).raw("l\n"),
                Segment::Cubic(a, b, to) => self.point(at(a)).point(at(b)).point(at(to)).raw("c\n"),
                Segment::Close => self.raw("h\n"),
            };
            started = true;
        }
        started
    }

    /// Printable ASCII, in a literal string.
    #[inline]
    pub fn string_bytes(&mut self, text: &[u8]) -> &mut Self {
        let is_special = |byte: &u8| matches!(byte, b'(' | b')' | b'\\');
        if !text.iter().fold(false, |any, byte| any | is_special(byte)) {
            self.bytes.extend_from_slice(text);
            return self;
        }
        for byte in text {
            self.bytes.extend(is_special(byte).then_some(b'\\').into_iter().chain([*byte]));
        }
        self
    }

    /// Two bytes of a literal string.
    #[inline]
    pub fn string_unit(&mut self, unit: u16) {
        if unit < 0x100 && !matches!(unit as u8, b'(' | b')' | b'\\' | b'\r') {
            return self.bytes.extend_from_slice(&unit.to_be_bytes());
        }
        for byte in unit.to_be_bytes() {
            match byte {
                b'(' | b')' | b'\\' => self.bytes.extend_from_slice(&[b'\\', byte]),
                b'\r' => self.bytes.extend_from_slice(b"\\r"),
                _ => self.bytes.push(byte),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_always_finite() {
        let mut ops = Ops::default();
        for value in [0.0, -0.0001, 0.05, -12.5, 100.0, 1.2346, f32::NAN, f32::INFINITY] {
            ops.number(value);
        }
        assert_eq!(ops.bytes, b"0 0 .05 -12.5 100 1.235 0 8000000 ");
    }
}
