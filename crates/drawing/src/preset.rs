//! Office's numbered shapes, read from `presets.txt`, whose head explains its notation.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use page::{Path, Point, Rect, Segment};
use picture::{Ellipse, Size};

use crate::shape::{Outline, Part};

const TABLE: &str = include_str!("presets.txt");
const SIDE: f32 = 21_600.0;
const MIDDLE: f32 = SIDE / 2.0;
/// How far a quarter ellipse's control points lie towards its corner.
const KAPPA: f32 = 0.552_284_8;

/// The default adjust values, the path and the text area.
fn find(number: u16) -> Option<[&'static str; 3]> {
    let number = number.to_string();
    TABLE.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let mut columns = line.split('|');
        let listed = columns.next()?.split(' ').any(|word| word == number);
        listed.then(|| [(); 3].map(|()| columns.next().unwrap_or_default()))
    })
}

pub fn is_known(number: u16) -> bool {
    find(number).is_some()
}

pub fn outline(number: u16, adjust: &[Option<i32>; 8], size: Size) -> Option<Outline> {
    let [defaults, path, text] = find(number)?;
    let mut defaults = defaults.split_whitespace().map(|value| value.parse().unwrap_or(0));
    let adjust = adjust.map(|stated| stated.or(defaults.next()).unwrap_or(0) as f32);
    let mut pen =
        Pen { adjust, size, parts: Vec::new(), open: Part::default(), at: Point::default() };
    let words: Vec<&str> = path.split_whitespace().collect();
    for command in words.chunk_by(|_, next| !next.starts_with(|c: char| c.is_ascii_uppercase())) {
        let values: Vec<f32> = command[1..].iter().map(|word| pen.value(word)).collect();
        pen.run(command[0], &values);
    }
    pen.run("E", &[]);
    let scaled = |p: Point| {
        Point::new(
            (p.x / SIDE).clamp(-100.0, 100.0) * size.0,
            (p.y / SIDE).clamp(-100.0, 100.0) * size.1,
        )
    };
    let edges: Vec<f32> = text.split_whitespace().map(|word| pen.value(word)).collect();
    let [left, top, right, bottom] = edges.try_into().unwrap_or([0.0, 0.0, SIDE, SIDE]);
    let (near, far) = (scaled(Point::new(left, top)), scaled(Point::new(right, bottom)));
    pen.parts.iter_mut().for_each(|part| part.path.map_points(scaled));
    Some(Outline { parts: pen.parts, text_area: Rect::from_edges(near.x, near.y, far.x, far.y) })
}

struct Pen {
    adjust: [f32; 8],
    size: Size,
    parts: Vec<Part>,
    open: Part,
    at: Point,
}

impl Pen {
    fn value(&self, sum: &str) -> f32 {
        let product =
            |term: &str| term.split('*').map(|factor| self.factor(factor)).product::<f32>();
        let difference =
            |part: &str| part.split('-').map(product).reduce(|a, b| a - b).unwrap_or(0.0);
        sum.split('+').map(difference).sum()
    }

    fn factor(&self, factor: &str) -> f32 {
        let shorter = self.size.0.min(self.size.1);
        match factor.as_bytes() {
            [letter @ b'a'..=b'h'] => self.adjust[usize::from(letter - b'a')],
            b"w" => SIDE,
            b"m" => MIDDLE,
            b"p" => shorter / self.size.0.max(0.01),
            b"q" => shorter / self.size.1.max(0.01),
            _ => factor.parse().unwrap_or(0.0),
        }
    }

    fn push(&mut self, segment: Segment) {
        if let Segment::Move(to) | Segment::Line(to) | Segment::Cubic(_, _, to) = segment {
            self.at = to;
        }
        self.open.path.segments.push(segment);
    }

    fn run(&mut self, command: &str, values: &[f32]) {
        let points: Vec<Point> =
            values.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)).collect();
        match (command, values) {
            ("M", _) => {
                Path::polyline(points).segments.into_iter().for_each(|segment| self.push(segment))
            }
            ("L", _) => points.into_iter().for_each(|to| self.push(Segment::Line(to))),
            ("C", _) => points
                .as_chunks()
                .0
                .iter()
                .for_each(|&[a, b, to]| self.push(Segment::Cubic(a, b, to))),
            ("X" | "Y", _) => points
                .into_iter()
                .enumerate()
                .for_each(|(index, to)| self.quarter(to, (index % 2 == 0) == (command == "X"))),
            ("Z", _) => self.push(Segment::Close),
            ("O", &[left, top, right, bottom]) => self.open.path.segments.extend(
                Ellipse::within(Rect::from_edges(left, top, right, bottom)).path().segments,
            ),
            ("A", &[radius, from, to, direction]) => {
                let [from, to] = [from, to].map(|angle| (angle / 65_536.0).to_radians());
                circle(radius).arc(
                    &mut self.open.path,
                    from,
                    direction * (direction * (to - from)).rem_euclid(TAU),
                );
            }
            ("S", &[rays, inner]) => self.star(rays as u8, inner),
            ("T", &[x, y, sector]) => {
                self.push(Segment::Line(if self.tip_sector() == sector as u8 {
                    self.tip()
                } else {
                    Point::new(x, y)
                }))
            }
            ("B", _) => {
                const HALF_GAP: f32 = 0.19;
                let start = circle(MIDDLE).angle_of(self.tip()) + HALF_GAP;
                circle(MIDDLE).arc(&mut self.open.path, start, TAU - 2.0 * HALF_GAP);
                self.push(Segment::Line(self.tip()));
            }
            ("N", _) => self.open.no_fill = true,
            ("F", _) => self.open.no_line = true,
            _ => {
                self.open.path.even_odd = true;
                self.parts.push(std::mem::take(&mut self.open));
            }
        }
    }

    fn quarter(&mut self, to: Point, level: bool) {
        let corner = if level { Point::new(to.x, self.at.y) } else { Point::new(self.at.x, to.y) };
        let towards = |end: Point| {
            Point::new(end.x + (corner.x - end.x) * KAPPA, end.y + (corner.y - end.y) * KAPPA)
        };
        self.push(Segment::Cubic(towards(self.at), towards(to), to));
    }

    fn star(&mut self, rays: u8, inner: f32) {
        let corner = |index: u8| {
            circle(if index.is_multiple_of(2) { MIDDLE } else { inner })
                .at(f32::from(index) * PI / f32::from(rays) - FRAC_PI_2)
        };
        self.open.path = Path::polygon((0..rays * 2).map(corner));
    }

    fn tip(&self) -> Point {
        Point::new(self.adjust[0], self.adjust[1])
    }

    /// Eighths, clockwise from the top left corner.
    fn tip_sector(&self) -> u8 {
        ((circle(MIDDLE).angle_of(self.tip()) + 0.75 * PI).rem_euclid(TAU) / TAU * 8.0) as u8
    }
}

fn circle(radius: f32) -> Ellipse {
    Ellipse { center: Point::new(MIDDLE, MIDDLE), rx: radius, ry: radius }
}

#[test]
fn every_preset_starts_with_a_move_and_stays_near_its_box() {
    for number in (0..=202).filter(|&number| is_known(number)) {
        for mut part in outline(number, &[None; 8], (100.0, 50.0)).unwrap().parts {
            assert!(matches!(part.path.segments[0], Segment::Move(_)), "{number}");
            part.path.map_points(|p| {
                assert!(
                    (-60.0..160.0).contains(&p.x) && (-30.0..80.0).contains(&p.y),
                    "{number}: {p:?}"
                );
                p
            });
        }
    }
}
