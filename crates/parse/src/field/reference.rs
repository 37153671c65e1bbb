//! REF in a header or footer, whose bookmark mostly comes later in the file.
//!
//! A stored result that is up to date has formats and pictures that the bookmark's bare text lacks.
//! So both go to the layout, with a test that chooses between them.

use std::sync::Arc;

use model::{Comparison, Field, FieldKind, Id, InlineKind, Operand, Relation, Span, Term};

use super::Plan;
use super::instruction::Instruction;
use crate::field::Fields;
use crate::parser::{Dest, Output};

/// A longer stored result stays as it is, since each of its runs repeats the test.
const MOST_RUNS: usize = 64;

impl Fields {
    /// Whether a REF shows the text that its bookmark turns out to have.
    pub(super) fn follows_bookmark(&mut self, out: &mut Output, reference: &Instruction) -> bool {
        let in_furniture = out.in_furniture();
        // These ask for a paragraph's number, a note or a direction.
        (in_furniture || out.cx.code().is_some()) && !reference.has_any("fnprtw")
    }

    pub(super) fn checks_result(&mut self, out: &mut Output, index: usize) -> bool {
        let field = &mut self.open[index];
        if field.instruction.name != "REF" || field.locked || field.plan != Plan::Stored {
            return false;
        }
        let instruction = std::mem::take(&mut field.instruction);
        let checks = out.cx.state.dest == Dest::Text
            && out.cx.is_visible()
            && self.follows_bookmark(out, &instruction);
        self.open[index].instruction = instruction;
        checks
    }

    pub(super) fn begin_checked_result(&mut self, out: &mut Output, index: usize) {
        let (at, paragraphs) = (out.open_story().inlines().len(), out.cx.paragraph_count());
        let id = Id::new(out.cx.doc.fields.len());
        self.print_field(out, index, Default::default());
        if out.cx.doc.fields.len() > id.index() && out.open_story().inlines().len() > at {
            out.on_close(move |fields: &mut Self, out| {
                if out.cx.paragraph_count() != paragraphs || !fields.choose_result(out, id, at) {
                    out.cx.doc.fields[id] = Field::new(FieldKind::Quote(Vec::new()));
                }
            });
        }
    }

    /// Makes the reference at `at` and the stored result after it show one at a time.
    fn choose_result(&mut self, out: &mut Output, id: Id<Field>, at: usize) -> bool {
        let Some(stored) = out.open_story().inlines().get(at + 1..) else { return false };
        let stored: Vec<_> = stored.iter().take(MOST_RUNS + 1).copied().collect();
        let Some(format) = stored.first().map(|inline| inline.format) else { return true };
        let is_fixed = |kind| {
            !matches!(
                kind,
                InlineKind::Field(_) | InlineKind::Float(_) | InlineKind::NoteReference(_)
            )
        };
        if stored.len() > MOST_RUNS || !stored.iter().all(|inline| is_fixed(inline.kind)) {
            return false;
        }
        let span_of = |kind| if let InlineKind::Text(span) = kind { span } else { Span::default() };
        let text: String =
            stored.iter().map(|inline| out.cx.doc.str(span_of(inline.kind))).collect();
        let reference = Field { stored: out.cx.store(&text), ..out.cx.doc.fields[id].clone() };
        let operand = |term| Operand { terms: vec![term], bare: false };
        let test = Arc::new(Comparison {
            left: operand(Term::Field(reference.clone())),
            relation: Relation::Alike,
            right: operand(Term::Text(text)),
        });
        let when = |outcome, then| {
            Field::new(FieldKind::When { test: test.clone(), outcome, then: Box::new(then) })
        };
        out.cx.doc.fields[id] = when(false, Term::Field(reference));
        out.open_story().inlines_mut()[at].format = format;
        for (index, inline) in (at + 1..).zip(stored) {
            let field =
                Field { stored: span_of(inline.kind), ..when(true, Term::Inline(inline.kind)) };
            let field = out.cx.doc.fields.push(field);
            out.open_story().inlines_mut()[index].kind = InlineKind::Field(field);
        }
        true
    }
}
