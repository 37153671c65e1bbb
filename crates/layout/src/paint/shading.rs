//! Shading: a blend of two colours, or lines of one over the other.

use std::sync::Arc;

use model::{Color, Hatch, HatchLines, Shading};
use page::{ColorModel, Fill, Item, Paint, Path, Raster, Rect, Samples};

/// Automatic text turns white on anything darker.
const DARK_LUMA: f32 = 75.0;
/// The side of a hatch's tile of four by four pixels.
const TILE: f32 = 3.0;

/// The shading's overall colour, if it paints anything.
fn tint(shading: &Shading) -> Option<Color> {
    if shading.coverage == 0 || shading.hatch.is_some() {
        return shading.background;
    }
    let share = (f32::from(shading.coverage) / 10_000.0).min(1.0);
    Some(
        shading
            .background
            .unwrap_or(Color::WHITE)
            .mix(shading.foreground.unwrap_or(Color::BLACK), share),
    )
}

/// Whether text on `shading` needs to be white; `behind` says so for what shows through.
pub fn is_dark(shading: &Shading, behind: bool) -> bool {
    is_dark_fill(tint(shading), behind)
}

pub fn is_dark_fill(fill: Option<Color>, behind: bool) -> bool {
    fill.map_or(behind, |color| color.luma() < DARK_LUMA)
}

pub fn shade(items: &mut Vec<Item>, shading: &Shading, rect: Rect) {
    let Some(hatch) = shading.hatch else {
        return items.extend(tint(shading).map(|color| Item::Rect(rect, color)));
    };
    let colors = vec![
        shading.background.unwrap_or(Color::WHITE),
        shading.foreground.unwrap_or(Color::BLACK),
    ];
    let samples = Samples::Raw(tile(hatch).into());
    let image = Arc::new(Raster {
        width: 4,
        height: 4,
        colors: ColorModel::Palette(colors),
        bits: 1,
        samples,
        alpha: None,
    });
    let paint = Paint::Tiles { image, cell: Rect::new(0.0, 0.0, TILE, TILE) };
    items.push(Item::filled(Path::rect(rect), Fill { paint, opacity: 1.0 }));
}

/// Four rows of four pixels, each in the high bits of a byte.
fn tile(hatch: Hatch) -> [u8; 4] {
    let on_line = |position: usize| position % 4 <= usize::from(hatch.dark);
    let inked = |x: usize, y: usize| match hatch.lines {
        HatchLines::Horizontal => on_line(y),
        HatchLines::Vertical => on_line(x),
        HatchLines::Falling => on_line(x + 4 - y),
        HatchLines::Rising => on_line(x + y),
        HatchLines::Cross => on_line(x) || on_line(y),
        HatchLines::DiagonalCross => on_line(x + y) || on_line(x + 4 - y),
    };
    std::array::from_fn(|y| (0..4).filter(|&x| inked(x, y)).map(|x| 0x80 >> x).sum())
}

/// Of text that states no colour.
pub fn automatic_color(on_dark: bool) -> Color {
    if on_dark { Color::WHITE } else { Color::BLACK }
}
