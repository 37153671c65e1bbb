//! IF, COMPARE, QUOTE and `=`: from an instruction to fields that the layout can work out.

use std::sync::Arc;

use memchr::memmem;
use model::{Comparison, Field, FieldKind, Operand, Relation, Term, WarningKind};

use super::code::{Code, Word};
use super::instruction::Instruction;
use crate::field::Fields;
use crate::parser::{Capture, Output, Run};

/// Tests inside tests multiply the work of each page, so a field may cost only so much.
const HIGHEST_COST: usize = 50_000;
/// What an instruction can hold, but only a stored result can show.
const BEYOND_TERMS: [&str; 5] = [r"\shpinst", r"\cellx", r"\dptxbx", r"\mmath", r"\footnote"];

pub struct Computation {
    /// Fields, each with the format of the text that it shows.
    parts: Vec<Run>,
    /// Otherwise it serves only if no result is stored.
    pub replaces_result: bool,
}

fn terms(words: impl IntoIterator<Item = Word>) -> Vec<Term> {
    let mut terms = Vec::new();
    for (index, word) in words.into_iter().enumerate() {
        terms.extend((index > 0).then(|| Term::Text(" ".into())));
        terms.extend(word.runs.into_iter().map(|run| run.term));
    }
    terms
}

fn operand(words: impl Iterator<Item = Word>) -> Operand {
    let words: Vec<_> = words.collect();
    Operand { bare: words.iter().any(Word::is_bare), terms: terms(words) }
}

/// Takes the test from the front of the words. A lone value is true unless it is zero.
fn comparison(words: &mut Vec<Word>, relation: Option<(Relation, usize)>) -> Option<Comparison> {
    words.first()?;
    let Some((relation, at)) = relation else {
        let right = Operand { terms: vec![Term::Text("0".into())], bare: false };
        return Some(Comparison {
            left: operand(words.drain(..1)),
            relation: Relation::Unequal,
            right,
        });
    };
    let left = operand(words.drain(..at));
    let mut length = words.len().min(1);
    while length + 2 <= words.len() && words[length].is_arithmetic_sign() {
        length += 2;
    }
    Some(Comparison { left, relation, right: operand(words.drain(..length)) })
}

/// One field for each run of the two texts.
fn choice(test: &Arc<Comparison>, texts: Vec<Word>) -> Vec<Run> {
    let branch = |(text, outcome): (Word, bool)| {
        text.runs.into_iter().map(move |run| {
            let kind = FieldKind::When { test: test.clone(), outcome, then: Box::new(run.term) };
            Run { chars: run.chars, term: Term::Field(Field::new(kind)), typed: false }
        })
    };
    texts.into_iter().zip([true, false]).flat_map(branch).collect()
}

fn is_affordable(parts: &[Run]) -> bool {
    let mut costs = parts.iter().map(|part| part.term.cost());
    costs.try_fold(HIGHEST_COST, usize::checked_sub).is_some()
}

impl Fields {
    /// `start` is where the instruction begins in the file. Its switches are read anew, since only
    /// now is it known where they start.
    pub(super) fn computation(
        &mut self,
        out: &mut Output,
        instruction: &mut Instruction,
        capture: Capture,
        start: usize,
    ) -> Option<Computation> {
        let name = instruction.name.as_str();
        let has_fields = capture.runs.iter().any(|run| matches!(run.term, Term::Field(_)));
        if !(matches!(name, "IF" | "COMPARE" | "=") || name == "QUOTE" && has_fields) {
            return None;
        }
        let Capture { runs, chars, has_paragraphs, has_unknown, .. } = capture;
        let Code { mut words, relation, switches } =
            Code::split(runs, name, matches!(name, "IF" | "COMPARE"));
        let whole = |kind| {
            vec![Run {
                chars: chars.unwrap_or_default(),
                term: Term::Field(Field::new(kind)),
                typed: false,
            }]
        };
        let parts = match name {
            "=" => whole(FieldKind::Formula(terms(words))),
            "QUOTE" => whole(FieldKind::Quote(terms(words))),
            "COMPARE" => whole(FieldKind::Compare(Arc::new(comparison(&mut words, relation)?))),
            _ => choice(&Arc::new(comparison(&mut words, relation)?), words),
        };
        *instruction = Instruction::new(&format!("{name} {switches}"));

        let in_furniture = out.in_furniture();
        let is_asked = out.cx.code().is_some() || in_furniture || out.cx.options.update_fields;
        let affordable = is_affordable(&parts);
        let of_pages =
            |part: &Run| matches!(&part.term, Term::Field(field) if field.depends_on_pages());
        let varies = !affordable || parts.iter().any(of_pages);
        let source = out.cx.source(start..out.cx.offset());
        if !affordable
            || BEYOND_TERMS.iter().any(|word| memmem::find(source, word.as_bytes()).is_some())
        {
            if varies && is_asked {
                let message = "a field is too intricate to compute, and shows its stored result";
                out.cx.warn(WarningKind::Approximated, message);
            }
            return None;
        }
        // What is the same on every page is best left as stored, unless all of it is understood.
        (varies || !has_unknown).then_some(Computation {
            parts,
            replaces_result: is_asked && (varies || !has_paragraphs),
        })
    }

    pub(super) fn print_computed(
        &mut self,
        out: &mut Output,
        computation: Computation,
        instruction: &Instruction,
        stored: &Capture,
    ) {
        let mut parts = computation.parts;
        parts.iter().for_each(|part| self.want_bookmarks_of(&part.term));
        let has_switches =
            instruction.number_format().is_some() || instruction.result_switches().is_some();
        let chars = out.cx.state.chars;
        if instruction.name != "IF" || has_switches {
            let kind = match parts.pop_if(|_| instruction.name != "IF").map(|part| part.term) {
                Some(Term::Field(field)) => field.kind,
                _ => FieldKind::Quote(parts.into_iter().map(|part| part.term).collect()),
            };
            let field = self.switched_field(out, kind, instruction, &stored.text);
            return out.put_field(field);
        }
        // A stored result tells one format, which cannot stand for texts that have several.
        let is_uniform = parts.windows(2).all(|pair| pair[0].chars.format == pair[1].chars.format);
        let takes_one_format = instruction.has_format("CHARFORMAT")
            || instruction.keeps_format() && stored.chars.is_some() && is_uniform;
        for part in &mut parts {
            part.chars = if takes_one_format { chars } else { part.chars };
            part.chars.format.link = part.chars.format.link.or(chars.format.link);
            part.chars.hidden |= chars.hidden;
        }
        if let Some(Term::Field(first)) = parts.first_mut().map(|part| &mut part.term) {
            first.stored = out.cx.store_printable(&stored.text);
        }
        out.print_runs(parts);
    }
}
