//! Filled and stroked paths.

use page::{Color, Figure, Fill, LineCap, LineJoin, Paint, Path, Stroke};
use pdf_writer::Ref;

use super::Painter;

/// A solid stroke's colour, width, cap and join.
pub type Pen = (Color, f32, LineCap, LineJoin);

impl<'a> Painter<'a> {
    pub(super) fn figure(&mut self, figure: &'a Figure) {
        self.begin_drawing();
        let (fill, stroke) = (figure.fill.as_ref(), figure.stroke.as_ref());
        self.set_opacities(
            fill.map_or(1.0, |fill| fill.opacity),
            stroke.map_or(1.0, |stroke| stroke.opacity),
        );
        let (path, stroke) = (&figure.path, stroke.filter(|stroke| stroke.opacity > 0.0));
        // Painted at once, a see-through stroke would not show the fill beneath it.
        let is_opaque = |stroke: &&Stroke| stroke.opacity * self.state.inherited_opacity >= 1.0;
        match (fill.filter(|fill| fill.opacity > 0.0), stroke.filter(is_opaque)) {
            (Some(Fill { paint: Paint::Solid(color), opacity: 1.0 }), Some(stroke)) => {
                self.set_fill(*color);
                self.set_stroke(stroke);
                let operator = if path.even_odd { "B*\n" } else { "B\n" };
                return self.repeats.write(&mut self.ops, path, operator);
            }
            (Some(fill), _) => self.fill(path, fill),
            (None, _) => {}
        }
        if let Some(stroke) = stroke {
            self.set_stroke(stroke);
            self.repeats.write(&mut self.ops, path, "S\n");
        }
    }

    fn fill(&mut self, path: &'a Path, fill: &Fill) {
        match &fill.paint {
            Paint::Solid(color) => self.set_fill(self.visible(*color, fill.opacity)),
            Paint::Tiles { cell, .. } if cell.width == 0.0 || cell.height == 0.0 => return,
            Paint::Tiles { image, cell } => {
                let (resources, file) = (&mut self.writer.resources, &mut self.writer.file);
                let image = resources.images.add(file, image, None);
                let pattern = resources.paints.tiling(file, image, *cell, self.state.to_page);
                self.ops.raw("/Pattern cs ").resource(pattern).raw("scn\n");
                self.state.fill = None;
            }
            Paint::Linear { from, to, stops } => {
                return self.gradient(path, &[from.x, from.y, to.x, to.y], stops, fill.opacity);
            }
            Paint::Mesh(mesh) if mesh.is_empty() => return,
            Paint::Mesh(mesh) => {
                let corners = mesh.iter().flatten();
                let corners: Vec<_> =
                    corners.map(|&(at, color)| (at, self.visible(color, fill.opacity))).collect();
                let shading = self.writer.resources.paints.mesh(&mut self.writer.file, &corners);
                return self.shade(path, shading);
            }
            Paint::Radial { center, radius, stops } => {
                let circles = [center.x, center.y, 0.0, center.x, center.y, radius.abs()];
                return self.gradient(path, &circles, stops, fill.opacity);
            }
        }
        self.repeats.write(&mut self.ops, path, if path.even_odd { "f*\n" } else { "f\n" });
    }

    fn gradient(&mut self, path: &Path, coordinates: &[f32], stops: &[(f32, Color)], opacity: f32) {
        let stops: Vec<_> =
            stops.iter().map(|&(share, color)| (share, self.visible(color, opacity))).collect();
        let shading =
            self.writer.resources.paints.gradient(&mut self.writer.file, coordinates, &stops);
        self.shade(path, shading);
    }

    fn shade(&mut self, path: &Path, shading: Ref) {
        self.saved(|painter| {
            painter.clip(path);
            painter.ops.resource(shading).raw("sh\n");
        });
    }

    pub(super) fn set_stroke(&mut self, stroke: &Stroke) {
        if stroke.join == LineJoin::Miter && stroke.miter_limit != self.state.miter_limit {
            self.state.miter_limit = stroke.miter_limit;
            self.ops.number(stroke.miter_limit.max(1.0)).raw("M\n");
        }
        let color = self.visible(stroke.color, stroke.opacity);
        let pen =
            stroke.dashes.is_empty().then_some((color, stroke.width, stroke.cap, stroke.join));
        if std::mem::replace(&mut self.state.pen, pen) == pen && pen.is_some() {
            return;
        }
        self.ops.color(color).raw("RG ").number(stroke.width.max(0.0)).raw("w ");
        self.ops.raw(match stroke.cap {
            LineCap::Butt => "0 J ",
            LineCap::Round => "1 J ",
            LineCap::Square => "2 J ",
        });
        self.ops.raw(match stroke.join {
            LineJoin::Miter => "0 j[",
            LineJoin::Round => "1 j[",
            LineJoin::Bevel => "2 j[",
        });
        // Dashes that all round to zero are an error.
        if stroke.dashes.iter().any(|&length| length >= 0.001) {
            for length in &stroke.dashes {
                self.ops.number(length.max(0.0));
            }
        }
        match stroke.dash_offset > 0.0 {
            true => self.ops.raw("]").number(stroke.dash_offset).raw("d\n"),
            false => self.ops.raw("]0 d\n"),
        };
    }
}
