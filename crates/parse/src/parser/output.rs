//! Sends characters and objects to the destination in force.

use std::mem::{replace, take};

use model::{Break, Field, Graphic, Id, Inline, InlineKind, Term};

use super::linked::Linked;
use super::words::{self, Handler};
use super::{Context, Dest, Run};
use crate::field::Entries;
use crate::format::Class;
use crate::header::{colors::ColorTable, fonts::FontTable, styles::StyleSheet};
use crate::lexer::Arg;
use crate::list::Lists;
use crate::list::numbering::{self, Numbered};
use crate::math::Tree;
use crate::section::Sections;
use crate::story::OpenStory;

/// What a word that prints gets: the context, and ways to add to the text.
pub struct Output<'a> {
    pub cx: Context<'a>,
    // Where text can go.
    pub(super) story: OpenStory,
    pub(super) font_table: FontTable,
    pub(super) color_table: ColorTable,
    style_sheet: StyleSheet,
    pub(super) equation: Tree,
    // What the end of a paragraph needs.
    pub(super) lists: Lists,
    pub(super) sections: Sections,
    pub(super) entries: Entries,
    pub(super) linked: Linked<'a>,
    after_attachment: bool,
}

/// Marks, joiners and variation selectors stay with their base.
fn joins_base(character: char) -> bool {
    matches!(u32::from(character), 0x300..0x370 | 0x200c | 0x200d | 0xfe00..0xfe10)
}

impl<'a> Output<'a> {
    pub(super) fn new(cx: Context<'a>, linked: Linked<'a>) -> Self {
        Self {
            cx,
            story: OpenStory::default(),
            font_table: FontTable::default(),
            color_table: ColorTable::default(),
            style_sheet: StyleSheet::default(),
            equation: Tree::default(),
            lists: Lists::default(),
            sections: Sections::default(),
            entries: Entries::default(),
            linked,
            after_attachment: false,
        }
    }

    pub fn text(&mut self, text: &str) {
        let cx = &mut self.cx;
        match cx.state.dest {
            Dest::Text if cx.is_visible() => self.body_text(text),
            Dest::Capture => cx.captured_text(text),
            Dest::FontTable => self.font_table.text(cx, text),
            Dest::ColorTable => self.color_table.text(cx, text),
            Dest::StyleSheet => self.style_sheet.text(cx, text),
            Dest::Math => self.equation.text(cx, text),
            Dest::Text | Dest::Data | Dest::Nowhere | Dest::ListLevel => {}
        }
    }

    /// Some words mean something else in a table or an equation. Tells whether that is all of it.
    pub(super) fn destination_takes(&mut self, name: &[u8], arg: Arg) -> bool {
        match (self.cx.state.dest, name) {
            (Dest::Math, _) => return self.equation.word(&mut self.cx, name, arg),
            (Dest::FontTable, b"f") => self.font_table.begin_font(&mut self.cx, arg.int()),
            (Dest::StyleSheet, _) => return self.style_sheet.word(&mut self.cx, name, arg),
            (Dest::ListLevel, _) if let Some(Handler::Character(word)) = words::find(name) => {
                self.lists.tables.record(*word, arg)
            }
            _ => return false,
        }
        true
    }

    pub(super) fn number_format_word(&mut self, name: &[u8]) {
        match numbering::find_word(name) {
            Some((Numbered::Paragraphs, format)) => self.lists.legacy.set_format(format),
            Some((Numbered::Pages, format)) => self.sections.set_page_format(format),
            Some((Numbered::Notes { kind, in_section }, format)) => {
                self.sections.set_note_format(kind, in_section, format)
            }
            None => {}
        }
    }

    pub fn character(&mut self, character: char) {
        self.text(character.encode_utf8(&mut [0; 4]));
    }

    /// Text of nothing but the ASCII characters that print.
    pub(super) fn printable_text(&mut self, text: &str) {
        match self.cx.state.dest {
            Dest::Text if self.cx.is_visible() => {
                let text = self.without_attachment_mark(text);
                self.add_plain(text)
            }
            _ => self.text(text),
        }
    }

    fn add_plain(&mut self, text: &str) {
        let class = self.cx.state.chars.class_of(' ');
        self.story.add_text(&mut self.cx, text, class);
    }

    fn body_text(&mut self, text: &str) {
        let text = self.without_attachment_mark(text);
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return self.add_plain(text);
        }
        let (mut start, mut class) = (0, Class::Latin);
        for (at, character) in text.char_indices() {
            if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}') {
                self.story.add_text(&mut self.cx, &text[start..at], class);
                start = at + character.len_utf8();
                self.control_character(character);
                continue;
            }
            let next = self.cx.state.chars.class_of(character);
            if next != class && !(joins_base(character) && at > start) {
                self.story.add_text(&mut self.cx, &text[start..at], class);
                (start, class) = (at, next);
            }
        }
        self.story.add_text(&mut self.cx, &text[start..], class);
    }

    fn control_character(&mut self, character: char) {
        match character {
            '\t' => self.inline(InlineKind::Tab),
            '\u{b}' | '\u{2028}' => self.inline(InlineKind::Break(Break::Line)),
            '\u{c}' => self.inline(InlineKind::Break(Break::Page)),
            '\r' | '\u{2029}' => self.paragraph_mark(),
            '\u{1e}' => self.character('\u{2011}'),
            '\u{1f}' => self.character('\u{ad}'),
            _ => {}
        }
    }

    pub fn inline(&mut self, kind: InlineKind) {
        match self.cx.state.dest {
            Dest::Text if self.cx.is_visible() => {
                let format = self.cx.current_format();
                self.story.add(&self.cx, Inline { format, kind });
            }
            Dest::Capture => self.cx.captured_inline(kind),
            _ => {}
        }
    }

    /// Hidden text is a place too.
    pub fn put_bookmark(&mut self, name: Id<String>) {
        self.story.add_bookmark(&mut self.cx, name);
    }

    /// Hands a field to the layout, or to the field whose instruction it is in.
    pub fn put_field(&mut self, field: Field) {
        if self.cx.state.dest == Dest::Text {
            let field = self.cx.doc.fields.push(field);
            return self.inline(InlineKind::Field(field));
        }
        let stored = self.cx.doc.str(field.stored).to_owned();
        if self.cx.keeps_runs() {
            self.cx.captured_term(Term::Field(field), &stored);
        } else {
            self.text(&stored);
        }
    }

    pub fn put_graphic(&mut self, graphic: Graphic) {
        let cx = &mut self.cx;
        if cx.state.divert {
            cx.collected.graphics.push(graphic);
        } else if (cx.state.dest == Dest::Text || cx.code().is_some()) && cx.is_visible() {
            let id = cx.doc.graphics.push(graphic);
            self.inline(InlineKind::Graphic(id));
        }
    }

    /// Prints captured runs, each in its own format.
    pub fn print_runs(&mut self, runs: Vec<Run>) {
        let outer = self.cx.state.chars;
        for run in runs {
            self.cx.state.chars = run.chars;
            match run.term {
                Term::Text(text) => self.text(&text),
                Term::Field(field) => self.put_field(field),
                Term::Inline(kind) => self.inline(kind),
            }
        }
        self.cx.state.chars = outer;
    }

    /// TextEdit follows each attachment with a character that stands for it.
    pub fn expect_attachment_mark(&mut self) {
        self.after_attachment = true;
    }

    fn without_attachment_mark<'t>(&mut self, text: &'t str) -> &'t str {
        if !take(&mut self.after_attachment) {
            return text;
        }
        text.strip_prefix(['¬', '\u{fffc}', '¨']).unwrap_or(text)
    }

    /// Reads the rest of the group as an equation. Then `done` prints it, and names the mark in it.
    pub fn read_equation(&mut self, done: fn(&mut Output, Tree) -> Option<&'static [u8]>) {
        let outer = replace(&mut self.equation, Tree::with_root());
        self.cx.state.dest = Dest::Math;
        self.cx.nest(1);
        self.cx.defer(move |parser| {
            parser.out.cx.state.dest = Dest::Text;
            let tree = replace(&mut parser.out.equation, outer);
            if let Some(mark) = done(&mut parser.out, tree).and_then(words::find) {
                mark.run(parser, Arg(None));
            }
        });
    }

    /// Lets the equation that has just begun open an element.
    pub fn equation_word(&mut self, name: &[u8], arg: Arg) {
        if self.cx.state.dest == Dest::Math {
            self.equation.word(&mut self.cx, name, arg);
        }
    }
}
