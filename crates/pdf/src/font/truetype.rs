//! Makes a TrueType file from outlines, for glyphs that cannot be copied as they are.

use page::{Path, Point, Segment};

const UNITS: f32 = 2048.0;
/// How far a curve may stray, in ems.
const TOLERANCE: f32 = 0.001;
/// Keeps the difference of two coordinates within 16 bits.
const FARTHEST: f32 = 16000.0;

struct Contours {
    /// With whether each is on the curve.
    points: Vec<(i16, i16, bool)>,
    ends: Vec<u16>,
}

/// One glyph, as the file holds it.
pub struct Glyph {
    bytes: Box<[u8]>,
    advance: i16,
    ink: [i16; 4],
    points: i16,
    contours: i16,
}

impl Glyph {
    /// From an outline and an advance in ems.
    pub fn new(path: &Path, advance: f32) -> Self {
        let contours = Contours::of(path);
        let mut bytes =
            Vec::with_capacity(12 + 2 * contours.ends.len() + 5 * contours.points.len());
        Self {
            ink: contours.write(&mut bytes),
            bytes: bytes[..].into(),
            advance: (advance * UNITS).round() as i16,
            points: contours.points.len() as i16,
            contours: contours.ends.len() as i16,
        }
    }
}

pub fn build(expected: usize, glyphs: impl IntoIterator<Item = Glyph>) -> Vec<u8> {
    /// Enough for ideographs. Room that is never written costs no memory, and growing would.
    const ROOM_PER_GLYPH: usize = 800;
    let mut glyf = Vec::with_capacity(expected * ROOM_PER_GLYPH);
    let (mut loca, mut hmtx) = (vec![0; 4], Vec::new());
    let (mut count, mut widest, mut most_points, mut most_contours) = (0u16, 0, 0, 0);
    let mut bounds = [0; 4];
    for Glyph { bytes, advance, ink, points, contours } in glyphs {
        glyf.extend_from_slice(&bytes);
        loca.extend((glyf.len() as u32).to_be_bytes());
        hmtx.extend(words(&[advance, ink[0]]));
        bounds = [
            bounds[0].min(ink[0]),
            bounds[1].min(ink[1]),
            bounds[2].max(ink[2]),
            bounds[3].max(ink[3]),
        ];
        count = count.saturating_add(1);
        widest = widest.max(advance);
        most_points = most_points.max(points);
        most_contours = most_contours.max(contours);
    }
    let [left, bottom, right, top] = bounds;
    let count = count as i16;
    #[rustfmt::skip]
    let head = words(&[
        1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, UNITS as i16, 0, 0, 0, 0, 0, 0, 0, 0,
        left, bottom, right, top, 0, 8, 2, 1, 0,
    ]);
    let hhea =
        words(&[1, 0, top, bottom, 0, widest, left, 0, right, 1, 0, 0, 0, 0, 0, 0, 0, count]);
    let maxp = words(&[1, 0, count, most_points, most_contours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
    let post = words(&[3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    assemble(vec![
        (*b"glyf", glyf),
        (*b"head", head),
        (*b"hhea", hhea),
        (*b"hmtx", hmtx),
        (*b"loca", loca),
        (*b"maxp", maxp),
        (*b"post", post),
    ])
}

pub fn words(values: &[i16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

/// A file with one more table.
pub fn with_table(file: &[u8], tag: [u8; 4], table: Vec<u8>) -> Option<Vec<u8>> {
    let own = |record: ttf_parser::TableRecord| {
        let bytes = file.get(record.offset as usize..)?.get(..record.length as usize)?;
        Some((record.tag.to_bytes(), bytes.to_vec()))
    };
    let records = ttf_parser::RawFace::parse(file, 0).ok()?.table_records;
    Some(assemble(records.into_iter().map(own).chain([Some((tag, table))]).collect::<Option<_>>()?))
}

fn assemble(mut tables: Vec<([u8; 4], Vec<u8>)>) -> Vec<u8> {
    tables.sort_by_key(|table| table.0);
    // The version, the number of tables, and the three constants of a binary search over them.
    let (count, steps) = (tables.len() as i16, tables.len().max(1).ilog2() as i16);
    let mut file = words(&[1, 0, count, 16 << steps, steps, 16 * count - (16 << steps)]);
    let mut start = file.len() + 16 * tables.len();
    for (tag, table) in &mut tables {
        let length = table.len();
        table.resize(length.next_multiple_of(4), 0);
        let sum = table
            .as_chunks()
            .0
            .iter()
            .map(|word| u32::from_be_bytes(*word))
            .fold(0, u32::wrapping_add);
        file.extend(*tag);
        file.extend([sum, start as u32, length as u32].map(u32::to_be_bytes).as_flattened());
        start += table.len();
    }
    // The outlines are most of a font, and are not copied to another place.
    let outlines = tables.iter().position(|table| table.0 == *b"glyf").unwrap_or(0);
    let mut tables = tables.into_iter().map(|table| table.1);
    tables.by_ref().take(outlines).for_each(|table| file.extend(table));
    let mut whole = tables.next().unwrap_or_default();
    whole.splice(..0, file);
    tables.for_each(|table| whole.extend(table));
    whole
}

impl Contours {
    fn of(path: &Path) -> Self {
        let points = Vec::with_capacity(3 * path.segments.len());
        let mut contours = Self { points, ends: Vec::new() };
        let mut at = Point::default();
        for segment in path.segments.iter().take(i16::MAX as usize / 32) {
            match *segment {
                Segment::Move(to) => {
                    contours.close();
                    at = contours.push(to, true);
                }
                Segment::Line(to) => at = contours.push(to, true),
                Segment::Cubic(first, second, to) => {
                    contours.curve([at, first, second, to], 3);
                    at = to;
                }
                Segment::Close => {}
            }
        }
        contours.close();
        contours
    }

    fn push(&mut self, point: Point, on_curve: bool) -> Point {
        let units =
            |value: f32| (value * UNITS + 0.5f32.copysign(value)).clamp(-FARTHEST, FARTHEST) as i16;
        self.points.push((units(point.x), units(point.y), on_curve));
        point
    }

    fn close(&mut self) {
        let last = self.points.len().checked_sub(1).map(|last| last as u16);
        self.ends.extend(last.filter(|last| self.ends.last() != Some(last)));
    }

    /// Halves a cubic curve until quadratic ones are close enough.
    fn curve(&mut self, [a, b, c, d]: [Point; 4], halvings: u8) {
        let middle = |p: Point, q: Point| Point::new(p.x.midpoint(q.x), p.y.midpoint(q.y));
        let control = |end: Point, near: Point| {
            Point::new(1.5 * near.x - 0.5 * end.x, 1.5 * near.y - 0.5 * end.y)
        };
        let (from_start, from_end) = (control(a, b), control(d, c));
        // The error is about a tenth of the distance between the two estimates.
        let (dx, dy) = (from_start.x - from_end.x, from_start.y - from_end.y);
        if halvings == 0 || dx * dx + dy * dy < (10.0 * TOLERANCE).powi(2) {
            self.push(middle(from_start, from_end), false);
            self.push(d, true);
        } else {
            let (ab, bc, cd) = (middle(a, b), middle(b, c), middle(c, d));
            let (left, right) = (middle(ab, bc), middle(bc, cd));
            self.curve([a, ab, left, middle(left, right)], halvings - 1);
            self.curve([middle(left, right), right, cd, d], halvings - 1);
        }
    }

    /// Gives the bounds.
    fn write(&self, glyf: &mut Vec<u8>) -> [i16; 4] {
        let xs = || self.points.iter().map(|point| point.0);
        let ys = || self.points.iter().map(|point| point.1);
        let bounds =
            [xs().min(), ys().min(), xs().max(), ys().max()].map(Option::unwrap_or_default);
        if !self.points.is_empty() {
            glyf.extend(words(&[self.ends.len() as i16]));
            glyf.extend(words(&bounds));
            // No instructions follow the ends.
            glyf.extend(self.ends.iter().chain(&[0]).flat_map(|end| end.to_be_bytes()));
            let flags = glyf.len();
            glyf.extend(self.points.iter().map(|point| u8::from(point.2)));
            write_steps(glyf, flags, xs(), 0);
            write_steps(glyf, flags, ys(), 1);
            glyf.resize(glyf.len().next_multiple_of(2), 0);
        }
        bounds
    }
}

/// Appends the steps along an axis in as few bytes as they fit, and tells the flags from `flags` on.
/// A step's size cannot be predicted, so each is written without a branch.
fn write_steps(
    glyf: &mut Vec<u8>,
    flags: usize,
    places: impl ExactSizeIterator<Item = i16>,
    axis: u8,
) {
    let start = glyf.len();
    glyf.resize(start + 2 * places.len(), 0);
    let (before, steps) = glyf.split_at_mut(start);
    let (mut last, mut length) = (0, 0);
    for (flag, place) in before[flags..].iter_mut().zip(places) {
        let step = place - std::mem::replace(&mut last, place);
        let (size, moves) = (step.unsigned_abs(), step != 0);
        let is_long = size > 0xff;
        let (short, same_or_positive) = (moves & !is_long, (step >= 0) & !is_long);
        *flag |= (u8::from(short) << 1 | u8::from(same_or_positive) << 4) << axis;
        let bytes = if is_long { step.cast_unsigned() } else { size << 8 };
        steps[length..length + 2].copy_from_slice(&bytes.to_be_bytes());
        length += usize::from(moves) + usize::from(is_long);
    }
    glyf.truncate(start + length);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_built_font_reads_back() {
        let square = Path::rect(page::Rect::new(0.125, 0.0, 0.25, 0.5));
        let speck = Path::rect(page::Rect::new(-0.0625, -0.03125, 0.03125, 0.0625));
        let data = build(2, [Glyph::new(&speck, 0.0), Glyph::new(&square, 0.5)]);
        let face = ttf_parser::Face::parse(&data, 0).unwrap();
        let ink = face.glyph_bounding_box(ttf_parser::GlyphId(0)).unwrap();
        assert_eq!((ink.x_min, ink.y_min, ink.x_max, ink.y_max), (-128, -64, -64, 64));
        let ink = face.glyph_bounding_box(ttf_parser::GlyphId(1)).unwrap();
        assert_eq!((ink.x_min, ink.y_min, ink.x_max, ink.y_max), (256, 0, 768, 1024));
        assert_eq!(face.glyph_hor_advance(ttf_parser::GlyphId(1)), Some(1024));
    }
}
