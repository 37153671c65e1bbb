//! Sends characters to their destination, as runs with their font chosen.

use model::{Break, CharFormat, Exceeded, Id, Inline, InlineKind, Span};

use super::character::{Bytes, CharState};
use crate::parser::Parser;
use crate::state::Dest;

/// Which of a run's fonts sets a character.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Latin,
    High,
    EastAsian,
    Complex,
}

impl CharState {
    pub fn class_of(&self, character: char) -> Class {
        match u32::from(character) {
            0x1100..0x1200 | 0x2e80..0xa4d0 | 0xac00..0xd800 | 0xf900..0xfb00 => Class::EastAsian,
            0xfe30..0xfe70 | 0xff00..0xfff0 | 0x20000..0x40000 => Class::EastAsian,
            _ if self.is_complex() => Class::Complex,
            0..0x80 => Class::Latin,
            0xf000..0xf100 if self.bytes != Bytes::High => Class::Latin,
            _ if self.bytes == Bytes::Double => Class::EastAsian,
            _ => Class::High,
        }
    }
}

/// Marks, joiners and variation selectors stay with their base.
fn joins_base(character: char) -> bool {
    matches!(u32::from(character), 0x300..0x370 | 0x200c | 0x200d | 0xfe00..0xfe10)
}

impl Parser<'_> {
    pub fn character(&mut self, character: char) {
        self.text(character.encode_utf8(&mut [0; 4]));
    }

    pub fn text(&mut self, text: &str) {
        match self.state.dest {
            Dest::Text if self.is_visible() => self.body_text(text),
            Dest::Capture => self.captured_text(text),
            Dest::FontTable => self.font_table_text(text),
            Dest::ColorTable => self.color_table_text(text),
            Dest::StyleSheet => self.style_sheet_text(text),
            Dest::Math => self.math_text(text),
            Dest::Text | Dest::Data | Dest::Nowhere | Dest::ListLevel => {}
        }
    }

    /// Text of nothing but the ASCII characters that print.
    pub fn printable_text(&mut self, text: &str) {
        match self.state.dest {
            Dest::Text if self.is_visible() => {
                let text = self.without_attachment_mark(text);
                self.run_of(text, self.state.chars.class_of(' '))
            }
            _ => self.text(text),
        }
    }

    pub fn is_visible(&self) -> bool {
        let chars = &self.state.chars;
        !chars.hidden && (!chars.deleted || self.options.show_revisions)
    }

    fn body_text(&mut self, text: &str) {
        let text = self.without_attachment_mark(text);
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return self.run_of(text, self.state.chars.class_of(' '));
        }
        let (mut start, mut class) = (0, Class::Latin);
        for (at, character) in text.char_indices() {
            if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}') {
                self.run_of(&text[start..at], class);
                start = at + character.len_utf8();
                self.control_character(character);
                continue;
            }
            let next = self.state.chars.class_of(character);
            if next != class && !(joins_base(character) && at > start) {
                self.run_of(&text[start..at], class);
                (start, class) = (at, next);
            }
        }
        self.run_of(&text[start..], class);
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

    fn run_of(&mut self, text: &str, class: Class) {
        if text.is_empty() {
            return;
        }
        let format = self.format_id(class);
        let span = self.store(text);
        let joins = self.keeps_style();
        match self.flow.inlines.last_mut() {
            Some(Inline { format: last, kind: InlineKind::Text(before) })
                if joins && *last == format && before.end == span.start =>
            {
                before.end = span.end;
            }
            _ => self.flow.inlines.push(Inline { format, kind: InlineKind::Text(span) }),
        }
    }

    /// Adds text, which must be free of control characters, to the document's store.
    pub fn store(&mut self, text: &str) -> Span {
        let start = self.doc.text.len();
        let Ok(end) = u32::try_from(start + text.len()) else {
            self.fail(Exceeded::InputBytes);
            return Span::default();
        };
        self.doc.text.push_str(text);
        Span { start: start as u32, end }
    }

    pub fn store_printable(&mut self, text: &str) -> Span {
        self.store(&text.replace(char::is_control, ""))
    }

    pub fn inline(&mut self, kind: InlineKind) {
        match (self.state.dest, kind) {
            (Dest::Text, _) if self.is_visible() => {
                let format = self.current_format();
                self.keeps_style();
                self.flow.inlines.push(Inline { format, kind });
                if matches!(kind, InlineKind::Break(Break::Page | Break::Column)) {
                    self.note_break();
                }
            }
            (Dest::Capture, _) => self.captured_inline(kind),
            _ => {}
        }
    }

    pub fn current_format(&mut self) -> Id<CharFormat> {
        self.format_id(self.state.chars.class_of(' '))
    }

    pub fn format_id(&mut self, class: Class) -> Id<CharFormat> {
        let format = self.resolved_format(class);
        self.intern_format(format)
    }

    pub fn intern_format(&mut self, format: CharFormat) -> Id<CharFormat> {
        match self.interned.last_chars {
            Some(last) if self.doc.char_formats[last] == format => last,
            _ => {
                let id = self.interned.chars.intern(&mut self.doc.char_formats, &format);
                *self.interned.last_chars.insert(id)
            }
        }
    }

    pub fn resolved_format(&mut self, class: Class) -> CharFormat {
        let chars = &self.state.chars;
        let mut format = chars.format;
        let (font, language) = match class {
            Class::Latin => (None, None),
            Class::High => (chars.high, None),
            Class::EastAsian => {
                (chars.east_asian, chars.east_asian_language.or(self.header.east_asian_language))
            }
            Class::Complex => {
                format.size = chars.complex.size.unwrap_or(format.size);
                format.bold = chars.complex.bold.unwrap_or(format.bold);
                format.italic = chars.complex.italic.unwrap_or(format.italic);
                chars.complex.effects.apply(&mut format);
                (chars.complex.font, chars.complex.language)
            }
        };
        format.language = language.unwrap_or(format.language);
        if format.language.0 == 0 {
            format.language = self.doc.settings.language;
        }
        format.kerning = chars.kern_from > 0 && format.size >= chars.kern_from;
        if self.options.show_revisions {
            super::revision::show(chars, &mut format);
        }
        format.font = font.or(chars.latin).unwrap_or_else(|| self.default_font());
        format
    }
}
