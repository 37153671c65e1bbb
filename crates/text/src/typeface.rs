//! A font of the document, resolved.

use std::sync::Arc;

use crate::{
    Metrics,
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
    pub symbols: Option<&'static SymbolTable>,
}

/// The codes of Word's stock Wingdings bullets.
const WINGDINGS_BULLETS: [u8; 8] = [0x6c, 0x6e, 0x71, 0x76, 0xa7, 0xa8, 0xd8, 0xfc];

impl Typeface {
    pub fn metrics(&self) -> Metrics {
        self.0.metrics
    }

    /// The Unicode character that `c` stands for. Symbol fonts have codes of their own, which
    /// come as U+0020 to U+00FF or as U+F020 to U+F0FF.
    #[inline]
    pub fn to_unicode(&self, c: char) -> char {
        let private = ('\u{f020}'..='\u{f0ff}').contains(&c);
        let code = u32::from(c) as u8;
        let table = match self.0.symbols {
            Some(table) if private || (' '..='\u{ff}').contains(&c) => Some(table),
            None if private && !self.0.face.has(c) => {
                let bullet = WINGDINGS_BULLETS.contains(&code);
                widths::symbol_table(if bullet { "Wingdings" } else { "Symbol" })
            }
            _ => return c,
        };
        table.and_then(|table| table[usize::from(code)]).map_or(' ', |target| target.character)
    }
}
