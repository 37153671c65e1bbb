//! From the formats in force to those of a run, whose font depends on its characters.

use model::{CharFormat, Id};

use super::character::{Bytes, CharState};
use crate::parser::Context;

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
            0x80.. if model::is_east_asian(character) => Class::EastAsian,
            _ if self.is_complex() => Class::Complex,
            0..0x80 => Class::Latin,
            0xf000..0xf100 if self.bytes != Bytes::High => Class::Latin,
            _ if self.bytes == Bytes::Double => Class::EastAsian,
            _ => Class::High,
        }
    }
}

impl Context<'_> {
    pub fn is_visible(&self) -> bool {
        let chars = &self.state.chars;
        !chars.hidden && (!chars.deleted || self.options.show_revisions)
    }

    pub fn current_format(&mut self) -> Id<CharFormat> {
        self.format_id(self.state.chars.class_of(' '))
    }

    pub fn format_id(&mut self, class: Class) -> Id<CharFormat> {
        let format = self.resolved_format(class);
        self.intern_format(format)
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
            crate::revision::show(chars, &mut format);
        }
        format.font = font.or(chars.latin).unwrap_or_else(|| self.default_font());
        format
    }
}
