//! Reads off a display list where each letter ends up, with no help from the layout's own check.

use page::{GlyphRun, Item, Page, Point, Rect, Segment, Transform};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sight {
    Shown,
    /// Wholly outside a clip.
    CutAway,
    /// Wholly outside the paper.
    OffPaper,
}

/// The lower-case letters of a page.
pub fn letters(page: &Page) -> Vec<(char, Sight)> {
    let mut reader =
        Reader { paper: Rect::new(0.0, 0.0, page.width, page.height), found: Vec::new() };
    reader.items(&page.items, Transform::IDENTITY, &[]);
    reader.found
}

struct Reader {
    paper: Rect,
    found: Vec<(char, Sight)>,
}

impl Reader {
    fn items(&mut self, items: &[Item], transform: Transform, clips: &[Rect]) {
        for item in items {
            match item {
                Item::Text(run) => self.run(run, transform, clips),
                Item::Group(group) => {
                    let transform = group.transform.then(transform);
                    let corners =
                        group.clip.iter().flat_map(|path| &path.segments).filter_map(|segment| {
                            match *segment {
                                Segment::Move(Point { x, y }) | Segment::Line(Point { x, y }) => {
                                    Some(Rect::new(x, y, 0.0, 0.0))
                                }
                                _ => None,
                            }
                        });
                    let clip = corners.reduce(Rect::union).map(|clip| transform.bounds(clip));
                    self.items(&group.items, transform, &[clips, clip.as_slice()].concat());
                }
                _ => {}
            }
        }
    }

    fn run(&mut self, run: &GlyphRun, transform: Transform, clips: &[Rect]) {
        let mut x = run.origin.x;
        for glyph in &run.glyphs {
            let (width, height) = (glyph.advance * run.size * run.x_scale, run.size / 2.0);
            let rect = transform.bounds(Rect::new(x, run.origin.y - height, width, height));
            let outside = |area: &Rect| {
                let common = area.intersection(rect);
                common.width <= 0.0 || common.height <= 0.0
            };
            let sight = match (clips.iter().any(outside), outside(&self.paper)) {
                (true, _) => Sight::CutAway,
                (false, true) => Sight::OffPaper,
                (false, false) => Sight::Shown,
            };
            let letter =
                run.text.get(glyph.cluster as usize..).and_then(|rest| rest.chars().next());
            self.found
                .extend(letter.filter(char::is_ascii_lowercase).map(|letter| (letter, sight)));
            x += width;
        }
    }
}
