//! WordArt, as text stretched to fill its box.

use model::{CharFormat, Color, Shape, ShapePaint};
use page::{GlyphRun, Group, Item, Transform};
use picture::{Size, set_line};

use crate::Job;

/// The size at which the text is set before it is stretched.
const EM: f32 = 36.0;
/// The height of capitals and the depth of descenders, in ems: it is the ink that fills the box.
const ASCENT: f32 = 0.72;
const DESCENT: f32 = 0.21;

fn main_color(paint: &ShapePaint) -> Color {
    match paint {
        ShapePaint::Solid(color) => *color,
        ShapePaint::Linear { stops, .. } | ShapePaint::Radial { stops, .. } => stops
            .iter()
            .map(|stop| stop.1)
            .min_by(|a, b| a.luma().total_cmp(&b.luma()))
            .unwrap_or_default(),
        ShapePaint::Pattern { foreground, .. } | ShapePaint::Hatch { foreground, .. } => {
            *foreground
        }
        ShapePaint::Texture(_) | ShapePaint::Stretched(_) => Color::rgb(128, 128, 128),
    }
}

impl Job<'_, '_, '_> {
    pub fn word_art(
        &mut self,
        text: &str,
        format: &CharFormat,
        shape: &Shape,
        size: Size,
    ) -> Vec<Item> {
        let face = self.shaper.library().resolve(
            &self.artist.document.fonts[format.font],
            format.bold,
            format.italic,
        );
        let lines: Vec<_> = text
            .split(char::is_control)
            .filter(|line| !line.is_empty())
            .map(|line| set_line(self.shaper, &face, line, EM))
            .collect();
        let width_of = |line: &[GlyphRun]| line.iter().map(GlyphRun::width).sum::<f32>();
        let width = lines.iter().map(|line| width_of(line)).fold(1.0, f32::max);
        let descent = if text.contains(['g', 'j', 'p', 'q', 'y']) { DESCENT } else { 0.0 };
        let height = EM * (lines.len().max(1) as f32 - 1.0 + ASCENT + descent);
        let fill = shape.fill.as_ref().map(|fill| (main_color(&fill.paint), false));
        let (mut items, mut copies) = (Vec::new(), true);
        for (color, hollow) in fill.into_iter().chain(shape.line.map(|line| (line.color, true))) {
            for (index, line) in lines.iter().enumerate() {
                let indent = (width - width_of(line)) / 2.0;
                for run in line {
                    let text = if copies { run.text.clone() } else { String::new() };
                    let mut item = Item::Text(GlyphRun { color, hollow, text, ..run.clone() });
                    item.translate(indent, EM * (index as f32 + ASCENT));
                    items.push(item);
                }
            }
            copies = false;
        }
        let opacity = shape.fill.as_ref().map_or(1.0, |fill| fill.opacity);
        vec![Item::Group(Box::new(Group {
            transform: Transform::scale(size.0.max(1.0) / width, size.1.max(1.0) / height),
            clip: None,
            opacity,
            items,
        }))]
    }
}
