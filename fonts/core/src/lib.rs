//! Metric twins of Word's default fonts, and symbols. Their terms are in `licenses/`.

/// Font files, each named `Family-Style.ext`.
pub struct Files {
    /// In one string. The linker would put each beside its file, and a search would then bring a
    /// part of every font into memory.
    pub names: &'static str,
    pub data: &'static [&'static [u8]],
}

impl Files {
    pub fn find(&self, family: &str, style: &str) -> Option<&'static [u8]> {
        let is_wanted = |name: &str| {
            let rest = name.strip_prefix(family).and_then(|rest| rest.strip_prefix('-'));
            rest.and_then(|rest| rest.strip_prefix(style)).is_some_and(|end| end.starts_with('.'))
        };
        self.data.get(self.names.split(' ').position(is_wanted)?).copied()
    }
}

/// The [`Files`] of these names in the calling crate's `files/`.
#[macro_export]
macro_rules! files {
    ($($name:literal)*) => {
        $crate::Files {
            names: concat!($($name, " "),*),
            data: &[$(include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/files/", $name))),*],
        }
    };
}

pub static FILES: Files = files! {
    "Caladea-Bold.ttf" "Caladea-BoldItalic.ttf" "Caladea-Italic.ttf" "Caladea-Regular.ttf"
    "Carlito-Bold.ttf" "Carlito-BoldItalic.ttf" "Carlito-Italic.ttf" "Carlito-Regular.ttf"
    "Code128-Regular.ttf" "Code128Text-Regular.ttf" "Code39-Regular.ttf" "Code39Text-Regular.ttf"
    "LiberationMono-Bold.ttf" "LiberationMono-BoldItalic.ttf" "LiberationMono-Italic.ttf"
    "LiberationMono-Regular.ttf" "LiberationSans-Bold.ttf" "LiberationSans-BoldItalic.ttf"
    "LiberationSans-Italic.ttf" "LiberationSans-Regular.ttf" "LiberationSerif-Bold.ttf"
    "LiberationSerif-BoldItalic.ttf" "LiberationSerif-Italic.ttf" "LiberationSerif-Regular.ttf"
    "Symbola-Regular.ttf"
};
