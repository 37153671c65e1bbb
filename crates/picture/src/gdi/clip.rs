//! Clipping.

use std::mem::take;
use std::rc::Rc;

use page::{Item, Path, Rect};

use super::Device;

/// Paths in points, all of which clip.
pub type Clip = Rc<Vec<Rc<Path>>>;

/// Older paths give way beyond this, since each one nests a group.
const DEEPEST: usize = 12;
/// So many path segments count as one record.
const SEGMENTS_PER_RECORD: usize = 8;

const INTERSECT: u32 = 1;
const SUBTRACT: u32 = 4;
const REPLACE: u32 = 5;

impl Device<'_, '_> {
    pub fn emit(&mut self, item: Item) {
        if !Rc::ptr_eq(&self.pending.1, &self.state.clip) && self.pending.1 != self.state.clip {
            self.flush();
        }
        self.pending.1 = self.state.clip.clone();
        self.pending.0.push(item);
    }

    pub(super) fn flush(&mut self) {
        let mut items = take(&mut self.pending.0);
        for path in self.pending.1.iter().rev() {
            self.work += path.segments.len() / SEGMENTS_PER_RECORD;
            items = vec![Item::clipped(Path::clone(path), items)];
        }
        self.items.append(&mut items);
    }

    /// Counts a path that one record may use again and again.
    pub fn count_segments(&mut self, path: &Path) {
        self.work += path.segments.len() / SEGMENTS_PER_RECORD;
    }

    pub fn reset_clip(&mut self) {
        self.state.clip = Rc::default();
    }

    /// Combines a path in points with the clip, by one of Windows' region modes.
    pub fn combine_clip(&mut self, mut path: Path, mode: u32) {
        match mode {
            INTERSECT => {}
            REPLACE => self.reset_clip(),
            SUBTRACT => {
                path.segments.extend(
                    Path::rect(Rect::new(-1.0, -1.0, self.size.0 + 2.0, self.size.1 + 2.0))
                        .segments,
                );
                path.even_odd = true;
            }
            // A union shows at least what either part does.
            _ => return self.reset_clip(),
        }
        if path.segments.is_empty() {
            path = Path::rect(Rect::default());
        }
        let clip = Rc::make_mut(&mut self.state.clip);
        if clip.len() == DEEPEST {
            clip.remove(0);
        }
        clip.push(Rc::new(path));
    }

    pub fn intersect_clip(&mut self, area: Rect) {
        self.combine_clip(self.mapped(Path::rect(area)), INTERSECT);
    }

    pub fn exclude_clip(&mut self, area: Rect) {
        self.combine_clip(self.mapped(Path::rect(area)), SUBTRACT);
    }

    pub(super) fn clip_to_region(&mut self, rects: &[Rect]) {
        self.work += rects.len();
        if rects.is_empty() {
            self.reset_clip()
        } else {
            self.combine_clip(self.mapped(region(rects)), REPLACE)
        }
    }

    pub fn clip_to_pixels(&mut self, rects: &[Rect], mode: u32) {
        let mut path = region(rects);
        path.map_points(|point| super::within_bounds(self.output.apply(point)));
        self.combine_clip(path, mode);
    }

    pub fn fill_region(&mut self, rects: &[Rect], brush: &super::Brush) {
        self.work += rects.len();
        self.fill_with(region(rects), brush);
    }
}

fn region(rects: &[Rect]) -> Path {
    Path {
        segments: rects.iter().flat_map(|rect| Path::rect(*rect).segments).collect(),
        even_odd: false,
    }
}
