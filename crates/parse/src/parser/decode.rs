//! From bytes, escapes and `\u` to characters.

use std::mem::take;

use model::{InlineKind, Location, WarningKind};

use super::{Dest, Parser};
use crate::input::Input;
use crate::lexer::{Arg, HEX, Lexer, Token};
use crate::reader::AHEAD;
use crate::text::codepage;
use crate::text::misread::{Place, Samples};

#[derive(Default)]
pub struct Decoder {
    /// Bytes wait here, since a character may be spread over several escapes.
    pending: Vec<u8>,
    /// Used again for each row of `\u`.
    escaped: String,
    high_surrogate: Option<u16>,
    /// Whether raw bytes are UTF-8; decided when the first is met.
    raw_utf8: Option<bool>,
    /// `None` when the caller has chosen the code page.
    samples: Option<Samples>,
}

/// What is left of a character, and must not outlast its paragraph.
#[derive(Default)]
pub struct Unfinished {
    /// The first half of a double-byte character whose second half is in another run.
    lead_byte: Option<u8>,
    /// Characters still to skip after a `\u`.
    pub fallback_left: u8,
}

impl Decoder {
    pub fn new(input: &Input<'_>, chosen_page: Option<u16>) -> Self {
        let marked = input.bytes.starts_with("\u{feff}".as_bytes());
        let raw_utf8 = match chosen_page {
            _ if input.utf8 => Some(true),
            Some(page) if !marked => Some(page == codepage::UTF8),
            _ => None,
        };
        Self { raw_utf8, samples: chosen_page.is_none().then(Samples::default), ..Self::default() }
    }
}

/// A stray byte from a code page does not spoil the UTF-8 around it.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    const CHARACTERS_PER_STRAY_BYTE: usize = 5;
    let (mut characters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    characters >= strays * CHARACTERS_PER_STRAY_BYTE
}

/// It is treated the same in a longer text as on its own.
fn is_ordinary(character: char) -> bool {
    matches!(character, ' '..='~' | '\u{a0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}')
        || matches!(character, '\u{2e80}'..='\u{d7ff}' | '\u{ff00}'..='\u{ffef}')
}

/// The ordinary character of the `\u` that follows one stand-in or none, and where its word ends.
#[inline]
fn next_escape(bytes: &[u8], fallback_length: u8) -> Option<(char, usize)> {
    let is_hex = |digit: &u8| HEX[usize::from(*digit)] < 16;
    let stand_in = match (fallback_length, bytes) {
        (0, _) => 0,
        (1, [b'?', ..]) => 1,
        (1, [b'\\', b'\'', high, low, ..]) if is_hex(high) && is_hex(low) => 4,
        _ => return None,
    };
    let mut lexer = Lexer::new(bytes, stand_in);
    let Token::Word(b"u", Arg(Some(number @ -0x8000..0x10000))) = lexer.word()? else {
        return None;
    };
    Some((char::from_u32((number as u16).into()).filter(|&c| is_ordinary(c))?, lexer.at))
}

impl Parser<'_> {
    #[inline]
    pub(super) fn skips_fallback(&mut self) -> bool {
        let skips = self.out.cx.unfinished.fallback_left > 0;
        self.out.cx.unfinished.fallback_left -= u8::from(skips);
        skips
    }

    pub(super) fn raw_text(&mut self, mut bytes: &[u8]) {
        match self.out.cx.state.dest {
            Dest::Data => return self.out.cx.collected.data.push_hex(bytes),
            Dest::Nowhere | Dest::ListLevel => return,
            _ => {}
        }
        while let (true, [first, rest @ ..]) = (self.out.cx.unfinished.fallback_left > 0, bytes) {
            self.out.cx.unfinished.fallback_left -= u8::from(!matches!(first, b'\r' | b'\n'));
            bytes = rest;
        }
        let direct = self.decoder.pending.is_empty() && self.out.cx.unfinished.lead_byte.is_none();
        // Without an early end, the compiler looks at many bytes at once.
        let is_printable = bytes.iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
        if let (true, Ok(text)) = (direct && is_printable, str::from_utf8(bytes))
            && self.code_page() != codepage::SYMBOL
        {
            if !text.is_empty() {
                self.out.printable_text(text);
            }
            return;
        }
        if !bytes.is_ascii() && self.is_utf8(bytes) {
            for chunk in bytes.utf8_chunks() {
                self.flush_bytes();
                self.out.text(&chunk.valid().replace(['\r', '\n'], ""));
                self.decoder.pending.extend_from_slice(chunk.invalid());
            }
            return;
        }
        for line in bytes.split(|byte| matches!(byte, b'\r' | b'\n')) {
            let direct =
                self.decoder.pending.is_empty() && self.out.cx.unfinished.lead_byte.is_none();
            match str::from_utf8(line) {
                Ok("") => {}
                Ok(text) if direct && line.is_ascii() && self.code_page() != codepage::SYMBOL => {
                    self.out.text(text)
                }
                _ => self.decoder.pending.extend_from_slice(line),
            }
        }
    }

    /// Short text in another code page can pass for UTF-8, so what follows must pass too.
    fn is_utf8(&mut self, bytes: &[u8]) -> bool {
        let rest = self.out.cx.reader.rest();
        is_mostly_utf8(bytes)
            && *self.decoder.raw_utf8.get_or_insert_with(|| {
                let sample = &rest[..rest.len().min(AHEAD)];
                let text =
                    memchr::memmem::find(sample, b"\\bin").map_or(sample, |end| &sample[..end]);
                let text = &text[..memchr::memchr(0, text).unwrap_or(text.len())];
                is_mostly_utf8(&text[..memchr::memrchr(b'}', text).unwrap_or(0)])
            })
    }

    pub(super) fn byte(&mut self, byte: u8) {
        if !self.skips_fallback() {
            self.decoder.pending.push(byte);
        }
    }

    #[inline]
    pub(super) fn flush_bytes(&mut self) {
        if !self.decoder.pending.is_empty() {
            self.decode_pending();
        }
    }

    fn decode_pending(&mut self) {
        let mut bytes = take(&mut self.decoder.pending);
        let page = self.code_page();
        if let (Some(lead), true) =
            (self.out.cx.unfinished.lead_byte.take(), codepage::is_double_byte(page))
        {
            bytes.insert(0, lead);
        }
        if codepage::ends_in_lead_byte(page, &bytes) && self.out.cx.state.dest == Dest::Text {
            self.out.cx.unfinished.lead_byte = bytes.pop();
        }
        let start = self.out.cx.doc.text.len();
        self.out.text(&codepage::decode(page, &bytes));
        if let Some(samples) = &mut self.decoder.samples
            && self.out.cx.doc.text.len() > start
        {
            let (text, inlines) = (&self.out.cx.doc.text, self.out.story.inlines());
            samples.add(
                page,
                &bytes,
                Place { text, inlines, start, byte: self.out.cx.reader.offset() },
            );
        }
        bytes.clear();
        self.decoder.pending = bytes;
    }

    /// Warns of text that seems to be in another code page than the one it was read in.
    pub(super) fn check_code_pages(&mut self) {
        let Some(samples) = self.decoder.samples.take() else { return };
        for (stated, likely, byte) in samples.misread(&self.out.cx.doc.text) {
            let message = format_args!(
                "the text makes no sense in code page {stated}, and is likely in {likely}: \
                 --code-page {likely} reads it so"
            );
            self.out.cx.warnings.push(WarningKind::Damaged, Location::Byte(byte), message);
        }
    }

    fn code_page(&self) -> u16 {
        let page = match self.out.cx.state.dest {
            Dest::FontTable => self.out.font_table.name_page(),
            Dest::StyleSheet | Dest::ColorTable => None,
            _ if self.out.cx.state.chars.charset > 1 => {
                codepage::of_charset(self.out.cx.state.chars.charset)
            }
            _ => self.out.cx.header.fonts.page(self.out.cx.state.chars.font_of_bytes()),
        };
        let literal = self.out.cx.state.dest == Dest::Capture
            && self.out.cx.collected.captures.last().is_some_and(|capture| !capture.printable);
        let document = self.out.cx.header.code_page();
        match page {
            Some(codepage::SYMBOL) if literal => codepage::WESTERN,
            Some(codepage::SYMBOL) => codepage::SYMBOL,
            _ if self.out.cx.header.chosen_code_page.is_some() => document,
            // Such documents call their fonts Western for want of another word.
            Some(codepage::WESTERN) if matches!(document, 437 | 850 | codepage::UTF8) => document,
            page => page.unwrap_or(document),
        }
    }

    pub(super) fn unicode(&mut self, arg: Arg) {
        let Some(number) = arg.0 else { return };
        let code = if number < 0 { u32::from(number as u16) } else { number as u32 };
        let character = match (self.decoder.high_surrogate.take(), code) {
            (_, 0xd800..0xdc00) => {
                self.decoder.high_surrogate = Some(code as u16);
                None
            }
            (Some(high), 0xdc00..0xe000) => {
                char::decode_utf16([high, code as u16]).next().and_then(Result::ok)
            }
            _ => char::from_u32(code),
        };
        match character {
            Some(first) if is_ordinary(first) && self.out.cx.state.dest == Dest::Text => {
                self.escaped_text(first)
            }
            Some(character) => self.out.character(character),
            None => {}
        }
        self.out.cx.unfinished.fallback_left = self.out.cx.state.fallback_length;
    }

    /// Whole texts come as `\u` after `\u`, and are handled as one.
    fn escaped_text(&mut self, first: char) {
        let (mut text, rest) = (take(&mut self.decoder.escaped), self.out.cx.reader.rest());
        text.clear();
        text.push(first);
        let mut taken = 0;
        while taken < AHEAD / 2
            && let Some((next, length)) =
                next_escape(&rest[taken..], self.out.cx.state.fallback_length)
        {
            text.push(next);
            taken += length;
        }
        self.out.cx.reader.advance(taken);
        self.out.text(&text);
        self.decoder.escaped = text;
    }

    pub(super) fn symbol(&mut self, symbol: u8) {
        self.flush_bytes();
        if self.skips_fallback() && !matches!(symbol, b'\r' | b'\n') {
            return;
        }
        match symbol {
            b'\r' | b'\n' => self.out.paragraph_mark(),
            b'\t' => self.out.inline(InlineKind::Tab),
            b'~' => self.out.character('\u{a0}'),
            b'-' => self.out.character('\u{ad}'),
            b'_' => self.out.character('\u{2011}'),
            b':' if self.out.cx.state.dest == Dest::Capture => self.out.character(':'),
            // A field's switch, from a writer that did not double the backslash.
            b'#' if self.out.cx.state.dest == Dest::Capture => self.out.text("\\#"),
            b'@' if self.out.cx.state.dest == Dest::Capture => self.out.text("\\@"),
            _ => {}
        }
    }

    /// `\upr` holds its content twice: in a code page, then in Unicode.
    pub(super) fn skip_ansi_twin(&mut self) {
        if self.out.cx.reader.rest().trim_ascii_start().starts_with(b"{") {
            self.out.cx.reader.skip_through(|token| token == Token::Open);
            self.out.cx.reader.skip_group();
            self.out.cx.reader.skip_through(|_| true);
        }
    }
}
