//! Reads RTF the way Word does, into a resolved [`Document`].
//!
//! Any input gives a document or an [`Error`], in time and memory proportional to its size.
//! Damage is repaired and reported as warnings. Nothing is opened or run, except files inside
//! [`Options::picture_folder`] and [`Options::text_folder`].

mod field;
mod format;
mod graphics;
mod header;
mod input;
mod lexer;
mod list;
mod mail;
mod math;
mod note;
mod parser;
mod reader;
mod revision;
mod section;
mod story;
mod text;

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use model::{DateTime, Document, Exceeded, Limits, Twips, Warnings};

use field::Gathered;
use parser::Parser;
use reader::Reader;
pub use text::codepage::is_code_page;

#[derive(Debug, Clone)]
pub struct Options {
    pub limits: Limits,
    /// Width and height for files that state none.
    pub paper: (Twips, Twips),
    /// The clock for DATE and TIME. Without it they show their stored result.
    pub now: Option<DateTime>,
    /// DATE and TIME show their stored result, whatever the clock.
    pub keep_dates: bool,
    /// Reads all bytes of text in this page, whatever the file states. See [`is_code_page`].
    pub code_page: Option<u16>,
    /// For FILENAME fields that have no stored result.
    pub file_name: Option<String>,
    /// Recompute PAGEREF, REF and SEQ, and build TOC and INDEX.
    pub update_fields: bool,
    pub show_revisions: bool,
    pub list_comments: bool,
    /// The only place from which linked pictures are read.
    pub picture_folder: Option<PathBuf>,
    /// The only place from which subdocuments and linked text are read.
    pub text_folder: Option<PathBuf>,
    /// The files of an `.rtfd` folder, by name.
    pub attachments: Vec<(String, Arc<[u8]>)>,
}

impl Options {
    /// The time that date and time fields show, if they are computed.
    fn clock(&self) -> Option<DateTime> {
        self.now.filter(|_| !self.keep_dates)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            paper: (Twips(12240), Twips(15840)),
            now: None,
            keep_dates: false,
            code_page: None,
            file_name: None,
            update_fields: false,
            show_revisions: false,
            list_comments: false,
            picture_folder: None,
            text_folder: None,
            attachments: Vec::new(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// Holds what the input looks like instead, such as "a PDF file".
    #[error("not RTF: it looks like {0}")]
    NotRtf(&'static str),
    #[error("a limit was exceeded: {0:?}")]
    Exceeded(Exceeded),
}

impl From<Exceeded> for Error {
    fn from(limit: Exceeded) -> Self {
        Self::Exceeded(limit)
    }
}

/// Reads RTF, also when it is saved as UTF-16, compressed by Outlook, in base64 or escaped for HL7.
pub fn parse(bytes: &[u8], options: &Options, warnings: &mut Warnings) -> Result<Document, Error> {
    let input = input::prepare(bytes, &options.limits, warnings)?;
    let files = parser::Files::new();
    let read = |warnings: &mut Warnings, known: Gathered| {
        let reader = Reader::whole(&input.bytes, input.start + 1);
        Parser::new(reader, &input, &files, options, warnings, known).run()
    };
    // References and tables of contents point forwards, so they need a first reading.
    let known = match options.update_fields {
        true => read(&mut Warnings::default(), Gathered::default())?.1,
        false => Gathered::default(),
    };
    Ok(read(warnings, known)?.0)
}

/// As [`parse`], but holds only a part of plain RTF at a time. The stream ends where it fails.
pub fn parse_stream(
    stream: &mut dyn Read,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Document, Error> {
    let mut stream = stream.take(options.limits.input_bytes.saturating_add(1));
    let mut head = Vec::with_capacity(reader::CHUNK);
    let _ = stream.by_ref().take(reader::CHUNK as u64).read_to_end(&mut head);
    // Updating fields reads twice, and linked text is compared with the whole document.
    let reads_once = !options.update_fields && options.text_folder.is_none();
    let plain = input::plain(&head).filter(|_| reads_once && head.len() == reader::CHUNK);
    let Some(input) = plain else {
        if head.len() == reader::CHUNK {
            let _ = stream.read_to_end(&mut head);
        }
        return parse(&head, options, warnings);
    };
    let (files, known) = (parser::Files::new(), Gathered::default());
    let reader = Reader::streaming(head, input.start + 1, &mut stream);
    let read = Parser::new(reader, &input, &files, options, warnings, known).run();
    // What follows the document counts too, as it does in a file that is read whole.
    let _ = std::io::copy(&mut stream, &mut std::io::sink());
    if stream.limit() == 0 {
        return Err(Exceeded::InputBytes.into());
    }
    Ok(read?.0)
}
