//! A second font over the same glyphs, in which ASCII text is its own bytes. That halves a page of
//! prose, and lets one operator widen all the spaces of a line, so a font that is much used gets one.

use page::{Glyph, GlyphRun};
use pdf_writer::{
    Chunk, Finish, Name, Ref,
    types::{SystemInfo, UnicodeCmap},
};

use super::{Code, UsedFont, truetype::words};
use crate::file::{File, deflated};

/// About five pages. Before that, the font's further objects would not pay.
const GLYPHS_BEFORE: usize = 16_384;
const FIRST: u8 = b' ';
const LAST: u8 = b'~';

pub struct Narrow {
    pub id: Ref,
    text_map: Ref,
    /// By byte: its glyph, or 0 until it has one, and its code in the wide font.
    codes: [(u16, Code); 256],
}

impl UsedFont {
    /// Tells whether [`Self::narrow`] can show `run`, and makes it so if it can be made so.
    pub fn narrows(&mut self, file: &mut File, run: &GlyphRun) -> bool {
        self.glyphs_shown += run.glyphs.len();
        if self.glyphs_shown < GLYPHS_BEFORE || run.glyphs.len() != run.text.len() {
            return false;
        }
        self.narrow.as_ref().is_some_and(|narrow| narrow.has_all(run)) || self.learn(file, run)
    }

    #[cold]
    fn learn(&mut self, file: &mut File, run: &GlyphRun) -> bool {
        let is_printable = run.text.bytes().all(|byte| (FIRST..=LAST).contains(&byte));
        if !is_printable || !run.glyphs.iter().zip(0..).all(|(glyph, at)| is_plain(glyph, at)) {
            return false;
        }
        let mut narrow = self.narrow.take().unwrap_or_else(|| {
            Box::new(Narrow { id: file.id(), text_map: file.id(), codes: [Default::default(); _] })
        });
        for (glyph, byte) in run.glyphs.iter().zip(run.text.bytes()) {
            if narrow.codes[usize::from(byte)].0 == 0 {
                let code = self.code_for_char(glyph.id, byte.into());
                narrow.codes[usize::from(byte)] = (glyph.id, code);
            }
        }
        self.narrow.insert(narrow).has_all(run)
    }
}

/// It stands for the byte `at`, and where the pen is.
#[inline]
fn is_plain(glyph: &Glyph, at: u32) -> bool {
    (glyph.cluster == at)
        & (glyph.id != 0)
        & (glyph.dx.to_bits() | glyph.dy.to_bits() == 0)
        & (glyph.advance.to_bits() != 0)
}

impl Narrow {
    #[inline]
    pub fn width(&self, byte: u8) -> u16 {
        self.codes[usize::from(byte)].1.width
    }

    fn has_all(&self, run: &GlyphRun) -> bool {
        let all = run.glyphs.iter().zip(run.text.as_bytes()).zip(0..);
        all.fold(true, |has, ((glyph, &byte), at)| {
            has & is_plain(glyph, at) & (self.codes[usize::from(byte)].0 == glyph.id)
        })
    }

    /// The table that leads from its bytes to the program's glyphs, given by wide code less one.
    /// A symbolic font has them at U+F0xx.
    pub fn character_map(&self, glyphs: &[u16]) -> Vec<u8> {
        let glyph = |byte: u8| {
            let index = usize::from(self.codes[usize::from(byte)].1.number).checked_sub(1);
            index.and_then(|index| glyphs.get(index)).map_or(0, |&glyph| glyph as i16)
        };
        let [first, last] = [FIRST, LAST].map(|byte| (0xf000 | u16::from(byte)) as i16);
        let length = 32 + 2 * i16::from(LAST - FIRST + 1);
        // One subtable of format 4: a segment that lists its glyphs, and the one that ends all.
        let header = [0, 1, 3, 0, 0, 12, 4, length, 0, 4, 4, 1, 0];
        let segments = [last, -1, 0, first, -1, 0, 1, 4, 0];
        let listed: Vec<_> = (FIRST..=LAST).map(glyph).collect();
        words(&[&header[..], &segments, &listed].concat())
    }

    pub fn write(&self, chunk: &mut Chunk, name: Name, descriptor: Ref, system: SystemInfo) {
        let mut font = chunk.indirect(self.id).dict();
        font.pair(Name(b"Type"), Name(b"Font"))
            .pair(Name(b"Subtype"), Name(b"TrueType"))
            .pair(Name(b"BaseFont"), name)
            .pair(Name(b"FirstChar"), i32::from(FIRST))
            .pair(Name(b"LastChar"), i32::from(LAST))
            .pair(Name(b"FontDescriptor"), descriptor)
            .pair(Name(b"ToUnicode"), self.text_map);
        let widths = (FIRST..=LAST).map(|byte| i32::from(self.width(byte)));
        font.insert(Name(b"Widths")).array().items(widths);
        font.finish();
        let mut texts = UnicodeCmap::<u8>::new(Name(b"Custom"), system);
        for byte in (FIRST..=LAST).filter(|&byte| self.codes[usize::from(byte)].0 != 0) {
            texts.pair(byte, byte.into());
        }
        deflated(chunk, self.text_map, &texts.finish(), |_| {});
    }
}
