//! A face for Chinese, Japanese and Korean. Their terms are in `licenses/`.

/// Font files by `Family-Style`.
#[rustfmt::skip]
pub static FILES: &[(&str, &[u8])] = &[
    ("WenQuanYiMicroHei-Regular", include_bytes!("../files/WenQuanYiMicroHei-Regular.ttc")),
];
