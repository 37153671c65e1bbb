//! What every control word may use.

use std::fmt::Display;
use std::ops::Range;
use std::rc::Rc;

use model::{
    CharFormat, Document, Exceeded, Id, Interner, Location, ParaFormat, RowFormat, Span,
    WarningKind, Warnings,
};

use super::capture::Collected;
use super::decode::Unfinished;
use super::groups::Groups;
use super::{Dest, State};
use crate::Options;
use crate::format::character::CharState;
use crate::format::paragraph::ParaState;
use crate::header::Header;
use crate::lexer::Lexer;
use crate::reader::Reader;

/// The formats in force, the finished tables, the document's pools, and warnings. It leads to no
/// subject's state and to no text that is being built.
pub struct Context<'a> {
    pub options: &'a Options,
    pub state: State,
    pub header: Header,
    pub doc: Document,
    pub(super) reader: Reader<'a>,
    pub(super) groups: Groups,
    pub(super) collected: Collected,
    pub(super) unfinished: Unfinished,
    pub(super) warnings: &'a mut Warnings,
    /// Where the outermost link stands, for warnings: an offset into another file would mislead.
    pub(super) place_in_host: Option<usize>,
    pub(super) failure: Option<Exceeded>,
    interned: Interners,
    default_para: Rc<ParaState>,
    paragraph_count: u32,
}

#[derive(Default)]
struct Interners {
    chars: Interner<CharFormat>,
    /// Neighbouring runs mostly share a format, and comparing is cheaper than hashing.
    last_chars: Option<Id<CharFormat>>,
    has_combined: bool,
    paras: Interner<ParaFormat>,
    rows: Interner<RowFormat>,
    names: Interner<String>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        reader: Reader<'a>,
        options: &'a Options,
        warnings: &'a mut Warnings,
    ) -> Self {
        let default_para = Rc::new(ParaState::default());
        let state = State {
            chars: CharState::default(),
            para: default_para.clone(),
            dest: Dest::Text,
            fallback_length: 1,
            divert: false,
            in_contents: false,
            field: 0,
        };
        Self {
            options,
            state,
            header: Header { chosen_code_page: options.code_page, ..Header::default() },
            doc: crate::header::settings::blank_document(),
            reader,
            groups: Groups::default(),
            collected: Collected::default(),
            unfinished: Unfinished::default(),
            warnings,
            place_in_host: None,
            failure: None,
            interned: Interners::default(),
            default_para,
            paragraph_count: 0,
        }
    }

    pub fn warn(&mut self, kind: WarningKind, message: impl Display) {
        let at = self.place_in_host.unwrap_or(self.reader.offset());
        self.warnings.push(kind, Location::Byte(at), message);
    }

    pub fn damaged(&mut self, message: impl Display) {
        self.warn(WarningKind::Damaged, message);
    }

    /// Reading stops after the current token.
    pub fn fail(&mut self, limit: Exceeded) {
        self.failure.get_or_insert(limit);
    }

    pub fn offset(&self) -> usize {
        self.reader.offset()
    }

    /// What follows the current token.
    pub fn rest(&self) -> &[u8] {
        self.reader.rest()
    }

    pub fn ahead(&self) -> Lexer<'_> {
        self.reader.ahead()
    }

    pub fn advance(&mut self, bytes: usize) {
        self.reader.advance(bytes);
    }

    /// Empty if it lies far back and is not [held](Self::hold_source).
    pub fn source(&self, range: Range<usize>) -> &[u8] {
        self.reader.source(range)
    }

    pub fn reset_paragraph(&mut self) {
        match Rc::get_mut(&mut self.state.para) {
            Some(para) => *para = ParaState::default(),
            None => self.state.para = self.default_para.clone(),
        }
    }

    pub fn default_para(&self) -> Rc<ParaState> {
        self.default_para.clone()
    }

    pub fn paragraph_count(&self) -> u32 {
        self.paragraph_count
    }

    /// Counts one more paragraph, and gives its number.
    pub fn next_serial(&mut self) -> u32 {
        self.paragraph_count += 1;
        self.paragraph_count - 1
    }

    /// Half a character cannot go on in the next paragraph.
    pub fn drop_half_character(&mut self) {
        self.unfinished = Unfinished::default();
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

    pub fn intern_format(&mut self, format: CharFormat) -> Id<CharFormat> {
        match self.interned.last_chars {
            Some(last) if self.doc.char_formats[last] == format => last,
            _ => {
                self.interned.has_combined |= format.combined.is_some();
                let id = self.interned.chars.intern(&mut self.doc.char_formats, &format);
                *self.interned.last_chars.insert(id)
            }
        }
    }

    /// Whether any character format combines its text.
    pub fn has_combined(&self) -> bool {
        self.interned.has_combined
    }

    pub fn intern_paragraph(&mut self, format: &ParaFormat) -> Id<ParaFormat> {
        self.interned.paras.intern(&mut self.doc.para_formats, format)
    }

    pub fn intern_row(&mut self, format: &RowFormat) -> Id<RowFormat> {
        self.interned.rows.intern(&mut self.doc.row_formats, format)
    }

    pub fn name(&mut self, name: &str) -> Id<String> {
        // Word allows no longer one, and any number of entries may copy a style's name.
        const LONGEST: usize = 255;
        let name = name.trim();
        let end = name.char_indices().nth(LONGEST).map_or(name.len(), |(end, _)| end);
        self.interned.names.intern(&mut self.doc.names, &name[..end].to_lowercase())
    }
}
