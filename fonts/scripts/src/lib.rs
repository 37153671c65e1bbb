//! Faces for Arabic, Thai, Indic and other scripts. Their terms are in `licenses/`.

use fonts_core::{Files, files};

pub static FILES: Files = files! {
    "NotoEmoji-Regular.ttf" "NotoNaskhArabic-Bold.ttf" "NotoNaskhArabic-Regular.ttf"
    "NotoSans-Regular.ttf" "NotoSansArmenian-Regular.ttf" "NotoSansBengali-Bold.ttf"
    "NotoSansBengali-Regular.ttf" "NotoSansCanadianAboriginal-Regular.ttf"
    "NotoSansCherokee-Regular.ttf" "NotoSansCoptic-Regular.ttf" "NotoSansDevanagari-Bold.ttf"
    "NotoSansDevanagari-Regular.ttf" "NotoSansEthiopic-Regular.ttf" "NotoSansGeorgian-Regular.ttf"
    "NotoSansGlagolitic-Regular.ttf" "NotoSansGothic-Regular.ttf" "NotoSansGujarati-Bold.ttf"
    "NotoSansGujarati-Regular.ttf" "NotoSansGurmukhi-Bold.ttf" "NotoSansGurmukhi-Regular.ttf"
    "NotoSansKannada-Bold.ttf" "NotoSansKannada-Regular.ttf" "NotoSansKhmer-Regular.ttf"
    "NotoSansLao-Regular.ttf" "NotoSansMalayalam-Bold.ttf" "NotoSansMalayalam-Regular.ttf"
    "NotoSansMongolian-Regular.ttf" "NotoSansMyanmar-Regular.ttf" "NotoSansNKo-Regular.ttf"
    "NotoSansOgham-Regular.ttf" "NotoSansOriya-Regular.ttf" "NotoSansRunic-Regular.ttf"
    "NotoSansSinhala-Regular.ttf" "NotoSansSyriac-Regular.ttf" "NotoSansTamil-Bold.ttf"
    "NotoSansTamil-Regular.ttf" "NotoSansTelugu-Bold.ttf" "NotoSansTelugu-Regular.ttf"
    "NotoSansThaana-Regular.ttf" "NotoSansTifinagh-Regular.ttf" "NotoSansYi-Regular.ttf"
    "NotoSerifThai-Bold.ttf" "NotoSerifThai-Regular.ttf" "NotoSerifTibetan-Regular.ttf"
};
