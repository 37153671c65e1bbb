//! Sans-serif faces for Chinese, Japanese and Korean. Their terms are in `licenses/`.

use fonts_core::{Files, files};

pub static FILES: Files = files! {
    "NotoSansJP-Regular.otf" "WenQuanYiMicroHei-Regular.ttc"
};
