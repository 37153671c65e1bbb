//! Cuts text into pieces that one face draws in one script.

use std::{ops::Range, sync::Arc};

use model::Language;
use rustc_hash::FxHashMap;
use unicode_script::Script;

use crate::{
    FontLibrary, Metrics, character,
    face::{Face, Style},
    fallback::{Asker, EMOJI, Fallback, asker_of, script_of},
    family::Family,
    library::Origin,
    typeface::Resolved,
};

/// How a character is drawn.
pub struct CharFace {
    pub face: Arc<Face>,
    pub metrics: Metrics,
    /// No font has it.
    pub missing: bool,
}

/// A place in [`Splitter::choices`], which holds no two that are equal.
type ChoiceId = usize;

pub struct ScriptRun {
    choice: ChoiceId,
    pub script: Script,
    pub range: Range<usize>,
}

/// Remembers, for one conversion, the choice for each character of each typeface.
#[derive(Default)]
pub struct Splitter {
    pub fallback: Fallback,
    choices: Vec<CharFace>,
    /// By the address of their face, which they keep alive.
    choices_of_face: FxHashMap<usize, Vec<ChoiceId>>,
    /// A number for each typeface, known by its own choice and what guides its fallback.
    typefaces: FxHashMap<(ChoiceId, Asker), u32>,
    chosen: FxHashMap<(u32, char), ChoiceId>,
}

fn script_in_text(c: char) -> Script {
    match c {
        _ if c.is_ascii_alphabetic() => Script::Latin,
        _ if c.is_ascii() => Script::Common,
        _ => Some(script_of(c)).filter(|&s| s != Script::Inherited).unwrap_or(Script::Common),
    }
}

impl Splitter {
    pub fn choice(&self, piece: &ScriptRun) -> &CharFace {
        &self.choices[piece.choice]
    }

    /// Fills `pieces` with those of `text[range]`.
    pub fn split(
        &mut self,
        fonts: &FontLibrary,
        face: &Resolved,
        text: &str,
        range: Range<usize>,
        language: Language,
        pieces: &mut Vec<ScriptRun>,
    ) {
        pieces.clear();
        let own = self.id_of(CharFace::own(face));
        let count = self.typefaces.len() as u32;
        let typeface = *self.typefaces.entry((own, asker_of(face, language))).or_insert(count);
        for (place, c) in character::composed(&text[range.clone()]) {
            let span = range.start + place.start..range.start + place.end;
            let script = script_in_text(c);
            let attached = character::is_mark(c) || character::is_invisible(c);
            let emoji = if attached { None } else { emoji(fonts, face, c, text, &span) };
            if let Some(last) = pieces.last_mut().filter(|_| emoji.is_none()) {
                let CharFace { face: last_face, missing, .. } = self.choice(last);
                let same_script = script == Script::Common || script == last.script;
                let stays = attached || same_script && Arc::ptr_eq(last_face, &face.face);
                if stays && !missing && last_face.has(c) {
                    last.range.end = span.end;
                    continue;
                }
            }
            let choice = match (emoji, self.chosen.get(&(typeface, c))) {
                (Some(emoji), _) => self.id_of(emoji),
                (None, Some(&known)) => known,
                (None, None) => {
                    let choice = self.choose(fonts, face, c, language);
                    let id = self.id_of(choice);
                    *self.chosen.entry((typeface, c)).or_insert(id)
                }
            };
            self.add(ScriptRun { choice, script, range: span }, attached, text, pieces);
        }
    }

    #[inline]
    fn add(&self, mut piece: ScriptRun, attached: bool, text: &str, pieces: &mut Vec<ScriptRun>) {
        match pieces.last_mut() {
            Some(last) if last.accepts(&piece) => {
                last.range.end = piece.range.end;
                if last.script == Script::Common {
                    last.script = piece.script;
                }
                return;
            }
            // A mark can only be placed on a letter from its own font.
            Some(last) if attached && !self.choice(&piece).missing => {
                let (before, face) = (&text[last.range.clone()], &self.choice(&piece).face);
                let base = before.rfind(|c| !character::is_mark(c));
                if let Some(at) = base.filter(|&at| before[at..].chars().all(|c| face.has(c))) {
                    last.range.end = last.range.start + at;
                    (piece.range.start, piece.script) = (last.range.end, last.script);
                }
            }
            _ => {}
        }
        pieces.push(piece);
    }

    fn id_of(&mut self, choice: CharFace) -> ChoiceId {
        let ids = self.choices_of_face.entry(Arc::as_ptr(&choice.face).addr()).or_default();
        let is_equal = |id: &&ChoiceId| {
            let known = &self.choices[**id];
            (known.missing, known.metrics) == (choice.missing, choice.metrics)
        };
        ids.iter().find(is_equal).copied().unwrap_or_else(|| {
            ids.push(self.choices.len());
            self.choices.push(choice);
            self.choices.len() - 1
        })
    }

    fn choose(
        &mut self,
        fonts: &FontLibrary,
        face: &Resolved,
        c: char,
        language: Language,
    ) -> CharFace {
        let own = CharFace::own(face);
        // These letters of a bundled face would not have the original's widths.
        let unfit = match script_in_text(c) {
            Script::Arabic => face.face.font.fitting.is_some(),
            Script::Hebrew => face.is_stand_in && face.family.name() == "Arial",
            _ => false,
        };
        if face.face.has(c) && !unfit {
            return own;
        }
        match self.fallback.find(fonts, face, c, language) {
            Some(found) => {
                CharFace { face: found.face, metrics: found.metrics.unwrap_or(own.metrics), ..own }
            }
            None => {
                let boxes = fonts.face(Origin::bundled("LiberationSans"), face.style);
                CharFace { face: boxes.unwrap_or(own.face), missing: true, ..own }
            }
        }
    }
}

/// The emoji face, if `c` is part of a sequence that only one face can join.
#[inline]
fn emoji(
    fonts: &FontLibrary,
    face: &Resolved,
    c: char,
    text: &str,
    span: &Range<usize>,
) -> Option<CharFace> {
    let in_sequence = text[span.end..].starts_with(character::asks_for_emoji)
        || text[..span.start].ends_with('\u{200d}');
    let emoji = in_sequence.then(|| fonts.face(Origin::bundled(EMOJI), face.style)).flatten();
    let face = emoji.filter(|emoji| c != ' ' && emoji.has(c))?;
    let metrics = Family::named("Segoe UI Emoji").metrics(Style::default());
    Some(CharFace { face, metrics, missing: false })
}

impl CharFace {
    fn own(face: &Resolved) -> Self {
        Self { face: face.face.clone(), metrics: face.metrics, missing: false }
    }
}

impl ScriptRun {
    fn accepts(&self, next: &Self) -> bool {
        let (mine, theirs) = (self.script, next.script);
        self.choice == next.choice
            && (mine == theirs || mine == Script::Common || theirs == Script::Common)
    }
}
