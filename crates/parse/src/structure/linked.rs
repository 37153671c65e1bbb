//! Subdocuments and linked text: files from the one folder that may be read, set as if pasted.

use std::mem::{replace, take};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use model::{Exceeded, WarningKind};
use rustc_hash::FxHashMap;

use crate::Error;
use crate::input::{self, Input, folder::locate};
use crate::lexer::{Lexer, Token};
use crate::parser::Parser;
use crate::reader::Reader;
use crate::state::Dest;
use crate::text::codepage;
use crate::text::decode::Decoder;
use crate::words::Words;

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
    /// The file table of the innermost.
    table: FxHashMap<i32, String>,
    /// The number of the entry being read, and where its path starts to be relative.
    entry: (i32, usize),
    pub bytes_loaded: usize,
    /// Counts a file each time that it is shown.
    bytes_shown: u64,
    /// Where the outermost link stands, for warnings: an offset into another file would mislead.
    pub place_in_host: Option<usize>,
}

pub const WORDS: Words = &[
    ("filetbl", |p, _| {
        if p.depth() > 0 {
            p.state.dest = Dest::Nowhere
        }
    }),
    ("file", |p, _| {
        p.linked.entry = (0, 0);
        p.capture(|p, path| {
            let (number, start) = p.linked.entry;
            let path = path.text.trim().trim_end_matches(';');
            let relative = path.char_indices().nth(start).map_or(path, |(at, _)| &path[at..]);
            p.linked.table.insert(number, relative.chars().take(LONGEST_PATH).collect());
        })
    }),
    ("fid", |p, a| p.linked.entry.0 = a.int()),
    ("frelative", |p, a| p.linked.entry.1 = a.u16().into()),
    ("subdocument", |p, a| p.subdocument(a.int())),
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
            table: FxHashMap::default(),
            entry: (0, 0),
            bytes_loaded: 0,
            bytes_shown: 0,
            place_in_host: None,
        }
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
    fn subdocument(&mut self, number: i32) {
        let link = self.linked.table.get(&number).cloned();
        self.include(&link.unwrap_or_else(|| format!("subdocument {number}")), "");
        // The paragraph holds nothing else, so the subdocument's last mark stands for its own.
        let mut ahead = self.reader.ahead();
        if self.follows_pasted_mark() && matches!(ahead.token(), Some(Token::Word(b"par", _))) {
            self.reader.advance(ahead.at);
        }
    }

    pub fn can_include(&mut self, link: &str) -> bool {
        self.load(link).is_ok()
    }

    /// Prints the file, or what one of its bookmarks holds. If it cannot, it prints the name.
    pub fn include(&mut self, link: &str, bookmark: &str) {
        if !self.is_visible() || self.has_failed() {
            return;
        }
        if let Err(reason) = self.load(link).and_then(|file| self.show(file, bookmark)) {
            let name = link.rsplit(['/', '\\']).next().unwrap_or(link);
            let message = format_args!("the linked text \"{name}\" is left out: {reason}");
            self.warn(WarningKind::ContentLost, message);
            self.text(&format!("[{name}]"));
        }
    }

    fn load(&mut self, link: &str) -> Result<&'a File, String> {
        let folder = self.options.text_folder.as_deref().ok_or("no folder is given for it")?;
        self.charge(COST_OF_LINK);
        let path = locate(folder, link).ok_or("it is not in the folder")?;
        if let Some(known) = self.linked.loaded.get(&path) {
            return known.clone();
        }
        let file = self.read_file(&path).map(|file| &*self.linked.files.alloc(file));
        self.linked.loaded.insert(path, file.clone());
        file
    }

    fn read_file(&mut self, path: &Path) -> Result<File, String> {
        let limits = &self.options.limits;
        let unreadable = |error: std::io::Error| error.kind().to_string();
        let before = (self.linked.open[0].len() + self.linked.bytes_loaded) as u64;
        if before.saturating_add(path.metadata().map_err(unreadable)?.len()) > limits.input_bytes {
            self.fail(Exceeded::InputBytes);
            return Err("it is too large".into());
        }
        let bytes = std::fs::read(path).map_err(unreadable)?;
        self.linked.bytes_loaded += bytes.len();
        match input::prepare(&bytes, limits, self.warnings) {
            Ok(Input { bytes, start, utf8 }) => {
                Ok(File::Rtf(Input { bytes: bytes.into_owned().into(), start, utf8 }))
            }
            Err(_) if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt")) => {
                Ok(File::Plain(match (Encoding::for_bom(&bytes), str::from_utf8(&bytes)) {
                    (Some((encoding, _)), _) => encoding.decode(&bytes).0.into_owned(),
                    (None, Ok(text)) => text.to_owned(),
                    (None, Err(_)) => codepage::decode(self.header.code_page(), &bytes).to_string(),
                }))
            }
            Err(error) => {
                if let Error::Exceeded(limit) = error {
                    self.fail(limit);
                }
                Err(format!("it is {error}"))
            }
        }
    }

    /// Files that each link the next many times would otherwise grow without bound.
    fn charge(&mut self, bytes: u64) {
        /// Reading a byte and keeping what it prints costs about so many steps of layout.
        const STEPS_PER_BYTE: u64 = 4;
        self.linked.bytes_shown += bytes;
        let input = self.linked.open[0].len() + self.linked.bytes_loaded;
        if self.linked.bytes_shown * STEPS_PER_BYTE > self.options.limits.work_for(input) {
            self.fail(Exceeded::Work);
        }
    }

    fn show(&mut self, file: &'a File, bookmark: &str) -> Result<(), String> {
        let input = match file {
            File::Rtf(input) => input,
            File::Plain(text) => {
                self.charge(text.len() as u64);
                self.text(&text.replace("\r\n", "\r").replace('\n', "\r"));
                return Ok(());
            }
        };
        self.charge(input.bytes.len() as u64);
        if self.linked.open.contains(&&*input.bytes) {
            return Err("it includes itself".into());
        }
        let lexer = Lexer::new(&input.bytes, input.start + 1);
        let (start, end) = match bookmark {
            "" => (None, None),
            name => find_bookmark(lexer.clone(), name)
                .map(|(start, end)| (Some(start), end))
                .ok_or_else(|| format!("it has no bookmark \"{name}\""))?,
        };
        let place = self.linked.place_in_host;
        self.linked.place_in_host = place.or(Some(self.reader.offset()));
        self.linked.open.push(&input.bytes);
        let table = take(&mut self.linked.table);
        let decoder = replace(&mut self.decoder, Decoder::new(input, self.options.code_page));
        let host = replace(&mut self.reader, Reader::whole(&input.bytes, lexer.at));
        self.read_pasted(start, end);
        self.check_code_pages();
        (self.reader, self.decoder) = (host, decoder);
        (self.linked.table, self.linked.place_in_host) = (table, place);
        self.linked.open.pop();
        Ok(())
    }
}
