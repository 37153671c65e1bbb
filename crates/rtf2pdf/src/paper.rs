//! Paper sizes.

use std::str::FromStr;

use model::Twips;

use crate::InvalidValue;

/// A paper size. Parses from a name (`letter`, `legal`, `tabloid`, `a3`, `a4`, `a5`, `b5`) or from
/// a size such as `210x297mm`, `8.5x11in` or `612x792pt`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Paper(i32, i32);

const NAMES: [(&str, Paper); 7] = [
    ("letter", Paper::LETTER),
    ("legal", Paper(12240, 20160)),
    ("tabloid", Paper(15840, 24480)),
    ("a3", Paper(16838, 23811)),
    ("a4", Paper::A4),
    ("a5", Paper(8391, 11906)),
    ("b5", Paper(9979, 14175)),
];
pub const TWIPS_PER_UNIT: [(&str, f64); 4] =
    [("mm", 1440.0 / 25.4), ("cm", 1440.0 / 2.54), ("in", 1440.0), ("pt", 20.0)];
/// One inch to PDF's 200, in twips.
const SIDES: std::ops::RangeInclusive<f64> = 1440.0..=288_000.0;

impl Paper {
    /// 8.5 by 11 inches, which is RTF's default.
    pub const LETTER: Self = Self(12240, 15840);
    /// 210 by 297 millimetres.
    pub const A4: Self = Self(11906, 16838);

    pub(crate) fn twips(self) -> (Twips, Twips) {
        (Twips(self.0), Twips(self.1))
    }
}

impl Default for Paper {
    fn default() -> Self {
        Self::LETTER
    }
}

impl FromStr for Paper {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        let text = text.to_ascii_lowercase();
        let named = NAMES.iter().find(|(name, _)| *name == text).map(|(_, paper)| *paper);
        let measured = TWIPS_PER_UNIT.iter().find_map(|(unit, factor)| {
            let (width, height) = text.strip_suffix(unit)?.split_once('x')?;
            let side = |text: &str| {
                let twips = text.parse::<f64>().ok()? * factor;
                SIDES.contains(&twips).then(|| twips.round() as i32)
            };
            Some(Self(side(width)?, side(height)?))
        });
        named.or(measured).ok_or(InvalidValue(
            "letter, legal, tabloid, a3, a4, a5, b5 or a size such as 210x297mm",
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_sizes_agree() {
        assert_eq!("210x297mm".parse(), "A4".parse::<Paper>());
        assert_eq!("8.5x11in".parse(), Ok(Paper::LETTER));
        assert!("0x0mm".parse::<Paper>().is_err());
    }
}
