//! A font of the document, resolved.

use std::sync::Arc;

use model::WarningKind;

use crate::{
    Metrics,
    barcode::{self, Symbology},
    face::{Face, Style},
    family::Family,
    widths::{self, SymbolTable},
};

#[derive(Clone)]
pub struct Typeface(pub(crate) Arc<Resolved>);

pub(crate) struct Resolved {
    pub face: Arc<Face>,
    pub metrics: Metrics,
    pub style: Style,
    /// The known family that it is or most resembles, which guides fallback.
    pub family: &'static Family,
    /// The face is that family's bundled one, and not a font from elsewhere.
    pub is_stand_in: bool,
    pub symbols: Option<&'static SymbolTable>,
    pub bars: Option<Symbology>,
    /// What to warn of if the face draws any text, or a barcode face text that is no barcode.
    pub shortfall: Option<Shortfall>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Shortfall {
    pub kind: WarningKind,
    pub message: String,
}

/// The codes of Word's stock Wingdings bullets.
const WINGDINGS_BULLETS: [u8; 8] = [0x6c, 0x6e, 0x71, 0x76, 0xa7, 0xa8, 0xd8, 0xfc];

impl Resolved {
    /// With the face's own metrics.
    pub fn new(face: Arc<Face>, style: Style, family: &'static Family) -> Self {
        Self::with_metrics(face.metrics(), face, style, family)
    }

    pub fn with_metrics(
        metrics: Metrics,
        face: Arc<Face>,
        style: Style,
        family: &'static Family,
    ) -> Self {
        let (symbols, bars, shortfall) = (None, None, None);
        Self { face, metrics, style, family, is_stand_in: false, symbols, bars, shortfall }
    }
}

impl Typeface {
    pub fn metrics(&self) -> Metrics {
        self.0.metrics
    }

    /// The average width in ems that a font of 2007 or later states, which counts all its glyphs.
    /// Older fonts state that of English text, which can be measured.
    pub fn stated_average_width(&self) -> Option<f32> {
        let (regular, bold) = match self.0.family.name() {
            "Calibri" => (0.521, 0.536),
            "Cambria" => (0.615, 0.600),
            "Aptos" => (0.561, 0.587),
            _ => return None,
        };
        Some(if self.0.style.bold { bold } else { regular })
    }

    /// Whether [`Self::to_unicode`] is sure to leave all of `text` as it is.
    #[inline]
    pub fn keeps_characters(&self, text: &str) -> bool {
        /// In UTF-8, of the private area's codes for symbols.
        const FIRST_BYTE: u8 = 0xef;
        self.0.symbols.is_none() && !text.as_bytes().contains(&FIRST_BYTE)
    }

    /// The glyph and advance that [`Shaper`](crate::Shaper) gives a byte in unkerned text, if that
    /// is ASCII and needs neither shaping nor another face. `None` for a font of symbols or bars.
    #[inline]
    pub fn ascii_glyphs(&self) -> Option<impl Fn(u8) -> Option<(u16, f32)> + use<'_>> {
        let latin = self.0.face.map_latin();
        let glyph = move |byte: u8| {
            let mapped = latin[usize::from(byte)];
            (byte.is_ascii() && mapped.simple).then_some((mapped.glyph, mapped.advance))
        };
        (self.0.symbols.is_none() && self.0.bars.is_none()).then_some(glyph)
    }

    /// The Unicode character that `c` stands for. Symbol fonts have codes of their own, which
    /// come as U+0020 to U+00FF or as U+F020 to U+F0FF.
    #[inline]
    pub fn to_unicode(&self, c: char) -> char {
        let private = ('\u{f020}'..='\u{f0ff}').contains(&c);
        let code = u32::from(c) as u8;
        let table = match self.0.symbols {
            Some(table) if private || (' '..='\u{ff}').contains(&c) => Some(table),
            None if private && self.0.shortfall.as_ref().is_some_and(Shortfall::is_loss) => {
                return barcode::character_of(code);
            }
            None if private && !self.0.face.has(c) => {
                let bullet = WINGDINGS_BULLETS.contains(&code);
                widths::symbol_table(if bullet { "Wingdings" } else { "Symbol" })
            }
            _ => return c,
        };
        table.and_then(|table| table[usize::from(code)]).map_or(' ', |target| target.character)
    }
}

impl Shortfall {
    /// The font is one for machines to read.
    fn is_loss(&self) -> bool {
        self.kind == WarningKind::ContentLost
    }
}
