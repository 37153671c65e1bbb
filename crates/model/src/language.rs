//! The standard names of Windows' language identifiers.

use crate::Language;

/// Identifiers whose region or script matters.
#[rustfmt::skip]
const REGIONAL: &[(u16, &str)] = &[
    (0x0404, "zh-TW"), (0x0407, "de-DE"), (0x0409, "en-US"), (0x040c, "fr-FR"), (0x0416, "pt-BR"),
    (0x0804, "zh-CN"), (0x0807, "de-CH"), (0x0809, "en-GB"), (0x080a, "es-MX"), (0x080c, "fr-BE"),
    (0x0813, "nl-BE"), (0x0814, "nn"), (0x0816, "pt-PT"), (0x081a, "sr-Latn"), (0x0c04, "zh-HK"),
    (0x0c07, "de-AT"), (0x0c09, "en-AU"), (0x0c0c, "fr-CA"), (0x0c1a, "sr-Cyrl"), (0x1004, "zh-SG"),
    (0x1009, "en-CA"), (0x100c, "fr-CH"), (0x1404, "zh-MO"), (0x1409, "en-NZ"), (0x141a, "bs"),
    (0x1809, "en-IE"), (0x241a, "sr-Latn"), (0x281a, "sr-Cyrl"),
];

/// By primary language, the low ten bits.
#[rustfmt::skip]
const PRIMARY: &[&str] = &[
    "", "ar", "bg", "ca", "zh", "cs", "da", "de", "el", "en", "es", "fi", "fr", "he", "hu", "is",
    "it", "ja", "ko", "nl", "nb", "pl", "pt", "rm", "ro", "ru", "hr", "sk", "sq", "sv", "th", "tr",
    "ur", "id", "uk", "be", "sl", "et", "lv", "lt", "tg", "fa", "vi", "hy", "az", "eu", "hsb", "mk",
    "st", "ts", "tn", "ve", "xh", "zu", "af", "ka", "fo", "hi", "mt", "se", "ga", "yi", "ms", "kk",
    "ky", "sw", "tk", "uz", "tt", "bn", "pa", "gu", "or", "ta", "te", "kn", "ml", "as", "mr", "sa",
    "mn", "bo", "cy", "km", "lo", "my", "gl", "kok", "mni", "sd", "syr", "si", "chr", "iu", "am",
    "tzm", "ks", "ne", "fy", "ps", "fil", "dv", "bin", "ff", "ha", "ibb", "yo", "quz", "nso", "ba",
    "lb", "kl", "ig", "kr", "om", "ti", "gn", "haw", "la", "so",
];

impl Language {
    pub fn is_chinese(self) -> bool {
        self.0 & 0x3ff == 0x04
    }

    pub fn is_japanese(self) -> bool {
        self.0 & 0x3ff == 0x11
    }

    pub fn is_east_asian(self) -> bool {
        matches!(self.0 & 0x3ff, 0x04 | 0x11 | 0x12)
    }
    /// The BCP 47 tag, unless this is no language or an unknown one.
    pub fn tag(self) -> Option<&'static str> {
        let regional = REGIONAL.iter().find(|(id, _)| *id == self.0).map(|(_, tag)| tag);
        let tag = regional.or(PRIMARY.get(usize::from(self.0 & 0x3ff)))?;
        (!tag.is_empty()).then_some(tag)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identifiers_have_their_tags() {
        let tags = [1033, 3082, 1041, 1081, 1054, 1142, 1024, 0].map(|id| Language(id).tag());
        assert_eq!(tags[..6], ["en-US", "es", "ja", "hi", "th", "la"].map(Some));
        assert_eq!(tags[6..], [None, None]);
    }
}
