//! Pens, brushes and fonts.

use std::rc::Rc;
use std::sync::Arc;

use model::{FontEntry, FontFamily, HatchLines};
use page::{Color, Image, LineCap, LineJoin, Paint, Rect, Stroke};

use super::{Device, bounded};
use crate::{Error, Pixels, hatch_tile};

/// One pixel of a screen, in points: the unit of patterns.
const PIXEL: f32 = 0.75;
/// The thinnest line that is drawn, in points.
const HAIRLINE: f32 = 0.25;

#[derive(Clone)]
pub enum Object {
    Pen(Option<Pen>),
    Brush(Brush),
    Font(Rc<Font>),
    Region(Rc<[Rect]>),
    Other,
}

#[derive(Clone, Copy)]
pub struct Pen {
    style: u32,
    width: f32,
    color: Color,
}

#[derive(Clone)]
pub enum Brush {
    None,
    Solid(Color),
    Hatch(HatchLines, Color),
    Pattern(Image),
}

pub struct Font {
    pub entry: FontEntry,
    /// Negative is the em, positive the whole cell, and zero the default.
    pub height: f32,
    /// Of the average character; zero is the natural one.
    pub width: f32,
    /// Anticlockwise, in degrees.
    pub angle: f32,
    pub bold: bool,
    pub italic: bool,
    pub underline: bool,
    pub strike: bool,
}

impl Default for Font {
    fn default() -> Self {
        Self::new([0; 5], &[], String::new())
    }
}

impl Font {
    /// From the numbers, flag bytes and name of a LOGFONT.
    pub fn new([height, width, angle, _, weight]: [i32; 5], flags: &[u8], name: String) -> Self {
        let flag = |index: usize| flags.get(index).copied().unwrap_or(0);
        let family = match flag(7) >> 4 {
            1 => FontFamily::Roman,
            3 => FontFamily::Modern,
            _ => FontFamily::Swiss,
        };
        let name =
            match (name.split('\0').next().unwrap_or_default().trim_start_matches('@'), family) {
                ("", FontFamily::Roman) => "Times New Roman",
                ("", FontFamily::Modern) => "Courier New",
                ("" | "System", _) => "Arial",
                (name, _) => name,
            };
        let symbols =
            ["Symbol", "Wingdings", "Webdings"].iter().any(|symbol| name.starts_with(symbol));
        let charset = if symbols { 2 } else { flag(3) };
        Self {
            entry: FontEntry {
                name: name.to_owned(),
                family,
                fixed_pitch: flag(7) & 3 == 1,
                charset,
                ..FontEntry::default()
            },
            height: height as f32,
            width: (width as f32).abs(),
            angle: (angle % 3600) as f32 / 10.0,
            bold: weight >= 600,
            italic: flag(0) != 0,
            underline: flag(1) != 0,
            strike: flag(2) != 0,
        }
    }
}

impl Pen {
    /// `None` for the pen that draws nothing.
    pub fn new(style: u32, width: f32, color: Color) -> Option<Self> {
        (style & 15 != 5).then_some(Self { style, width: width.abs(), color })
    }
}

impl Brush {
    pub fn new(style: u32, color: Color, hatch: u32) -> Self {
        use HatchLines::*;
        match (
            style,
            [Horizontal, Vertical, Falling, Rising, Cross, DiagonalCross].get(hatch as usize),
        ) {
            (1, _) => Self::None,
            (2, Some(&lines)) => Self::Hatch(lines, color),
            _ => Self::Solid(color),
        }
    }
}

impl Object {
    /// One of the objects that Windows always has.
    pub fn stock(number: u32) -> Self {
        match number {
            0..=4 => {
                let gray = [255, 192, 128, 64, 0][number as usize];
                Self::Brush(Brush::Solid(Color::rgb(gray, gray, gray)))
            }
            5 => Self::Brush(Brush::None),
            6 => Self::Pen(Pen::new(0, 0.0, Color::WHITE)),
            7 => Self::Pen(Pen::new(0, 0.0, Color::BLACK)),
            8 => Self::Pen(None),
            10..=14 | 16 | 17 => Self::Font(Rc::default()),
            _ => Self::Other,
        }
    }
}

impl Device<'_, '_> {
    pub fn select(&mut self, object: Option<Object>) {
        match object {
            Some(Object::Pen(pen)) => self.state.pen = pen,
            Some(Object::Brush(brush)) => self.state.brush = brush,
            Some(Object::Font(font)) => self.state.font = font,
            Some(Object::Region(rects)) => self.clip_to_region(&rects),
            Some(Object::Other) | None => {}
        }
    }

    /// A `monochrome` pattern takes the text and background colours.
    pub fn pattern_brush(&mut self, pixels: Result<Pixels, Error>, monochrome: bool) -> Object {
        let Ok(mut pixels) = pixels else {
            return Object::Brush(Brush::Solid(Color::rgb(128, 128, 128)));
        };
        if monochrome {
            pixels = pixels.recolored(self.state.text_color, self.state.background);
        }
        Object::Brush(Brush::Pattern(self.image(pixels)))
    }

    pub(super) fn paint(&self, brush: &Brush) -> Option<Paint> {
        let image = match brush {
            Brush::None => return None,
            Brush::Solid(color) => return Some(Paint::Solid(self.toned(*color))),
            Brush::Pattern(image) => image.clone(),
            Brush::Hatch(lines, color) => {
                let background = self.state.opaque.then(|| self.toned(self.state.background));
                Arc::new(hatch_tile(*lines, self.toned(*color), background).into_raster())
            }
        };
        Some(Paint::Tiles {
            cell: Rect::new(0.0, 0.0, image.width as f32 * PIXEL, image.height as f32 * PIXEL),
            image,
        })
    }

    /// From logical units to points.
    pub fn line_width(&self, width: f32) -> f32 {
        let (x, y) = self.scale();
        bounded(width * (x + y) / 2.0).max(HAIRLINE)
    }

    pub(super) fn stroke(&self) -> Option<Stroke> {
        let Pen { style, width, color } = self.state.pen?;
        let width = self.line_width(width);
        let dashes: &[f32] = match style & 15 {
            1 | 7 => &[3.0, 1.0],
            2 | 8 => &[1.0, 1.0],
            3 => &[3.0, 1.0, 1.0, 1.0],
            4 => &[3.0, 1.0, 1.0, 1.0, 1.0, 1.0],
            _ => &[],
        };
        Some(Stroke {
            dashes: dashes.iter().map(|length| length * width.max(PIXEL)).collect(),
            cap: match style >> 8 & 15 {
                0 if dashes.is_empty() => LineCap::Round,
                1 => LineCap::Square,
                _ => LineCap::Butt,
            },
            join: match style >> 12 & 15 {
                1 => LineJoin::Bevel,
                2 => LineJoin::Miter,
                _ => LineJoin::Round,
            },
            ..Stroke::solid(self.toned(color), width)
        })
    }
}
