//! The font files inside the program.

use crate::face::Style;

static SETS: &[&[(&str, &[u8])]] = &[
    fonts_core::FILES,
    #[cfg(feature = "stand-ins")]
    fonts_stand_ins::FILES,
    #[cfg(feature = "scripts")]
    fonts_scripts::FILES,
    #[cfg(feature = "cjk")]
    fonts_cjk::FILES,
];

/// The file of a family that comes closest to `style`, and the style it really has.
pub fn find(family: &str, style: Style) -> Option<(&'static [u8], Style)> {
    let choices =
        [style, Style { bold: false, ..style }, Style { italic: false, ..style }, Style::default()];
    choices.into_iter().find_map(|choice| {
        let wanted = Some((family, choice.name()));
        let mut files = SETS.iter().copied().flatten();
        files.find(|(name, _)| name.split_once('-') == wanted).map(|(_, data)| (*data, choice))
    })
}

pub fn has(family: &str) -> bool {
    find(family, Style::default()).is_some()
}
