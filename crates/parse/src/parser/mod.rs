//! Reads tokens, keeps the groups, and hands each control word to its subject.
//!
//! A handler gets its own subject, and one of two views of the rest: the [`Context`] if it only
//! describes something, or the [`Output`] if it prints. What else the parser holds is private to
//! this folder, so that only `joint.rs` can bring two subjects together.

mod capture;
mod context;
mod decode;
mod groups;
mod joint;
mod linked;
mod opening;
mod output;
mod pasted;
mod state;
mod stories;
mod words;

use std::mem::take;

use model::{Document, Exceeded, WarningKind, Warnings};

pub use capture::{Capture, Keep, Run};
pub use context::Context;
pub use linked::Files;
pub use output::Output;
pub use state::{Dest, State};
pub use words::{FormatHandler, FormatWords, OutputWords, PrintingWords, Words, is_idle};

use crate::Options;
use crate::field::{Fields, Gathered};
use crate::format::border::Borders;
use crate::graphics::Graphics;
use crate::header::info::InfoGroup;
use crate::input::Input;
use crate::lexer::{Arg, Token};
use crate::mail::Mail;
use crate::note::Notes;
use crate::reader::Reader;
use crate::revision::Comments;
use decode::Decoder;
use linked::{FileTable, Linked};
use opening::Openings;
use pasted::Host;

pub struct Parser<'a> {
    out: Output<'a>,
    decoder: Decoder,
    openings: Openings,
    /// How deep the document's own group is: 1 in one that was joined to the end of another.
    document_depth: usize,
    /// The last token was `\*`.
    ignorable: bool,
    /// What each open pasted document has put aside, the outermost first.
    hosts: Vec<Host>,
    // The subjects that no text goes to. The others are in the output.
    info: InfoGroup,
    file_table: FileTable,
    borders: Borders,
    notes: Notes,
    comments: Comments,
    fields: Fields,
    graphics: Graphics,
    mail: Mail,
}

impl<'a> Parser<'a> {
    const TOKENS_PER_CLOCK_READING: u32 = 4096;

    /// `known` is what a first reading found, when fields are updated.
    pub fn new(
        reader: Reader<'a>,
        input: &'a Input<'_>,
        files: &'a Files,
        options: &'a Options,
        warnings: &'a mut Warnings,
        known: Gathered,
    ) -> Self {
        Self {
            out: Output::new(
                Context::new(reader, options, warnings),
                Linked::new(files, &input.bytes),
            ),
            decoder: Decoder::new(input, options.code_page),
            openings: Openings::default(),
            document_depth: 0,
            ignorable: false,
            hosts: Vec::new(),
            info: InfoGroup::default(),
            file_table: FileTable::default(),
            borders: Borders::default(),
            notes: Notes::default(),
            comments: Comments::default(),
            fields: Fields::new(known),
            graphics: Graphics::default(),
            mail: Mail::default(),
        }
    }

    pub fn run(mut self) -> Result<(Document, Gathered), Exceeded> {
        let closed = self.read()?;
        self.flush_bytes();
        if !closed {
            let message = "the file ends before its last closing brace: it may be cut short";
            self.out.cx.warn(WarningKind::Truncated, message);
        }
        while self.out.cx.depth() > 0 {
            self.close_group();
        }
        self.run_closers();
        self.mail.print_html_if_alone(&mut self.out);
        self.check_code_pages();
        self.finish()
    }

    fn finish(self) -> Result<(Document, Gathered), Exceeded> {
        let Self { mut out, comments, fields, .. } = self;
        (out.cx.state.dest, out.cx.state.divert) = (Dest::Text, false);
        let mut blocks = out.story().take_blocks();
        blocks.extend(comments.into_list(&mut out));
        out.end_section(blocks, false);
        fields.gather_bookmarks(&mut out.cx);
        crate::header::settings::finish(&mut out.cx);
        crate::note::supply_separators(&mut out);
        let Output {
            cx: Context { mut doc, reader, failure, options, .. }, linked, entries, ..
        } = out;
        let attached: usize = options.attachments.iter().map(|file| file.1.len()).sum();
        doc.input_bytes += reader.offset() + attached + linked.bytes_loaded();
        let gathered = entries.into_gathered(&doc, options);
        failure.map_or(Ok((doc, gathered)), Err)
    }

    /// Tells whether the document's own group was closed.
    fn read(&mut self) -> Result<bool, Exceeded> {
        let mut count = 0u32;
        loop {
            let view = self.out.cx.reader.view();
            while let Some(token) =
                self.out.cx.reader.token(&view, self.out.cx.state.dest == Dest::Data)
            {
                if matches!(token, Token::Close) && self.out.cx.depth() <= self.document_depth {
                    if self.end_document() {
                        return Ok(true);
                    }
                } else {
                    self.take_token(token);
                }
                if let Some(limit) = self.out.cx.failure {
                    return Err(limit);
                }
                count = count.wrapping_add(1);
                if count.is_multiple_of(Self::TOKENS_PER_CLOCK_READING) {
                    self.out.cx.options.limits.check_deadline()?;
                }
            }
            self.out.cx.options.limits.check_deadline()?;
            if !self.out.cx.reader.goes_on(view) {
                return Ok(false);
            }
        }
    }

    /// Reads a whole file from the reader as one pasted here, up to the offset `end`. What it prints
    /// before the offset `start` is dropped.
    #[cold]
    fn read_pasted(&mut self, mut start: Option<usize>, end: Option<usize>) {
        let outer = self.out.cx.depth();
        // In a group of its own, it cannot be taken for all that the host has.
        self.open_group();
        self.open_group();
        self.begin_pasted();
        let (view, mut count) = (self.out.cx.reader.view(), 0u32);
        while self.out.cx.depth() > outer + 1
            && self.out.cx.failure.is_none()
            && end.is_none_or(|end| self.out.cx.reader.offset() < end)
        {
            if start.take_if(|start| self.out.cx.reader.offset() >= *start).is_some() {
                self.flush_bytes();
                self.out.story.drop_pasted_content();
            }
            let Some(token) = self.out.cx.reader.token(&view, false) else {
                self.out
                    .cx
                    .warn(WarningKind::Truncated, "a linked file ends before its last brace");
                break;
            };
            self.take_token(token);
            if count.is_multiple_of(Self::TOKENS_PER_CLOCK_READING) {
                self.out.cx.failure =
                    self.out.cx.failure.or(self.out.cx.options.limits.check_deadline().err());
            }
            count = count.wrapping_add(1);
        }
        self.ignorable = false;
        while self.out.cx.depth() > outer {
            self.close_group();
        }
    }

    /// Tells whether the brace that closes a document also ends the file.
    #[cold]
    fn end_document(&mut self) -> bool {
        if self.document_depth > 0 {
            self.close_group();
        }
        let another_follows = self.out.cx.reader.rest().trim_ascii_start().starts_with(br"{\rtf");
        self.document_depth = usize::from(another_follows);
        if another_follows {
            self.out.story().end_open_paragraph();
            let rest = self.out.cx.reader.rest();
            self.out.cx.reader.advance(rest.len() - rest.trim_ascii_start().len());
        } else if continues(self.out.cx.reader.rest()) {
            self.out.cx.damaged("a closing brace has no partner; the text after it is kept");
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
                if self.out.cx.state.dest == Dest::Capture
                    && self.out.cx.reader.rest().starts_with(b" ") =>
            {
                // A field's switch, from a writer that did not double the backslash.
                self.flush_bytes();
                self.out.text("\\*");
            }
            Token::Symbol(b'*') => self.ignorable = true,
            Token::Symbol(symbol) => self.symbol(symbol),
            Token::BrokenByte => {
                self.out.cx.damaged("\\' is not followed by two hexadecimal digits")
            }
            Token::Binary(data, whole) => {
                if !whole {
                    self.out.cx.warn(WarningKind::Truncated, "\\bin is longer than the file");
                }
                if !self.skips_fallback() && self.out.cx.state.dest == Dest::Data {
                    self.out.cx.collected.data.push_bytes(data);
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
        if self.out.cx.state.dest != Dest::Text && self.out.destination_takes(name, arg) {
            return;
        }
        // LibreOffice repeats a border in its own terms under the same word, marked as ignorable.
        match words::find(name).filter(|_| !(ignorable && name.starts_with(b"brdr"))) {
            Some(handler) => {
                handler.run(self, arg);
                if name == b"rtlch" {
                    self.open_run();
                }
            }
            None if ignorable => self.out.cx.skip_group(),
            None => self.out.number_format_word(name),
        }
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
