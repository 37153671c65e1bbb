//! Splits the instruction of a field that calculates, keeping its formats and the fields inside it.

use model::{Relation, Term};

use crate::format::character::CharState;
use crate::parser::Run;

/// What stands between spaces, or between quotes.
#[derive(Default)]
pub struct Word {
    pub runs: Vec<Run>,
    pub quoted: bool,
}

#[derive(Default)]
pub struct Code {
    /// What follows the name.
    pub words: Vec<Word>,
    /// The first operator that compares, and how many words come before it.
    pub relation: Option<(Relation, usize)>,
    /// From the first switch on.
    pub switches: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    BetweenWords,
    InWord,
    InQuotes,
    InSwitches,
}

struct Splitter {
    code: Code,
    place: Place,
    compares: bool,
    /// The next character is taken as it is.
    escaped: bool,
}

impl Word {
    pub fn is_bare(&self) -> bool {
        !self.quoted && self.runs.iter().any(|run| run.typed)
    }

    pub fn is_arithmetic_sign(&self) -> bool {
        let is_sign = |text: &str| matches!(text, "+" | "-" | "*" | "/");
        self.is_bare()
            && matches!(&self.runs[..], [Run { term: Term::Text(text), .. }] if is_sign(text))
    }
}

impl Code {
    /// `compares` says that the first `=`, `<` or `>` is an operator even without spaces around it.
    pub fn split(runs: Vec<Run>, name: &str, compares: bool) -> Self {
        let mut splitter = Splitter {
            code: Self::default(),
            place: Place::BetweenWords,
            compares,
            escaped: false,
        };
        let mut name_left = name.len();
        for run in merged(runs) {
            match &run.term {
                Term::Text(text) if run.typed => {
                    let text = if name_left > 0 { text.trim_start() } else { text };
                    let of_name = text.floor_char_boundary(name_left);
                    name_left -= of_name;
                    splitter.typed(&text[of_name..], run.chars);
                }
                _ => splitter.value(run),
            }
        }
        splitter.code
    }
}

/// Writers cut text into runs at will, and each run of an IF's texts is a field of its own.
fn merged(runs: Vec<Run>) -> Vec<Run> {
    let mut merged: Vec<Run> = Vec::new();
    for run in runs {
        match (merged.last_mut(), &run.term) {
            (Some(Run { chars, term: Term::Text(before), typed }), Term::Text(text))
                if *typed == run.typed && *chars == run.chars =>
            {
                before.push_str(text)
            }
            _ => merged.push(run),
        }
    }
    merged
}

impl Splitter {
    fn value(&mut self, run: Run) {
        match (self.place, &run.term) {
            (Place::InSwitches, Term::Text(text)) => self.code.switches += text,
            (Place::InSwitches, _) => {}
            _ => self.open_word().runs.push(run),
        }
    }

    fn open_word(&mut self) -> &mut Word {
        if self.place == Place::BetweenWords {
            self.place = Place::InWord;
            self.code.words.push(Word::default());
        }
        let last = self.code.words.len() - 1;
        &mut self.code.words[last]
    }

    fn typed(&mut self, text: &str, chars: CharState) {
        for (at, c) in text.char_indices() {
            let is_quote = matches!(c, '"' | '“' | '”');
            let place = self.place;
            match place {
                Place::InSwitches => self.code.switches.push(c),
                _ if std::mem::take(&mut self.escaped) => self.letter(c, chars),
                Place::InQuotes if c == '\\' && text[at + 1..].starts_with(['\\', '"']) => {
                    self.escaped = true
                }
                Place::InQuotes if is_quote => self.place = Place::BetweenWords,
                Place::InQuotes => self.letter(c, chars),
                _ if is_quote => {
                    self.code.words.push(Word { runs: Vec::new(), quoted: true });
                    self.place = Place::InQuotes;
                }
                _ if c == '\\' => {
                    self.code.switches.push(c);
                    self.place = Place::InSwitches;
                }
                _ if c.is_whitespace() || self.operator(c) => self.place = Place::BetweenWords,
                _ => self.letter(c, chars),
            }
        }
    }

    /// Takes the character if it starts the comparison's operator, or ends it.
    fn operator(&mut self, c: char) -> bool {
        let count = self.code.words.len();
        let relation = match (self.code.relation, c) {
            (None, _) if self.compares => {
                Relation::at_start_of(c.encode_utf8(&mut [0; 4])).map(|found| found.0)
            }
            (Some((_, at)), _) if at != count => None,
            (Some((Relation::Less, _)), '>') => Some(Relation::Unequal),
            (Some((Relation::Less, _)), '=') => Some(Relation::AtMost),
            (Some((Relation::Greater, _)), '=') => Some(Relation::AtLeast),
            _ => None,
        };
        self.code.relation = relation.map(|relation| (relation, count)).or(self.code.relation);
        relation.is_some()
    }

    fn letter(&mut self, c: char, chars: CharState) {
        let runs = &mut self.open_word().runs;
        match runs.last_mut() {
            Some(Run { chars: last, term: Term::Text(text), typed: true }) if *last == chars => {
                text.push(c)
            }
            _ => runs.push(Run { chars, term: Term::Text(c.into()), typed: true }),
        }
    }
}
