//! The font files inside the program.

use crate::face::Style;

static SETS: &[&fonts_core::Files] = &[
    &fonts_core::FILES,
    #[cfg(feature = "stand-ins")]
    &fonts_stand_ins::FILES,
    #[cfg(feature = "scripts")]
    &fonts_scripts::FILES,
    #[cfg(feature = "cjk")]
    &fonts_cjk::FILES,
];

pub struct File {
    pub data: &'static [u8],
    /// Which face of a collection.
    pub index: u32,
    pub style: Style,
}

/// The file of a family that comes closest to `style`.
pub fn find(family: &str, style: Style) -> Option<File> {
    #[cfg(feature = "cjk")]
    if let Some((index, _)) = (0..).zip(fonts_cjk_serif::FACES).find(|(_, name)| *name == family) {
        return Some(File { data: fonts_cjk_serif::COLLECTION, index, style: Style::default() });
    }
    let bold = Style { bold: true, italic: false };
    let upright = Style { italic: false, ..style };
    let choices = [style, upright, Style { bold: false, ..style }, Style::default(), bold];
    choices.into_iter().find_map(|style| {
        let data = SETS.iter().find_map(|set| set.find(family, style.name()))?;
        Some(File { data, index: 0, style })
    })
}

pub fn has(family: &str) -> bool {
    find(family, Style::default()).is_some()
}

/// A family's nearest file as it is, and which face of it is meant.
pub fn bundled_file(family: &str, bold: bool, italic: bool) -> Option<(&'static [u8], u32)> {
    find(family, Style { bold, italic }).map(|file| (file.data, file.index))
}
