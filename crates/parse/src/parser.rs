//! The reading loop: groups, destinations and what happens when they close.

use std::mem::take;
use std::rc::Rc;

use model::{
    CharFormat, Document, Exceeded, Id, Interner, Location, ParaFormat, RowFormat, WarningKind,
    Warnings,
};

use crate::Options;
use crate::field::{Fields, Gathered};
use crate::graphics::Graphics;
use crate::header::Header;
use crate::input::Input;
use crate::lexer::{Arg, Token};
use crate::mail::Mail;
use crate::math::Element;
use crate::reader::Reader;
use crate::state::{Dest, State};
use crate::structure::flow::Flow;
use crate::structure::linked::{Files, Linked};
use crate::structure::list_table::Lists;
use crate::structure::pasted::Host;
use crate::structure::section::Sections;
use crate::text::border::BorderDraft;
use crate::text::capture::Capture;
use crate::text::character::CharState;
use crate::text::decode::Decoder;
use crate::text::opening::Openings;
use crate::text::paragraph::ParaState;
use crate::text::revision::Comments;
use crate::words;

type Closer<'a> = Box<dyn FnOnce(&mut Parser<'a>) + 'a>;

pub struct Parser<'a> {
    pub reader: Reader<'a>,
    pub options: &'a Options,
    pub warnings: &'a mut Warnings,
    /// What a first reading found, when fields are updated.
    pub known: &'a Gathered,
    pub state: State,
    stack: Vec<State>,
    /// Each runs when the group at its depth closes, while that group's state still holds.
    closers: Vec<(usize, Closer<'a>)>,
    /// How deep the document's own group is: 1 in one that was joined to the end of another.
    document_depth: usize,
    /// The last token was `\*`.
    ignorable: bool,
    failure: Option<Exceeded>,
    /// Open stories, fields, shapes and equations, and the tables around them.
    nesting: usize,
    pub doc: Document,
    pub interned: Interners,
    pub default_para: Rc<ParaState>,
    pub openings: Openings,
    pub paragraph_count: u32,
    pub decoder: Decoder,
    pub captures: Vec<Capture>,
    pub border: Option<BorderDraft>,
    pub header: Header,
    pub flow: Flow,
    pub sections: Sections,
    pub lists: Lists,
    pub fields: Fields,
    pub graphics: Graphics,
    pub math: Vec<Element>,
    pub comments: Comments,
    pub mail: Mail,
    /// What each open pasted document has put aside, the outermost first.
    pub hosts: Vec<Host>,
    pub linked: Linked<'a>,
}

#[derive(Default)]
pub struct Interners {
    pub chars: Interner<CharFormat>,
    /// Neighbouring runs mostly share a format, and comparing is cheaper than hashing.
    pub last_chars: Option<Id<CharFormat>>,
    /// Some character format combines its text.
    pub has_combined: bool,
    pub paras: Interner<ParaFormat>,
    pub rows: Interner<RowFormat>,
    pub names: Interner<String>,
}

impl<'a> Parser<'a> {
    const TOKENS_PER_CLOCK_READING: u32 = 4096;

    pub fn new(
        reader: Reader<'a>,
        input: &'a Input<'_>,
        files: &'a Files,
        options: &'a Options,
        warnings: &'a mut Warnings,
        known: &'a Gathered,
    ) -> Self {
        let default_para = Rc::new(ParaState::default());
        let state = State {
            chars: CharState::default(),
            para: default_para.clone(),
            dest: Dest::Text,
            fallback_length: 1,
            divert: false,
        };
        Self {
            reader,
            options,
            warnings,
            known,
            state,
            stack: Vec::new(),
            closers: Vec::new(),
            document_depth: 0,
            ignorable: false,
            failure: None,
            nesting: 0,
            doc: crate::header::settings::blank_document(),
            interned: Interners::default(),
            default_para,
            openings: Openings::default(),
            paragraph_count: 0,
            decoder: Decoder::new(input, options.code_page),
            captures: Vec::new(),
            border: None,
            header: Header { chosen_code_page: options.code_page, ..Header::default() },
            flow: Flow::default(),
            sections: Sections::default(),
            lists: Lists::default(),
            fields: Fields::default(),
            graphics: Graphics::default(),
            math: Vec::new(),
            comments: Comments::default(),
            mail: Mail::default(),
            hosts: Vec::new(),
            linked: Linked::new(files, &input.bytes),
        }
    }

    pub fn run(mut self) -> Result<(Document, Gathered), Exceeded> {
        let closed = self.read()?;
        self.flush_bytes();
        if !closed {
            let message = "the file ends before its last closing brace: it may be cut short";
            self.warn(WarningKind::Truncated, message);
        }
        while !self.stack.is_empty() {
            self.close_group();
        }
        self.run_closers();
        self.print_html_if_alone();
        self.check_code_pages();
        self.end_body();
        self.gather_bookmarks();
        self.finish_settings();
        self.doc.input_bytes +=
            self.reader.offset() + self.outside_bytes() + self.linked.bytes_loaded;
        self.failure.map_or(Ok((self.doc, self.fields.gathered)), Err)
    }

    /// Tells whether the document's own group was closed.
    fn read(&mut self) -> Result<bool, Exceeded> {
        let mut count = 0u32;
        loop {
            let view = self.reader.view();
            while let Some(token) = self.reader.token(&view, self.state.dest == Dest::Data) {
                if matches!(token, Token::Close) && self.stack.len() <= self.document_depth {
                    if self.end_document() {
                        return Ok(true);
                    }
                } else {
                    self.take_token(token);
                }
                if let Some(limit) = self.failure {
                    return Err(limit);
                }
                count = count.wrapping_add(1);
                if count.is_multiple_of(Self::TOKENS_PER_CLOCK_READING) {
                    self.options.limits.check_deadline()?;
                }
            }
            self.options.limits.check_deadline()?;
            if !self.reader.goes_on(view) {
                return Ok(false);
            }
        }
    }

    /// Reads a whole file from the reader as one pasted here, up to the offset `end`. What it prints
    /// before the offset `start` is dropped.
    #[cold]
    pub fn read_pasted(&mut self, mut start: Option<usize>, end: Option<usize>) {
        let outer = self.depth();
        // In a group of its own, it cannot be taken for all that the host has.
        self.open_group();
        self.open_group();
        self.begin_pasted();
        let (view, mut count) = (self.reader.view(), 0u32);
        while self.depth() > outer + 1
            && self.failure.is_none()
            && end.is_none_or(|end| self.reader.offset() < end)
        {
            if start.take_if(|start| self.reader.offset() >= *start).is_some() {
                self.flush_bytes();
                self.drop_pasted_content();
            }
            let Some(token) = self.reader.token(&view, false) else {
                self.warn(WarningKind::Truncated, "a linked file ends before its last brace");
                break;
            };
            self.take_token(token);
            if count.is_multiple_of(Self::TOKENS_PER_CLOCK_READING) {
                self.failure = self.failure.or(self.options.limits.check_deadline().err());
            }
            count = count.wrapping_add(1);
        }
        self.ignorable = false;
        while self.depth() > outer {
            self.close_group();
        }
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Tells whether the brace that closes a document also ends the file.
    #[cold]
    fn end_document(&mut self) -> bool {
        if self.document_depth > 0 {
            self.close_group();
        }
        let another_follows = self.reader.rest().trim_ascii_start().starts_with(br"{\rtf");
        self.document_depth = usize::from(another_follows);
        if another_follows {
            self.end_open_paragraph();
            let rest = self.reader.rest();
            self.reader.advance(rest.len() - rest.trim_ascii_start().len());
        } else if continues(self.reader.rest()) {
            self.damaged("a closing brace has no partner; the text after it is kept");
        } else {
            return true;
        }
        false
    }

    #[inline(always)]
    fn take_token(&mut self, token: Token<'_>) {
        let ignorable = take(&mut self.ignorable);
        match token {
            Token::Word(name, arg) => self.word(name, arg, ignorable),
            Token::Text(bytes) if ignorable && bytes.trim_ascii().is_empty() => {
                self.ignorable = true
            }
            Token::Text(bytes) => self.raw_text(bytes),
            Token::Open => self.open_group(),
            Token::Close => self.close_group(),
            Token::Byte(byte) | Token::Symbol(byte @ (b'\\' | b'{' | b'}')) => self.byte(byte),
            Token::Symbol(b'*')
                if self.state.dest == Dest::Capture && self.reader.rest().starts_with(b" ") =>
            {
                // A field's switch, from a writer that did not double the backslash.
                self.flush_bytes();
                self.text("\\*");
            }
            Token::Symbol(b'*') => self.ignorable = true,
            Token::Symbol(symbol) => self.symbol(symbol),
            Token::BrokenByte => self.damaged("\\' is not followed by two hexadecimal digits"),
            Token::Binary(data, whole) => {
                if !whole {
                    self.warn(WarningKind::Truncated, "\\bin is longer than the file");
                }
                if !self.skips_fallback() && self.state.dest == Dest::Data {
                    self.graphics.data.bytes.extend_from_slice(data);
                }
            }
        }
    }

    #[inline(always)]
    fn word(&mut self, name: &[u8], arg: Arg, ignorable: bool) {
        self.flush_bytes();
        // A writer that forgets the stand-in would otherwise lose the next character or mark.
        if self.skips_fallback() && !matches!(name, b"u" | b"par" | b"cell") {
            return;
        }
        if self.state.dest == Dest::Math && self.math_word(name, arg) {
            return;
        }
        // LibreOffice repeats a border in its own terms under the same word, marked as ignorable.
        match words::find(name).filter(|_| !(ignorable && name.starts_with(b"brdr"))) {
            Some(entry) if self.state.dest == Dest::ListLevel && entry.is_character_format() => {
                self.lists.level().chars.record(entry.handler(), arg);
            }
            Some(entry) => entry.handler()(self, arg),
            None if ignorable => self.skip_group(),
            None => self.number_format_word(name),
        }
    }

    fn open_group(&mut self) {
        self.flush_bytes();
        self.decoder.fallback_left = 0;
        if self.stack.len() >= self.options.limits.group_depth {
            self.fail(Exceeded::GroupDepth);
        }
        self.stack.push(self.state.clone());
    }

    fn close_group(&mut self) {
        self.flush_bytes();
        self.decoder.fallback_left = 0;
        self.run_closers();
        if let Some(outer) = self.stack.pop() {
            self.state = outer;
        }
    }

    fn run_closers(&mut self) {
        let depth = self.depth();
        while let Some((_, closer)) = self.closers.pop_if(|(at, _)| *at >= depth) {
            closer(self);
        }
    }

    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// The state that will hold when the current group has closed.
    pub fn outer_state(&mut self) -> &mut State {
        self.stack.last_mut().unwrap_or(&mut self.state)
    }

    pub fn on_close(&mut self, closer: impl FnOnce(&mut Self) + 'a) {
        // Without braces between them, destinations pile up just as groups do.
        if self.closers.len() >= self.options.limits.group_depth {
            self.fail(Exceeded::GroupDepth);
        }
        self.closers.push((self.depth(), Box::new(closer)));
    }

    /// Counts the rest of the group as `levels` deeper.
    pub fn nest(&mut self, levels: usize) {
        self.nesting += levels;
        self.check_nesting(0);
        self.on_close(move |p| p.nesting -= levels);
    }

    pub fn check_nesting(&mut self, more: usize) {
        if self.nesting + more > self.options.limits.nesting {
            self.fail(Exceeded::Nesting);
        }
    }

    pub fn skip_group(&mut self) {
        // A destination without a group of its own must not swallow the document.
        if !self.stack.is_empty() {
            self.reader.skip_group();
        }
    }

    pub fn fail(&mut self, limit: Exceeded) {
        self.failure.get_or_insert(limit);
    }

    pub fn warn(&mut self, kind: WarningKind, message: impl std::fmt::Display) {
        let at = self.linked.place_in_host.unwrap_or(self.reader.offset());
        self.warnings.push(kind, Location::Byte(at), message);
    }

    pub fn damaged(&mut self, message: impl std::fmt::Display) {
        self.warn(WarningKind::Damaged, message);
    }

    pub fn name(&mut self, name: &str) -> Id<String> {
        // Word allows no longer one, and any number of entries may copy a style's name.
        const LONGEST: usize = 255;
        let name = name.trim();
        let end = name.char_indices().nth(LONGEST).map_or(name.len(), |(end, _)| end);
        self.interned.names.intern(&mut self.doc.names, &name[..end].to_lowercase())
    }
}

/// Whether what follows the closing brace is more of the document, rather than padding or rubbish.
fn continues(rest: &[u8]) -> bool {
    const LOOKAHEAD: usize = 4096;
    let near = &rest[..rest.len().min(LOOKAHEAD)];
    let text = &near[..memchr::memchr(0, near).unwrap_or(near.len())];
    let has = |word: &str| memchr::memmem::find(text, word.as_bytes()).is_some();
    let closes = text.trim_ascii().ends_with(b"}") && text.iter().any(u8::is_ascii_alphanumeric);
    ["\\par", "\\cell", "\\pict", "\\f"].into_iter().any(has) || closes && text.is_ascii()
}
