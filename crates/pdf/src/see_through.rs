//! See-through fills without transparency, for PDF/A-1.
//!
//! Such a fill is painted opaque, mixed with white. What it covers is then painted again inside
//! it, in the colours that it would have shown in. Pictures keep their own colours.

use page::{Color, Figure, Fill, GlyphRun, Group, Item, Paint, Path, Rect, Transform};

/// In square points. A smaller shape, such as a marker in a plot, hides no word.
const LEAST_AREA: f32 = 100.0;
/// For a whole page, since each shape may cover all that came before it.
const MOST_COMPARISONS: usize = 2_000_000;
const MOST_COPIES: usize = 50_000;

/// Where an item stands.
#[derive(Clone, Copy)]
struct Setting {
    to_page: Transform,
    opacity: f32,
    /// On the page; a rectangle around the real clip.
    clip: Rect,
}

struct Painted<'a> {
    item: &'a Item,
    setting: Setting,
    /// On the page.
    bounds: Rect,
}

#[derive(Default)]
struct Flattener<'a> {
    painted: Vec<Painted<'a>>,
    comparisons: usize,
    copies: usize,
}

pub fn flattened(items: &[Item]) -> Vec<Item> {
    let clip = Rect::from_edges(-16_000.0, -16_000.0, 16_000.0, 16_000.0);
    Flattener::default().items(items, Setting { to_page: Transform::IDENTITY, opacity: 1.0, clip })
}

impl<'a> Flattener<'a> {
    fn items(&mut self, items: &'a [Item], setting: Setting) -> Vec<Item> {
        let mut flat = Vec::with_capacity(items.len());
        for item in items {
            match item {
                Item::Group(group) => {
                    let to_page = group.transform.then(setting.to_page);
                    let clip =
                        group.clip.as_ref().map(|clip| to_page.bounds(Rect::around(clip.points())));
                    let clip = clip.map_or(setting.clip, |clip| clip.intersection(setting.clip));
                    let items = self.items(
                        &group.items,
                        Setting { to_page, opacity: setting.opacity * group.opacity, clip },
                    );
                    flat.push(Item::Group(Box::new(Group {
                        items,
                        clip: group.clip.clone(),
                        ..**group
                    })));
                }
                Item::Figure(figure)
                    if let Some(fill) = &figure.fill
                        && fill.opacity * setting.opacity < 1.0 =>
                {
                    // The edge goes over what shows through.
                    let path = || figure.path.clone();
                    flat.push(Item::Figure(Box::new(Figure {
                        stroke: None,
                        ..(**figure).clone()
                    })));
                    flat.extend(self.show_through(&figure.path, fill, setting));
                    flat.extend(figure.stroke.clone().map(|stroke| Item::stroked(path(), stroke)));
                }
                _ => {
                    let bounds = extent(item)
                        .map(|own| setting.to_page.bounds(own).intersection(setting.clip));
                    self.painted.extend(bounds.map(|bounds| Painted { item, setting, bounds }));
                    flat.push(item.clone());
                }
            }
        }
        flat
    }

    fn show_through(&mut self, path: &Path, fill: &Fill, setting: Setting) -> Option<Item> {
        let area = setting.to_page.bounds(Rect::around(path.points()));
        let is_affordable = self.comparisons < MOST_COMPARISONS && self.copies < MOST_COPIES;
        if area.width * area.height < LEAST_AREA || fill.opacity <= 0.0 || !is_affordable {
            return None;
        }
        let tint = match &fill.paint {
            Paint::Solid(color) => *color,
            Paint::Linear { stops, .. } | Paint::Radial { stops, .. } => {
                stops.first()?.1.mix(stops.last()?.1, 0.5)
            }
            _ => Color::WHITE,
        };
        let veil = |color: Color| color.mix(tint, fill.opacity * setting.opacity);
        let covered = self.painted.iter().filter(|earlier| {
            let shared = earlier.bounds.intersection(area);
            shared.width > 0.0 && shared.height > 0.0
        });
        let again = |earlier: &Painted| {
            let placed =
                Item::transformed(earlier.setting.to_page, vec![veiled(earlier.item, veil)]);
            Item::clipped(Path::rect(earlier.setting.clip), vec![placed])
        };
        let copies: Vec<Item> = covered.map(again).collect();
        self.comparisons += self.painted.len();
        self.copies += copies.len();
        let from_page = setting.to_page.inverse().filter(|_| !copies.is_empty())?;
        Some(Item::clipped(path.clone(), vec![Item::transformed(from_page, copies)]))
    }
}

fn veiled(item: &Item, veil: impl Fn(Color) -> Color) -> Item {
    match item.clone() {
        // Without its text, so that it does not copy twice.
        Item::Text(run) => {
            Item::Text(GlyphRun { color: veil(run.color), text: String::new(), ..run })
        }
        Item::Rect(rect, color) => Item::Rect(rect, veil(color)),
        Item::Figure(mut figure) => {
            if let Some(Fill { paint: Paint::Solid(color), .. }) = &mut figure.fill {
                *color = veil(*color);
            }
            if let Some(stroke) = &mut figure.stroke {
                stroke.color = veil(stroke.color);
            }
            Item::Figure(figure)
        }
        other => other,
    }
}

/// Generously, for an item that paints anything.
fn extent(item: &Item) -> Option<Rect> {
    let widened = |rect: Rect, by: f32| {
        Rect::new(rect.x - by, rect.y - by, rect.width + 2.0 * by, rect.height + 2.0 * by)
    };
    match item {
        Item::Text(run) => {
            Some(widened(Rect::new(run.origin.x, run.origin.y, run.width(), 0.0), run.size))
        }
        Item::Rect(rect, _) | Item::Image(_, rect) => Some(*rect),
        Item::Figure(figure) => Some(widened(
            Rect::around(figure.path.points()),
            figure.stroke.as_ref().map_or(0.0, |stroke| stroke.width.max(1.0)),
        )),
        _ => None,
    }
}
