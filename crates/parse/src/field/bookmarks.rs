//! Bookmarks. Their texts are gathered once the document is read, and only if a field asks.

use model::{
    Block, Document, FieldKind, FieldSource, InlineKind, NumberFormat, Operand, Term,
    names_in_formula, visit_paragraphs,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::LONGEST_TEXT;
use crate::field::Fields;
use crate::parser::{Context, Output, PrintingWords};

const MOST_OPEN: usize = 64;
/// Fields inside bookmarks are worked out while gathering only up to this cost.
const HIGHEST_COST: usize = 1000;
const LINE_BREAK: &str = "\u{b}";

#[derive(Default)]
pub struct Bookmarks {
    ends: Vec<(String, End)>,
    /// Lower-cased.
    wanted: FxHashSet<String>,
}

/// How much text and how many fields the document had where a bookmark ends.
#[derive(Clone, Copy)]
struct End {
    text: usize,
    fields: usize,
}

pub const WORDS: PrintingWords<Fields> = &[
    ("bkmkstart", |_, out, _| {
        out.capture(|_: &mut Fields, out, name| {
            let name = out.cx.name(&name.text);
            out.put_bookmark(name);
        })
    }),
    ("bkmkend", |_, out, _| {
        out.capture(|fields: &mut Fields, out, name| {
            if out.cx.options.update_fields && fields.known.is_range(&name.text) {
                let end = out.cx.name(&super::entries::end_of(&name.text));
                out.put_bookmark(end);
            }
            let end = End { text: out.cx.doc.text.len(), fields: out.cx.doc.fields.len() };
            fields.bookmarks.ends.push((name.text, end));
        })
    }),
];

impl Fields {
    pub fn gather_bookmarks(self, cx: &mut Context) {
        let Bookmarks { ends, wanted } = self.bookmarks;
        let all = cx.options.update_fields;
        let mut ends: FxHashMap<_, _> = (ends.into_iter())
            .filter(|_| all || !wanted.is_empty())
            .map(|(name, end)| (name.trim().to_lowercase(), end))
            .filter(|(name, _)| all || wanted.contains(name))
            .rev()
            .collect();
        if !ends.is_empty() {
            let doc = &cx.doc;
            let stories = doc.stories.iter().map(|(_, story)| &story.blocks);
            let mut found = Vec::new();
            for blocks in doc.sections.iter().map(|section| &section.blocks).chain(stories) {
                found.append(&mut gather(doc, blocks, &mut ends));
            }
            // In order, since a formula in one bookmark may use another.
            for (name, inlines) in found {
                let text = text_of(&cx.doc, &inlines);
                cx.doc.bookmarks.extend((!text.is_empty()).then_some((name, text)));
            }
        }
    }

    /// SET and ASK give a bookmark a text that is not printed.
    pub(super) fn assign_bookmark(&mut self, out: &mut Output, name: &str, text: &str) {
        if !text.is_empty() {
            let text = text.chars().filter(|c| !c.is_control()).take(LONGEST_TEXT).collect();
            out.cx.doc.bookmarks.insert(name.to_lowercase(), text);
        }
    }

    pub(super) fn text_of_bookmark(&mut self, out: &mut Output, name: &str) -> FieldKind {
        let name = out.cx.name(name);
        self.bookmarks.wanted.insert(out.cx.doc.names[name].clone());
        FieldKind::TextOf(name)
    }

    /// Notes the names in a field's own formula or test. The fields inside it have noted theirs.
    pub(super) fn want_bookmarks_of(&mut self, term: &Term) {
        let Term::Field(field) = term else { return };
        let formulas = match &field.kind {
            FieldKind::Formula(terms) => vec![terms],
            FieldKind::Compare(test) | FieldKind::When { test, .. } => {
                let bare = [&test.left, &test.right].into_iter().filter(|side| side.bare);
                bare.map(|Operand { terms, .. }| terms).collect()
            }
            _ => Vec::new(),
        };
        for terms in formulas {
            let texts =
                terms.iter().map(|term| if let Term::Text(text) = term { text } else { " " });
            let formula = texts.collect::<String>().to_lowercase();
            self.bookmarks.wanted.extend(names_in_formula(&formula).map(str::to_owned));
        }
    }
}

/// What each bookmark that starts in the blocks holds.
fn gather(
    doc: &Document,
    blocks: &[Block],
    ends: &mut FxHashMap<String, End>,
) -> Vec<(String, Vec<InlineKind>)> {
    let (mut found, mut open) =
        (Vec::<(String, Vec<InlineKind>)>::new(), Vec::<(usize, End)>::new());
    visit_paragraphs(blocks, &mut |paragraph| {
        let mark = InlineKind::Break(model::Break::Line);
        for kind in paragraph.inlines.iter().map(|inline| inline.kind).chain([mark]) {
            if let (InlineKind::Bookmark(name), true) = (kind, open.len() < MOST_OPEN)
                && let Some((name, end)) = ends.remove_entry(&doc.names[name])
            {
                open.push((found.len(), end));
                found.push((name, Vec::new()));
            }
            open.retain(|&(index, end)| {
                let inlines = &mut found[index].1;
                match kind {
                    InlineKind::Text(span) if span.start as usize >= end.text => return false,
                    InlineKind::Field(field) if field.index() >= end.fields => return false,
                    InlineKind::Text(span) => inlines.push(InlineKind::Text(model::Span {
                        end: span.end.min(end.text as u32),
                        ..span
                    })),
                    kind => inlines.push(kind),
                }
                inlines.len() < LONGEST_TEXT
            });
        }
    });
    found
}

/// A document that has no pages yet.
struct Unpaged<'a>(&'a Document);

impl FieldSource for Unpaged<'_> {
    fn document(&self) -> &Document {
        self.0
    }

    fn page_value(&self, _: &FieldKind, _: Option<NumberFormat>) -> Option<String> {
        None
    }
}

fn text_of(doc: &Document, inlines: &[InlineKind]) -> String {
    let mut text = String::new();
    for &kind in inlines {
        match kind {
            InlineKind::Text(span) => text.extend(doc.str(span).chars().take(LONGEST_TEXT)),
            InlineKind::Field(id) if doc.fields[id].cost() <= HIGHEST_COST => {
                text += &doc.fields[id].text(&Unpaged(doc))
            }
            InlineKind::Field(id) => text += doc.str(doc.fields[id].stored),
            InlineKind::Tab | InlineKind::AlignmentTab { .. } => text.push('\t'),
            InlineKind::Break(_) => text += LINE_BREAK,
            _ => {}
        }
        if text.len() > 4 * LONGEST_TEXT {
            break;
        }
    }
    text.trim_end_matches(char::is_control).chars().take(LONGEST_TEXT).collect()
}
