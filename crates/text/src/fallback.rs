//! Finds a face for a character that the typeface lacks.

use std::{collections::BTreeSet, sync::Arc};

use model::{Language, Location, WarningKind, Warnings};
use rustc_hash::FxHashMap;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

use crate::{
    FontLibrary, Metrics, character, east_asian,
    face::{Face, Style},
    family::Family,
    library::Origin,
    stand_in::StandIn,
    typeface::Resolved,
    widths,
};

/// Drawn for a character that no font has.
pub const REPLACEMENT: char = '□';
/// Each search opens every installed font, so a document gets only so many.
const MOST_SEARCHES: usize = 32;
const GENERAL: [&str; 7] = [
    "LiberationSans",
    "DejaVuSans",
    "Symbola",
    "TeXGyreTermesMath",
    "NotoSans",
    east_asian::GENERAL_FACE,
    EMOJI,
];
pub const EMOJI: &str = "NotoEmoji";

#[derive(Clone)]
pub struct Substitute {
    pub face: Arc<Face>,
    /// Those of the font that Word would turn to, if it would turn to another.
    pub metrics: Option<Metrics>,
}

/// The address of a family, and all else besides the character that an answer depends on.
pub type Asker = (usize, bool, Style, Language);

pub fn asker_of(face: &Resolved, language: Language) -> Asker {
    (std::ptr::from_ref(face.family).addr(), face.is_stand_in, face.style, language)
}

/// Remembers its answers for one conversion.
#[derive(Default)]
pub struct Fallback {
    answers: FxHashMap<(char, Asker), Option<Substitute>>,
    /// The first choice for ideographs, which spares a search for each of thousands.
    for_ideographs: FxHashMap<Asker, Option<Substitute>>,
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
        let asker = asker_of(face, language);
        if character::is_ideograph(c) {
            let first_choice = || {
                let open = |origin| fonts.face(origin, face.style);
                let found = candidates(fonts, face, c, language).find_map(open)?;
                Some(Substitute { face: found, metrics: metrics(c, face, language) })
            };
            let first = self.for_ideographs.entry(asker).or_insert_with(first_choice);
            if first.as_ref().is_some_and(|first| first.face.has(c)) {
                return first.clone();
            }
        }
        let key = (c, asker);
        if let Some(answer) = self.answers.get(&key) {
            return answer.clone();
        }
        let open = |origin| fonts.face(origin, face.style).filter(|face| face.has(c));
        let found = candidates(fonts, face, c, language)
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
                _ if model::is_east_asian(c) => "Noto Sans CJK".to_owned(),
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

/// Best first.
fn candidates(
    fonts: &FontLibrary,
    face: &Resolved,
    c: char,
    language: Language,
) -> impl Iterator<Item = Origin> {
    let asian = (model::is_east_asian(c) || face.metrics.east_asian)
        .then(|| east_asian::family_for(c, language, face.family));
    let installed = asian.filter(|_| model::is_east_asian(c)).map(east_asian::installed);
    (installed.into_iter().flatten())
        .filter_map(|name| fonts.find_installed(name, face.style, true))
        .chain(bundled_candidates(c, face, asian))
}

/// `asian` is the East Asian font that Word would take `c` from.
fn bundled_candidates(
    c: char,
    face: &Resolved,
    asian: Option<&Family>,
) -> impl Iterator<Item = Origin> {
    let (family, serif) = (face.family, face.family.is_serif());
    let special = match script_of(c) {
        _ if face.symbols.is_some() => Some(StandIn { face: "Symbola", ..family.stand_in() }),
        Script::Arabic => Some(StandIn::fitted(
            "NotoNaskhArabic",
            if serif { "TimesArabic" } else { "ArialArabic" },
        )),
        Script::Hebrew if family.name() == "Arial" => {
            Some(StandIn::fitted("LiberationSans", "ArialHebrew"))
        }
        _ if character::is_pictograph(c) => Some(StandIn::plain(EMOJI)),
        _ if family.name() == "Cambria Math" => Some(StandIn::plain("TeXGyreTermesMath")),
        script => SCRIPT_FACES
            .iter()
            .find(|(known, _)| *known == script)
            .map(|(_, name)| StandIn::plain(name)),
    };
    // What the original has and its stand-in lacks still takes the original's width.
    let widths = family.widths.filter(|table| face.is_stand_in && widths::has(table, c));
    let like = if widths.is_some() { family.stand_in() } else { StandIn::default() };
    let general = serif.then_some("LiberationSerif").into_iter().chain(GENERAL);
    (special.into_iter())
        .chain(asian.map(east_asian::bundled).into_iter().flatten())
        .chain(general.map(move |face| StandIn { face, kerning: None, ..like }))
        .map(Origin::Bundled)
}

/// Also for signs that belong to no one script but sit in one's block.
#[inline]
pub fn script_of(c: char) -> Script {
    match (character::script(c), c) {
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
        _ if model::is_east_asian(c) => east_asian::family_for(c, language, face.family).name(),
        _ if character::is_pictograph(c) => "Segoe UI Emoji",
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
    Some(Family::named(name).metrics(Style::default()))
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
