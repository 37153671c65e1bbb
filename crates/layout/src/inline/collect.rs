//! Gathers a paragraph's label and inlines into one string, and pieces that describe it.

use std::ops::Range;
use std::rc::Rc;

use model::{
    Break, Case, CharFormat, Field, Graphic, Id, Inline, InlineKind, LabelFollow, ListLabel, Math,
    Note, NoteKind,
};

use super::prepared::Origin;
use super::{Marker, Position, Prepared, RunKind, Setting};
use crate::boxed::fit_graphic;
use crate::engine::Engine;
use crate::values::{FieldResult, visit_notes_of};

/// Preparing stops after about this many bytes, which bounds memory and repeated work.
const LONGEST_STRETCH: usize = 32 * 1024;
/// Text that depends on its page is prepared again on each, so less of it at a time.
const LONGEST_PAGE_DEPENDENT: usize = 4 * 1024;
/// Handling a character of an instruction is cheaper than setting one.
const FIELD_COST_PER_STEP: usize = 8;
const OBJECT: char = '\u{fffc}';

#[derive(Clone)]
pub struct Piece {
    pub text: Range<usize>,
    pub format: Id<CharFormat>,
    pub content: Content,
    pub origin: Origin,
    pub level: u8,
}

#[derive(Clone)]
pub enum Content {
    Text,
    /// Lower-case letters drawn as small capitals.
    SmallCaps,
    /// One unit that is no glyph, with the size it states, if any.
    Other(RunKind, Option<f32>),
}

pub fn collect<'a>(
    engine: &mut Engine<'a>,
    prepared: &mut Prepared<'a>,
    with_label: bool,
    setting: Setting,
    pieces: &mut Vec<Piece>,
) {
    pieces.clear();
    let paragraph = prepared.paragraph;
    let mut collector = Collector { engine, prepared, pieces, setting, origin: Origin::Label };
    if let Some(label) = paragraph.label.as_deref().filter(|_| with_label) {
        collector.label(label);
    }
    while let Some(inline) = paragraph.inlines.get(collector.prepared.until.inline) {
        let longest = if collector.prepared.page_dependent {
            LONGEST_PAGE_DEPENDENT
        } else {
            LONGEST_STRETCH
        };
        collector.prepared.cut_short |= collector.prepared.text.len() >= longest;
        if collector.prepared.cut_short {
            break;
        }
        collector.inline(inline);
        if setting.paged && matches!(inline.kind, InlineKind::Break(Break::Page | Break::Column)) {
            break;
        }
    }
}

struct Collector<'c, 'a> {
    engine: &'c mut Engine<'a>,
    prepared: &'c mut Prepared<'a>,
    pieces: &'c mut Vec<Piece>,
    setting: Setting,
    origin: Origin,
}

impl Collector<'_, '_> {
    fn label(&mut self, label: &ListLabel) {
        match label.picture {
            Some(picture) => self.graphic(picture, label.format),
            None => self.text(self.engine.document.str(label.text), label.format),
        }
        match label.follow {
            LabelFollow::Tab => self.other('\t', label.format, RunKind::Tab),
            LabelFollow::Space => self.text(" ", label.format),
            LabelFollow::Nothing => {}
            LabelFollow::Legacy { width, gap } => {
                self.other(
                    '\t',
                    label.format,
                    RunKind::LabelGap { width: width.pt(), gap: gap.pt() },
                );
            }
        }
    }

    fn inline(&mut self, inline: &Inline) {
        let position = self.prepared.until;
        self.origin = Origin::Inline { position, text_offset: self.prepared.text.len() };
        self.prepared.until = Position { inline: position.inline + 1, offset: 0 };
        match inline.kind {
            InlineKind::Text(span) => {
                let text = &self.engine.document.str(span)[position.offset..];
                self.stored_text(text, inline.format, position)
            }
            kind => self.whole(kind, inline.format),
        }
    }

    fn whole(&mut self, kind: InlineKind, format: Id<CharFormat>) {
        let (document, context) = (self.engine.document, self.setting.context);
        match kind {
            InlineKind::Text(span) => self.text(document.str(span), format),
            InlineKind::Tab => self.other('\t', format, RunKind::Tab),
            InlineKind::AlignmentTab { align, to_indent, leader } => {
                self.other('\t', format, RunKind::AlignmentTab { align, to_indent, leader });
            }
            InlineKind::Break(Break::Page | Break::Column) if !self.setting.paged => {}
            InlineKind::Break(kind) => self.other('\t', format, RunKind::Break(kind)),
            InlineKind::Field(field) => self.field(&document.fields[field], format),
            InlineKind::NoteReference(note) => self.note_reference(note, format),
            InlineKind::NoteNumber => {
                if let Some(note) = context.note {
                    self.text(&self.engine.values.note_number(note, &context.page), format);
                }
            }
            InlineKind::NoteSeparator { continued } => {
                self.other(OBJECT, format, RunKind::Separator { continued })
            }
            InlineKind::Graphic(graphic) => {
                self.notes_in_boxes(kind);
                self.graphic(graphic, format)
            }
            InlineKind::Math(id) => self.equation(&document.equations[id], format),
            InlineKind::CheckBox { checked, size } => {
                let size = size.map(|half_points| f32::from(half_points) / 2.0);
                self.unit(OBJECT, format, Content::Other(RunKind::CheckBox { checked }, size));
            }
            InlineKind::Float(float) => {
                self.notes_in_boxes(kind);
                self.mark(self.prepared.text.len(), Marker::Float(float))
            }
            InlineKind::Bookmark(name) => {
                self.mark(self.prepared.text.len(), Marker::Bookmark(name))
            }
        }
    }

    fn field(&mut self, field: &Field, format: Id<CharFormat>) {
        self.prepared.page_dependent = true;
        self.engine.spend(field.cost() / FIELD_COST_PER_STEP);
        let text =
            match self.engine.values.field(field, self.prepared.paragraph, &self.setting.context) {
                FieldResult::Text(text) => text,
                FieldResult::Inline(kind) => return self.whole(kind, format),
            };
        for part in text.split_inclusive(char::is_control) {
            self.text(part.trim_end_matches(char::is_control), format);
            match part.chars().next_back() {
                Some('\t') => self.whole(InlineKind::Tab, format),
                Some('\u{b}') => self.whole(InlineKind::Break(Break::Line), format),
                _ => {}
            }
        }
    }

    fn stored_text(&mut self, text: &str, format: Id<CharFormat>, position: Position) {
        let taken = text.floor_char_boundary(LONGEST_STRETCH);
        if taken < text.len() {
            self.prepared.until = Position { offset: position.offset + taken, ..position };
            self.prepared.cut_short = true;
        }
        self.text(&text[..taken], format);
    }

    fn note_reference(&mut self, id: Id<Note>, format: Id<CharFormat>) {
        let note = &self.engine.document.notes[id];
        if !note.custom_mark {
            self.computed(&self.engine.values.note_number(id, &self.setting.context.page), format);
        }
        if note.kind == NoteKind::Footnote {
            // The note goes where the last character of its mark goes.
            self.mark(self.prepared.text.len().saturating_sub(1), Marker::Footnote(id));
        }
    }

    /// Word sets an equation anew. The picture that it stored is coarse, but has the true size.
    fn equation(&mut self, equation: &Math, format: Id<CharFormat>) {
        let document = self.engine.document;
        let look = &document.char_formats[format];
        let Some(id) = equation.picture else {
            for piece in math::typeset_in_pieces(equation, document, look, &mut self.engine.shaper)
            {
                self.engine.spend(16 * piece.items.len());
                self.other(OBJECT, format, RunKind::Formula(Rc::new(piece)));
            }
            return;
        };
        let formula = math::typeset(equation, document, look, &mut self.engine.shaper);
        self.engine.spend(16 * formula.items.len());
        let picture = &document.graphics[id];
        match formula.fitted_to(picture.width.pt(), picture.height.pt(), equation.display) {
            Some(fitted) => self.other(OBJECT, format, RunKind::Formula(Rc::new(fitted))),
            None => self.graphic(id, format),
        }
    }

    fn graphic(&mut self, id: Id<Graphic>, format: Id<CharFormat>) {
        let graphic = fit_graphic(self.engine, id, self.setting.context);
        // Its text may hold fields.
        self.prepared.page_dependent |= !graphic.boxes.is_empty();
        self.other(OBJECT, format, RunKind::Graphic(self.prepared.graphics.len()));
        self.prepared.graphics.push(graphic);
    }

    /// The footnotes that a text box calls go with the line that holds or anchors it.
    fn notes_in_boxes(&mut self, inline: InlineKind) {
        let document = self.engine.document;
        visit_notes_of(document, inline, &mut |note| {
            if document.notes[note].kind == NoteKind::Footnote {
                self.mark(self.prepared.text.len(), Marker::Footnote(note));
            }
        });
    }

    fn mark(&mut self, offset: usize, marker: Marker) {
        let offset = self.prepared.markers.last().map_or(0, |last| last.0).max(offset as u32);
        self.prepared.markers.push((offset, marker));
    }

    fn computed(&mut self, text: &str, format: Id<CharFormat>) {
        self.prepared.page_dependent = true;
        self.text(text, format);
    }

    fn text(&mut self, text: &str, format: Id<CharFormat>) {
        let CharFormat { case, language, .. } = self.engine.document.char_formats[format];
        let has_yen = language.is_japanese() && self.engine.rules.backslash_is_yen();
        let face = self.engine.face(format);
        let mut start = self.prepared.text.len();
        let is_ascii = text.is_ascii();
        if case == Case::AsTyped && !has_yen && face.keeps_characters(text) {
            self.prepared.is_ascii &= is_ascii;
            self.prepared.text.push_str(text);
            return self.push(start, format, Content::Text);
        }
        self.prepared.is_ascii = false;
        let content = |small| if small { Content::SmallCaps } else { Content::Text };
        let mut was_small = false;
        for typed in
            text.chars().map(|c| if has_yen && c == '\\' { '¥' } else { face.to_unicode(c) })
        {
            let drawn = if case == Case::AsTyped { typed } else { capital(typed) };
            let small = case == Case::SmallCaps && (typed.is_lowercase() || typed == ' ');
            if small != was_small {
                self.push(start, format, content(was_small));
                (start, was_small) = (self.prepared.text.len(), small);
            }
            self.prepared.text.push(drawn);
        }
        self.push(start, format, content(was_small));
    }

    fn other(&mut self, stand_in: char, format: Id<CharFormat>, kind: RunKind) {
        self.unit(stand_in, format, Content::Other(kind, None));
    }

    fn unit(&mut self, stand_in: char, format: Id<CharFormat>, content: Content) {
        let start = self.prepared.text.len();
        self.prepared.text.push(stand_in);
        self.prepared.is_ascii &= stand_in.is_ascii();
        self.push(start, format, content);
    }

    fn push(&mut self, start: usize, format: Id<CharFormat>, content: Content) {
        let text = start..self.prepared.text.len();
        if !text.is_empty() {
            self.pieces.push(Piece { text, format, content, origin: self.origin, level: 0 });
        }
    }
}

/// Like Word, leaves alone a letter whose capital would be two, such as ß.
fn capital(c: char) -> char {
    let mut upper = c.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(c) } else { c }
}
