//! Subdocuments and linked text: files from the one folder that may be read, set as if pasted.

use std::mem::{replace, take};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use model::{Exceeded, WarningKind};
use rustc_hash::FxHashMap;

use super::decode::Decoder;
use super::{Context, Dest, Output, Parser, Words};
use crate::Error;
use crate::input::{self, Input, folder::locate};
use crate::lexer::{Lexer, Token};
use crate::reader::Reader;
use crate::text::codepage;

/// Keeps the linked files for as long as tokens borrow from them.
pub type Files = typed_arena::Arena<File>;

pub enum File {
    Rtf(Input<'static>),
    Plain(String),
}

pub struct Linked<'a> {
    files: &'a Files,
    /// Each file is read once. The error says why it cannot be shown.
    loaded: FxHashMap<PathBuf, Result<&'a File, String>>,
    /// The documents that are being read, the outermost first.
    open: Vec<&'a [u8]>,
    bytes_loaded: usize,
    /// Counts a file each time that it is shown.
    bytes_shown: u64,
}

/// The files that a document names by number.
#[derive(Default)]
pub struct FileTable {
    paths: FxHashMap<i32, String>,
    /// The number of the entry being read, and where its path starts to be relative.
    entry: (i32, usize),
}

pub const WORDS: Words<FileTable> = &[
    ("filetbl", |_, cx, _| {
        if cx.depth() > 0 {
            cx.state.dest = Dest::Nowhere
        }
    }),
    ("file", |table, cx, _| {
        table.entry = (0, 0);
        cx.capture(|table: &mut FileTable, _, path| {
            let (number, start) = table.entry;
            let path = path.text.trim().trim_end_matches(';');
            let relative = path.char_indices().nth(start).map_or(path, |(at, _)| &path[at..]);
            table.paths.insert(number, relative.chars().take(LONGEST_PATH).collect());
        })
    }),
    ("fid", |table, _, a| table.entry.0 = a.int()),
    ("frelative", |table, _, a| table.entry.1 = a.u16().into()),
];

const LONGEST_PATH: usize = 1024;
/// What finding a file costs, in bytes of reading.
const COST_OF_LINK: u64 = 256;

impl<'a> Linked<'a> {
    pub fn new(files: &'a Files, document: &'a [u8]) -> Self {
        Self {
            files,
            loaded: FxHashMap::default(),
            open: vec![document],
            bytes_loaded: 0,
            bytes_shown: 0,
        }
    }

    pub fn bytes_loaded(&self) -> usize {
        self.bytes_loaded
    }

    fn load(&mut self, cx: &mut Context, link: &str) -> Result<&'a File, String> {
        let folder = cx.options.text_folder.as_deref().ok_or("no folder is given for it")?;
        self.charge(cx, COST_OF_LINK);
        let path = locate(folder, link).ok_or("it is not in the folder")?;
        if let Some(known) = self.loaded.get(&path) {
            return known.clone();
        }
        let file = self.read_file(cx, &path).map(|file| &*self.files.alloc(file));
        self.loaded.insert(path, file.clone());
        file
    }

    fn read_file(&mut self, cx: &mut Context, path: &Path) -> Result<File, String> {
        let limits = &cx.options.limits;
        let unreadable = |error: std::io::Error| error.kind().to_string();
        let before = (self.open[0].len() + self.bytes_loaded) as u64;
        if before.saturating_add(path.metadata().map_err(unreadable)?.len()) > limits.input_bytes {
            cx.fail(Exceeded::InputBytes);
            return Err("it is too large".into());
        }
        let bytes = std::fs::read(path).map_err(unreadable)?;
        self.bytes_loaded += bytes.len();
        match input::prepare(&bytes, limits, cx.warnings) {
            Ok(Input { bytes, start, utf8 }) => {
                Ok(File::Rtf(Input { bytes: bytes.into_owned().into(), start, utf8 }))
            }
            Err(_) if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt")) => {
                Ok(File::Plain(match (Encoding::for_bom(&bytes), str::from_utf8(&bytes)) {
                    (Some((encoding, _)), _) => encoding.decode(&bytes).0.into_owned(),
                    (None, Ok(text)) => text.to_owned(),
                    (None, Err(_)) => codepage::decode(cx.header.code_page(), &bytes).to_string(),
                }))
            }
            Err(error) => {
                if let Error::Exceeded(limit) = error {
                    cx.fail(limit);
                }
                Err(format!("it is {error}"))
            }
        }
    }

    /// Files that each link the next many times would otherwise grow without bound.
    fn charge(&mut self, cx: &mut Context, bytes: u64) {
        /// Reading a byte and keeping what it prints costs about so many steps of layout.
        const STEPS_PER_BYTE: u64 = 4;
        self.bytes_shown += bytes;
        let input = self.open[0].len() + self.bytes_loaded;
        if self.bytes_shown * STEPS_PER_BYTE > cx.options.limits.work_for(input) {
            cx.fail(Exceeded::Work);
        }
    }
}

impl Output<'_> {
    pub fn can_include(&mut self, link: &str) -> bool {
        self.linked.load(&mut self.cx, link).is_ok()
    }

    /// Prints a file in the formats now in force, as soon as the closer that asks for it is done.
    pub fn include(&mut self, link: &str, bookmark: &str) {
        let (link, bookmark, chars) = (link.to_owned(), bookmark.to_owned(), self.cx.state.chars);
        self.cx.defer(move |parser| {
            let outer = replace(&mut parser.out.cx.state.chars, chars);
            parser.include(&link, &bookmark);
            parser.out.cx.state.chars = outer;
        });
    }
}

/// The offsets of the groups that start and end a bookmark.
fn find_bookmark(mut lexer: Lexer<'_>, name: &str) -> Option<(usize, Option<usize>)> {
    let (mut start, mut group) = (None, lexer.at);
    while let Some(token) = lexer.token() {
        let is_named = || {
            matches!(lexer.clone().token(), Some(Token::Text(text))
                if text.trim_ascii().eq_ignore_ascii_case(name.as_bytes()))
        };
        match token {
            Token::Open => group = lexer.at - 1,
            Token::Word(b"bkmkstart", _) if start.is_none() && is_named() => start = Some(group),
            Token::Word(b"bkmkend", _) if is_named() => return Some((start?, Some(group + 1))),
            _ => {}
        }
    }
    Some((start?, None))
}

impl<'a> Parser<'a> {
    pub(super) fn subdocument(&mut self, number: i32) {
        let link = self.file_table.paths.get(&number).cloned();
        self.include(&link.unwrap_or_else(|| format!("subdocument {number}")), "");
        // The paragraph holds nothing else, so the subdocument's last mark stands for its own.
        let mut ahead = self.out.cx.reader.ahead();
        if self.out.story.follows_pasted_mark(&self.out.cx)
            && matches!(ahead.token(), Some(Token::Word(b"par", _)))
        {
            self.out.cx.reader.advance(ahead.at);
        }
    }

    /// Prints the file, or what one of its bookmarks holds. If it cannot, it prints the name.
    fn include(&mut self, link: &str, bookmark: &str) {
        if !self.out.cx.is_visible() || self.out.cx.failure.is_some() {
            return;
        }
        if let Err(reason) =
            self.out.linked.load(&mut self.out.cx, link).and_then(|file| self.show(file, bookmark))
        {
            let name = link.rsplit(['/', '\\']).next().unwrap_or(link);
            let message = format_args!("the linked text \"{name}\" is left out: {reason}");
            self.out.cx.warn(WarningKind::ContentLost, message);
            self.out.text(&format!("[{name}]"));
        }
    }

    fn show(&mut self, file: &'a File, bookmark: &str) -> Result<(), String> {
        let input = match file {
            File::Rtf(input) => input,
            File::Plain(text) => {
                self.out.linked.charge(&mut self.out.cx, text.len() as u64);
                self.out.text(&text.replace("\r\n", "\r").replace('\n', "\r"));
                return Ok(());
            }
        };
        self.out.linked.charge(&mut self.out.cx, input.bytes.len() as u64);
        if self.out.linked.open.contains(&&*input.bytes) {
            return Err("it includes itself".into());
        }
        let lexer = Lexer::new(&input.bytes, input.start + 1);
        let (start, end) = match bookmark {
            "" => (None, None),
            name => find_bookmark(lexer.clone(), name)
                .map(|(start, end)| (Some(start), end))
                .ok_or_else(|| format!("it has no bookmark \"{name}\""))?,
        };
        let place = self.out.cx.place_in_host;
        self.out.cx.place_in_host = place.or(Some(self.out.cx.reader.offset()));
        self.out.linked.open.push(&input.bytes);
        let table = take(&mut self.file_table);
        let decoder =
            replace(&mut self.decoder, Decoder::new(input, self.out.cx.options.code_page));
        let host = replace(&mut self.out.cx.reader, Reader::whole(&input.bytes, lexer.at));
        self.read_pasted(start, end);
        self.check_code_pages();
        (self.out.cx.reader, self.decoder) = (host, decoder);
        (self.file_table, self.out.cx.place_in_host) = (table, place);
        self.out.linked.open.pop();
        Ok(())
    }
}
