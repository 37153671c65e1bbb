//! Finds a face for a character that the typeface lacks.

use std::{collections::BTreeSet, sync::Arc};

use model::{Language, Location, WarningKind, Warnings};
use rustc_hash::FxHashMap;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

use crate::{
    FontLibrary, Metrics, character,
    face::{Face, Style},
    family::Family,
    library::Origin,
    typeface::Resolved,
};

/// Drawn for a character that no font has.
pub const REPLACEMENT: char = '□';
/// Each search opens every installed font, so a document gets only so many.
const MOST_SEARCHES: usize = 32;
const GENERAL: [&str; 6] =
    ["LiberationSans", "DejaVuSans", "Symbola", "TeXGyreTermesMath", "NotoSans", CJK];
const CJK: &str = "WenQuanYiMicroHei";

#[derive(Clone)]
pub struct Substitute {
    pub face: Arc<Face>,
    /// Those of the font that Word would turn to, if it would turn to another.
    pub metrics: Option<Metrics>,
}

/// Remembers its answers for one conversion.
#[derive(Default)]
pub struct Fallback {
    answers: FxHashMap<(char, &'static str, Style, Language), Option<Substitute>>,
    /// What searches of the installed fonts have found.
    found: Vec<Origin>,
    searches: usize,
    missing: BTreeSet<char>,
}

impl Fallback {
    pub fn find(
        &mut self,
        fonts: &FontLibrary,
        face: &Resolved,
        c: char,
        language: Language,
    ) -> Option<Substitute> {
        let key = (c, face.family.name(), face.style, language);
        if let Some(answer) = self.answers.get(&key) {
            return answer.clone();
        }
        let open = |origin| fonts.face(origin, face.style).filter(|face| face.has(c));
        let preferred = installed_cjk(c, language, face.family).iter();
        let found = preferred
            .filter_map(|name| fonts.find_installed(name, face.style, true))
            .chain(bundled_candidates(c, face))
            .chain(self.found.iter().copied())
            .find_map(open)
            .or_else(|| self.search(fonts, c, face.style).and_then(open));
        if found.is_none() {
            self.missing.insert(c);
        }
        let answer =
            found.map(|found| Substitute { face: found, metrics: metrics(c, face, language) });
        self.answers.insert(key, answer.clone());
        answer
    }

    fn search(&mut self, fonts: &FontLibrary, c: char, style: Style) -> Option<Origin> {
        // What a private character means in some other font is anybody's guess.
        if self.searches >= MOST_SEARCHES || c.general_category() == GeneralCategory::PrivateUse {
            return None;
        }
        self.searches += 1;
        fonts.find_covering(c, style).inspect(|origin| self.found.push(*origin))
    }

    pub fn report(&mut self, warnings: &mut Warnings) {
        for c in std::mem::take(&mut self.missing) {
            let advice = match (c.general_category(), c.script()) {
                (GeneralCategory::PrivateUse, _) => "the document's own font".to_owned(),
                _ if character::is_east_asian(c) => "Noto Sans CJK".to_owned(),
                (_, Script::Common | Script::Inherited | Script::Unknown) => {
                    "Noto Emoji or Noto Sans Symbols".to_owned()
                }
                (_, script) => format!("Noto Sans {}", script.full_name().replace('_', " ")),
            };
            let message = format!("no font has U+{:04X} ({c}); install {advice}", u32::from(c));
            warnings.push(WarningKind::MissingGlyph, Location::Document, message);
        }
    }
}

/// The Windows font for East Asian text in this language.
fn cjk_family(c: char, language: Language, asked: &'static Family) -> &'static str {
    match (c.script(), language.tag().unwrap_or("")) {
        (Script::Hangul, _) | (_, "ko") => "Batang",
        (Script::Hiragana | Script::Katakana, _) | (_, "ja") => "MS Mincho",
        (_, "zh-TW" | "zh-HK" | "zh-MO") => "PMingLiU",
        _ => match asked.name() {
            "MS Mincho" | "MS PMincho" | "MS PGothic" | "Meiryo" | "Yu Gothic" | "Yu Mincho" => {
                "MS Mincho"
            }
            "MingLiU" | "PMingLiU" => "PMingLiU",
            "Batang" | "BatangChe" | "Gulim" | "Malgun Gothic" => "Batang",
            _ => "SimSun",
        },
    }
}

/// Ideographs have national forms, which the bundled face does not tell apart.
fn installed_cjk(c: char, language: Language, asked: &'static Family) -> &'static [&'static str] {
    if !character::is_east_asian(c) {
        return &[];
    }
    match cjk_family(c, language, asked) {
        "Batang" => &["Batang", "Noto Sans CJK KR"],
        "MS Mincho" => &["MS Mincho", "Noto Sans CJK JP"],
        "PMingLiU" => &["PMingLiU", "Noto Sans CJK TC"],
        _ => &["SimSun", "Noto Sans CJK SC"],
    }
}

fn bundled_candidates(c: char, face: &Resolved) -> impl Iterator<Item = Origin> {
    let serif = face.family.is_serif();
    let fitted = |family, widths| Origin::Bundled { family, widths: Some(widths) };
    let special = match script_of(c) {
        _ if face.symbols.is_some() => {
            Some(Origin::Bundled { family: "Symbola", widths: face.family.widths })
        }
        Script::Arabic => {
            Some(fitted("NotoNaskhArabic", if serif { "TimesArabic" } else { "ArialArabic" }))
        }
        _ if character::is_east_asian(c) || face.metrics.east_asian => {
            Some(fitted(CJK, "FullWidth"))
        }
        _ if face.family.name() == "Cambria Math" => Some(Origin::bundled("TeXGyreTermesMath")),
        script => SCRIPT_FACES
            .iter()
            .find(|(known, _)| *known == script)
            .map(|(_, name)| Origin::bundled(name)),
    };
    let alike = serif.then_some(Origin::bundled("LiberationSerif"));
    special.into_iter().chain(alike).chain(GENERAL.map(Origin::bundled))
}

/// Also for signs that belong to no one script but sit in one's block.
pub fn script_of(c: char) -> Script {
    match (c.script(), c) {
        (Script::Common | Script::Inherited, '\u{600}'..='\u{6ff}' | '\u{fd3e}' | '\u{fd3f}') => {
            Script::Arabic
        }
        (Script::Common | Script::Inherited, '\u{900}'..='\u{97f}') => Script::Devanagari,
        (script, _) => script,
    }
}

fn metrics(c: char, face: &Resolved, language: Language) -> Option<Metrics> {
    let name = match script_of(c) {
        _ if face.symbols.is_some() || face.metrics.east_asian => return None,
        // Only Thai fonts are scaled, and they have their own Thai.
        Script::Thai if face.metrics.glyph_scale < 1.0 => return None,
        _ if character::is_east_asian(c) => cjk_family(c, language, face.family),
        Script::Devanagari => "Mangal",
        Script::Bengali
        | Script::Gurmukhi
        | Script::Gujarati
        | Script::Oriya
        | Script::Tamil
        | Script::Telugu
        | Script::Kannada
        | Script::Malayalam
        | Script::Sinhala
        | Script::Thai
        | Script::Lao
        | Script::Khmer
        | Script::Myanmar
        | Script::Tibetan => "Nirmala UI",
        Script::Common
            if c >= '\u{2600}' && c.general_category() == GeneralCategory::OtherSymbol =>
        {
            "Segoe UI Symbol"
        }
        _ => return None,
    };
    Some(Family::named(name).metrics(false))
}

const SCRIPT_FACES: &[(Script, &str)] = &[
    (Script::Armenian, "NotoSansArmenian"),
    (Script::Bengali, "NotoSansBengali"),
    (Script::Canadian_Aboriginal, "NotoSansCanadianAboriginal"),
    (Script::Cherokee, "NotoSansCherokee"),
    (Script::Coptic, "NotoSansCoptic"),
    (Script::Devanagari, "NotoSansDevanagari"),
    (Script::Ethiopic, "NotoSansEthiopic"),
    (Script::Georgian, "NotoSansGeorgian"),
    (Script::Glagolitic, "NotoSansGlagolitic"),
    (Script::Gothic, "NotoSansGothic"),
    (Script::Gujarati, "NotoSansGujarati"),
    (Script::Gurmukhi, "NotoSansGurmukhi"),
    (Script::Kannada, "NotoSansKannada"),
    (Script::Khmer, "NotoSansKhmer"),
    (Script::Lao, "NotoSansLao"),
    (Script::Malayalam, "NotoSansMalayalam"),
    (Script::Mongolian, "NotoSansMongolian"),
    (Script::Myanmar, "NotoSansMyanmar"),
    (Script::Nko, "NotoSansNKo"),
    (Script::Ogham, "NotoSansOgham"),
    (Script::Oriya, "NotoSansOriya"),
    (Script::Runic, "NotoSansRunic"),
    (Script::Sinhala, "NotoSansSinhala"),
    (Script::Syriac, "NotoSansSyriac"),
    (Script::Tamil, "NotoSansTamil"),
    (Script::Telugu, "NotoSansTelugu"),
    (Script::Thaana, "NotoSansThaana"),
    (Script::Thai, "NotoSerifThai"),
    (Script::Tibetan, "NotoSerifTibetan"),
    (Script::Tifinagh, "NotoSansTifinagh"),
    (Script::Yi, "NotoSansYi"),
];
