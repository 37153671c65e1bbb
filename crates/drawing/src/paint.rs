//! Fills.

use std::sync::Arc;

use model::{Exceeded, Picture, ShapeFill, ShapePaint};
use page::{Fill, Group, Image, Item, Paint, Path, Point, Rect, Transform};
use picture::{Pixels, Size, hatch_tile};

use crate::pictures::PIXELS_PER_STEP;
use crate::{Job, whole};

const POINTS_PER_PIXEL: f32 = 0.75;

fn tiles(image: Image) -> Paint {
    let cell = Rect::new(
        0.0,
        0.0,
        image.width as f32 * POINTS_PER_PIXEL,
        image.height as f32 * POINTS_PER_PIXEL,
    );
    Paint::Tiles { image, cell }
}

fn pixel_tiles(pixels: Pixels) -> Paint {
    tiles(Arc::new(pixels.into_raster()))
}

impl Job<'_, '_, '_> {
    pub fn fill(&mut self, fill: &ShapeFill, path: Path, size: Size) -> Result<Item, Exceeded> {
        let paint = match &fill.paint {
            ShapePaint::Solid(color) => Paint::Solid(*color),
            ShapePaint::Linear { angle, stops } => {
                let (center, (sin, cos)) = (whole(size).center(), angle.to_radians().sin_cos());
                let reach = ((size.0 * sin).abs() + (size.1 * cos).abs()) / 2.0;
                let end = |reach: f32| Point::new(center.x - sin * reach, center.y + cos * reach);
                Paint::Linear { from: end(-reach), to: end(reach), stops: stops.clone() }
            }
            ShapePaint::Radial { center: (x, y), stops } => {
                let radius = (size.0 * x.max(1.0 - x)).hypot(size.1 * y.max(1.0 - y));
                Paint::Radial {
                    center: Point::new(x * size.0, y * size.1),
                    radius,
                    stops: stops.clone(),
                }
            }
            ShapePaint::Hatch { hatch, foreground, background } => {
                pixel_tiles(hatch_tile(hatch.lines, *foreground, Some(*background)))
            }
            ShapePaint::Pattern { picture, foreground, background } => {
                let limits = &self.artist.limits;
                let pixels = picture::decode_dib(&picture.data, limits)
                    .or_else(|_| Pixels::decode(&picture.data, "pattern", limits));
                self.artist.work += picture.data.len()
                    + pixels.as_ref().map_or(0, |pixels| pixels.rgba.len() / PIXELS_PER_STEP);
                pixels.map_or(Paint::Solid(foreground.mix(*background, 0.5)), |pixels| {
                    pixel_tiles(pixels.recolored(*background, *foreground))
                })
            }
            ShapePaint::Texture(picture) => match self.raster(picture) {
                Ok(Some(image)) => tiles(image),
                _ => return self.stretched(picture, path, size, fill.opacity),
            },
            ShapePaint::Stretched(picture) => {
                return self.stretched(picture, path, size, fill.opacity);
            }
        };
        Ok(Item::filled(path, Fill { paint, opacity: fill.opacity }))
    }

    fn stretched(
        &mut self,
        picture: &Picture,
        clip: Path,
        size: Size,
        opacity: f32,
    ) -> Result<Item, Exceeded> {
        let items = self.picture_or_placeholder(picture, size)?;
        Ok(Item::Group(Box::new(Group {
            transform: Transform::IDENTITY,
            clip: Some(clip),
            opacity,
            items,
        })))
    }

    pub fn picture_or_placeholder(
        &mut self,
        picture: &Picture,
        size: Size,
    ) -> Result<Vec<Item>, Exceeded> {
        Ok(self.picture(picture, size)?.unwrap_or_else(|format| self.unreadable(format, size)))
    }
}
