//! Long tables repeat one row definition, but for its row and revision numbers. A repeat is stepped over, not read.

use model::{Id, RowFormat};

use crate::lexer::{Lexer, Token};
use crate::parser::{Context, Dest, is_idle};
use crate::reader::AHEAD;

/// What is known of the row definition in force.
#[derive(Default)]
pub struct Repeat {
    /// From just after its `\trowd` to just after its last `\cellx`.
    pub source: std::ops::Range<usize>,
    /// Nothing has changed the definition since that `\cellx`.
    pub unchanged: bool,
    /// Whether the source does nothing but define the row; found out when first needed.
    pub pure: Option<bool>,
    /// Its format for a row of so many cells.
    pub resolved: Option<(usize, Id<RowFormat>)>,
}

fn defines_row(token: Token<'_>) -> bool {
    let Token::Word(name, _) = token else { return false };
    let names_paragraph_border =
        matches!(name, b"brdrt" | b"brdrl" | b"brdrb" | b"brdrr" | b"brdrbtw" | b"brdrbar");
    let starts = ["tr", "cl", "cellx", "brdr", "brsp", "ltrrow", "tblind"];
    !names_paragraph_border && starts.iter().any(|start| name.starts_with(start.as_bytes()))
        || name == b"ts"
        || is_idle(name)
}

fn common_length(a: &[u8], b: &[u8]) -> usize {
    const BLOCK: usize = 32;
    let blocks = a.as_chunks::<BLOCK>().0.iter().zip(b.as_chunks::<BLOCK>().0);
    let whole = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}

/// How many bytes of `rest` have the words of `source`. Line ends and idle words' numbers may differ.
fn repeat_length(source: &[u8], rest: &[u8]) -> Option<usize> {
    let (mut old, mut new) = (Lexer::new(source, 0), Lexer::new(rest, 0));
    while !old.rest().is_empty() {
        // The word in which they part is read, and so is the last, since its number may go on.
        let common = &old.rest()[..common_length(old.rest(), new.rest())];
        let word = common.iter().rposition(|&byte| byte == b'\\').unwrap_or(0);
        (old.at, new.at) = (old.at + word, new.at + word);
        match (old.token()?, new.token()?) {
            (Token::Word(a, first), Token::Word(b, second))
                if a == b && (first == second || is_idle(a)) => {}
            _ => return None,
        }
    }
    Some(new.at)
}

impl Repeat {
    /// Steps over the definition that follows, if it is the one in force.
    pub fn skips(&mut self, cx: &mut Context) -> bool {
        let source = cx.source(self.source.clone());
        let is_pure = || {
            let mut lexer = Lexer::new(source, 0);
            std::iter::from_fn(|| lexer.token()).all(defines_row)
        };
        let may_repeat = self.unchanged
            && cx.state.dest == Dest::Text
            && source.trim_ascii_end().last().is_some_and(u8::is_ascii_digit);
        let length = may_repeat.then(|| repeat_length(source, cx.rest())).flatten();
        // A definition that reaches so far may be cut off where the reader's window ends.
        let length = length.filter(|&length| length < AHEAD / 2);
        let Some(length) = length.filter(|_| *self.pure.get_or_insert_with(is_pure)) else {
            return false;
        };
        self.source = cx.offset()..cx.offset() + length;
        cx.advance(length);
        true
    }
}
