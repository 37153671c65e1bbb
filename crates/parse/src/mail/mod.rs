//! What only mail has: the places of attachments, and the HTML that the RTF was made from.

mod html;

use model::WarningKind;

use crate::lexer::{Lexer, Token};
use crate::parser::{Dest, Output, PrintingWords};
use crate::text::codepage;

const ATTACHMENT_MARK: &str = "[attachment]";

#[derive(Default)]
pub struct Mail {
    /// The source of each `\htmltag` group, read only if the RTF has no text of its own.
    html: Vec<Box<[u8]>>,
}

pub const WORDS: PrintingWords<Mail> = &[
    ("htmltag", |mail, out, _| mail.html_tag(out)),
    ("objattph", |mail, out, _| mail.attachment_place(out)),
];

/// The text of a group of RTF.
fn plain_text(source: &[u8], page: u16, out: &mut String) {
    let (mut lexer, mut bytes) = (Lexer::new(source, 0), Vec::new());
    let (mut units, mut fallback_length, mut skipped) = (Vec::new(), 1, 0);
    while let Some(token) = lexer.token() {
        let before = bytes.len();
        match token {
            Token::Text(text) => bytes.extend(text.iter().filter(|b| !matches!(b, b'\r' | b'\n'))),
            Token::Byte(byte) | Token::Symbol(byte @ (b'\\' | b'{' | b'}')) => bytes.push(byte),
            Token::Word(b"par" | b"line", _) | Token::Symbol(b'\r' | b'\n') => bytes.push(b'\n'),
            Token::Word(b"tab", _) => bytes.push(b'\t'),
            Token::Word(b"uc", arg) => fallback_length = usize::from(arg.u8()),
            Token::Word(b"u", arg) => {
                units.extend(codepage::decode(page, &std::mem::take(&mut bytes)).encode_utf16());
                units.push(arg.int() as u16);
                skipped = fallback_length;
                continue;
            }
            _ => {}
        }
        let stand_in = skipped.min(bytes.len() - before);
        bytes.drain(before..before + stand_in);
        skipped -= stand_in;
    }
    *out += &String::from_utf16_lossy(&units);
    *out += &codepage::decode(page, &bytes);
}

impl Mail {
    /// The attachment itself is elsewhere in the message, and not even its name is here.
    fn attachment_place(&mut self, out: &mut Output) {
        // This space is the character that the attachment stands on.
        if let Some(after) = out.cx.rest().trim_ascii_start().strip_prefix(br"\'20") {
            out.cx.advance(out.cx.rest().len() - after.len());
        }
        if out.cx.state.dest == Dest::Text && out.cx.is_visible() {
            out.text(ATTACHMENT_MARK);
            let message = "an attachment of the mail is not part of the RTF; its place is marked";
            out.cx.warn(WarningKind::ContentLost, message);
        }
    }

    /// Mail made from HTML keeps its tags beside the RTF, and its pictures only there.
    fn html_tag(&mut self, out: &mut Output) {
        if out.cx.depth() == 0 {
            return;
        }
        let html = out.cx.take_group();
        self.html.push(html.into());
        if html.windows(4).any(|tag| tag.eq_ignore_ascii_case(b"<img")) {
            out.cx.warn(WarningKind::ContentLost, "a picture exists only in the message's HTML");
        }
    }

    /// Prints the text of the HTML, if the RTF has shown none.
    pub fn print_html_if_alone(&mut self, out: &mut Output) {
        if self.html.is_empty() || !out.cx.doc.text.trim().is_empty() {
            return;
        }
        let mut source = String::new();
        for group in &self.html {
            plain_text(group, out.cx.header.code_page(), &mut source);
        }
        let text = html::text(&source);
        if text.is_empty() {
            return;
        }
        if out.cx.doc.graphics.is_empty() {
            // The RTF's empty lines would only push the text down.
            out.open_story().clear();
        }
        out.cx.state.dest = Dest::Text;
        out.cx.state.chars.hidden = false;
        out.cx.reset_paragraph();
        for line in text.lines() {
            out.text(line);
            out.paragraph_mark();
        }
        let message = "the message exists only as HTML, whose text is printed without its formats";
        out.cx.warn(WarningKind::Approximated, message);
    }
}
