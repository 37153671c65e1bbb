//! The fonts in use, and the codes that their glyphs get.
//!
//! A code stands for a glyph or cluster together with its text, so a glyph that two characters share copies
//! as the right one each time.

mod embed;
mod narrow;
mod truetype;

use std::sync::Arc;

use page::outline;
use page::{Font, Glyph, Path};
use pdf_writer::Ref;
use rustc_hash::FxHashMap;

pub use self::narrow::Narrow;
use crate::file::File;

/// No script stacks more glyphs in a cluster.
const MOST_PARTS: usize = 32;
/// In thousandths of an em: the least gap that some reader takes for a space.
pub const WORD_GAP: f32 = 100.0;

pub struct Fonts {
    used: Vec<UsedFont>,
    by_address: FxHashMap<usize, usize>,
    /// PDF/A-1 wants a list of each subset's codes.
    list_codes: bool,
}

pub struct UsedFont {
    pub id: Ref,
    font: Font,
    parsed: Option<outline::Parsed>,
    /// By code, less one: code 0 is the missing glyph's.
    entries: Vec<Entry>,
    /// By glyph, the first single character that it was used for.
    usual: Vec<Option<(char, Code)>>,
    others: FxHashMap<Meaning, Code>,
    outlines: FxHashMap<u16, Path>,
    glyphs_shown: usize,
    pub narrow: Option<Box<Narrow>>,
}

/// What a code draws, and the text that it stands for.
type Meaning = (Box<[Part]>, Box<str>);

/// A glyph and its place within a code, in thousandths of an em.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    glyph: u16,
    x: i16,
    y: i16,
}

struct Entry {
    parts: Box<[Part]>,
    width: u16,
    text: Box<str>,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Code {
    pub number: u16,
    /// In whole thousandths of an em, since some readers drop the fraction.
    pub width: u16,
}

impl Fonts {
    pub fn new(list_codes: bool) -> Self {
        Self { used: Vec::new(), by_address: FxHashMap::default(), list_codes }
    }

    pub fn get(&mut self, file: &mut File, font: &Font) -> &mut UsedFont {
        let index = *self.by_address.entry(Arc::as_ptr(font) as usize).or_insert_with(|| {
            self.used.push(UsedFont {
                id: file.id(),
                font: font.clone(),
                parsed: outline::parse(font),
                entries: Vec::new(),
                usual: Vec::new(),
                others: FxHashMap::default(),
                outlines: FxHashMap::default(),
                glyphs_shown: 0,
                narrow: None,
            });
            self.used.len() - 1
        });
        &mut self.used[index]
    }

    pub fn write(self, file: &mut File) -> Vec<Ref> {
        let shown = self.used.into_iter().filter(|font| !font.entries.is_empty());
        let write = |font: UsedFont| {
            let narrow = font.narrow.as_ref().map(|narrow| narrow.id);
            [embed::write(file, font, self.list_codes)].into_iter().chain(narrow)
        };
        shown.flat_map(write).collect()
    }
}

impl UsedFont {
    fn face(&self) -> Option<&ttf_parser::Face<'_>> {
        self.parsed.as_ref().map(outline::Parsed::borrow_dependent)
    }

    #[inline]
    pub fn code_for_char(&mut self, glyph: u16, c: char) -> Code {
        match self.usual.get(usize::from(glyph)) {
            Some(&Some((known, code))) if known == c => code,
            _ => self.code_for_rare_char(glyph, c),
        }
    }

    /// The width of a glyph that has been shown before.
    #[inline]
    pub fn width_of(&self, glyph: u16) -> Option<u16> {
        Some(self.usual.get(usize::from(glyph)).copied()??.1.width)
    }

    #[cold]
    fn code_for_rare_char(&mut self, glyph: u16, c: char) -> Code {
        let code = self.code_for_text(glyph, c.encode_utf8(&mut [0; 4]));
        let index = usize::from(glyph);
        self.usual.resize(self.usual.len().max(index + 1), None);
        self.usual[index].get_or_insert((c, code));
        code
    }

    pub fn code_for_text(&mut self, glyph: u16, text: &str) -> Code {
        self.code(Box::new([Part { glyph, x: 0, y: 0 }]), text)
    }

    /// One code for several glyphs, which become a single glyph of the embedded font.
    pub fn code_for_cluster(&mut self, glyphs: &[Glyph], text: &str) -> Code {
        let mut pen = 0.0;
        let parts = glyphs.iter().take(MOST_PARTS).map(|glyph| {
            let [x, y] = [pen + glyph.dx, glyph.dy].map(|ems| (ems * 1000.0).round() as i16);
            pen += glyph.advance;
            Part { glyph: glyph.id, x, y }
        });
        self.code(parts.collect(), text)
    }

    /// A code like `code` that takes up about `advance`. Readers end a word at a gap, such as the
    /// one that a kashida bridges.
    #[inline]
    pub fn spanning(&mut self, code: Code, advance: f32) -> Code {
        if advance * 1000.0 < f32::from(code.width) + WORD_GAP {
            code
        } else {
            self.widened(code, advance)
        }
    }

    #[cold]
    fn widened(&mut self, code: Code, advance: f32) -> Code {
        let entry =
            usize::from(code.number).checked_sub(1).and_then(|index| self.entries.get(index));
        let Some(entry) = entry.filter(|entry| entry.text.starts_with(char::is_alphabetic)) else {
            return code;
        };
        // In steps, so that few codes serve all lines.
        let width = ((advance * 1000.0 / WORD_GAP).round() * WORD_GAP) as i16;
        let end = Part { glyph: self.font.blank, x: width, y: 0 };
        let (parts, text) =
            (entry.parts.iter().copied().chain([end]).collect(), entry.text.clone());
        self.code(parts, &text)
    }

    fn code(&mut self, parts: Box<[Part]>, text: &str) -> Code {
        let key = (parts, Box::from(text));
        if let Some(&code) = self.others.get(&key) {
            return code;
        }
        let Some(number) = u16::try_from(self.entries.len() + 1).ok().filter(|&n| n < u16::MAX)
        else {
            // Out of codes: the right shape matters more than the right text.
            let usual = key.0.first().and_then(|part| *self.usual.get(usize::from(part.glyph))?);
            return usual.unwrap_or_default().1;
        };
        let advance: f32 = self.face().map_or(0.0, |face| {
            key.0.iter().map(|part| outline::advance(&self.font, face, part.glyph)).sum()
        });
        // A blank at the end marks where a letter's advance ends, so that readers see no gap.
        let width = match *key.0 {
            [_, .., last] if last.glyph == self.font.blank && last.x > 0 => last.x as u16,
            _ => (advance * 1000.0).round() as u16,
        };
        let code = Code { number, width };
        self.entries.push(Entry { parts: key.0.clone(), width: code.width, text: key.1.clone() });
        self.others.insert(key, code);
        code
    }

    /// In ems, with y upwards.
    pub fn outline(&mut self, glyph: u16) -> &Path {
        self.outlines.entry(glyph).or_insert_with(|| {
            let face = self.parsed.as_ref().map(outline::Parsed::borrow_dependent);
            face.map(|face| outline::path(&self.font, face, glyph)).unwrap_or_default()
        })
    }
}
