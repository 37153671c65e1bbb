//! Tracked changes and comments.

use std::mem::take;

use model::{Block, CharFormat, Color, ScriptPosition, Strike, Underline};

use crate::format::character::CharState;
use crate::parser::{Dest, FormatWords, Output, PrintingWords};

const REVISER_COLORS: [Color; 4] = [
    Color::rgb(192, 0, 0),
    Color::rgb(0, 80, 192),
    Color::rgb(0, 128, 64),
    Color::rgb(128, 0, 128),
];

#[derive(Default)]
pub struct Comments {
    author: String,
    initials: String,
    count: usize,
    blocks: Vec<Block>,
}

pub const FORMATS: FormatWords = &[
    ("revised", |cx, a| cx.state.chars.inserted = a.on()),
    ("deleted", |cx, a| cx.state.chars.deleted = a.on()),
    ("mvt", |cx, a| cx.state.chars.inserted = a.on()),
    ("mvf", |cx, a| cx.state.chars.deleted = a.on()),
    ("revauth", |cx, a| cx.state.chars.reviser = a.u8()),
    ("revauthdel", |cx, a| cx.state.chars.reviser = a.u8()),
];

pub const WORDS: PrintingWords<Comments> = &[
    ("atnid", |_, out, _| {
        out.capture(|comments: &mut Comments, _, id| comments.initials = id.text)
    }),
    ("atnauthor", |_, out, _| {
        out.capture(|comments: &mut Comments, _, name| comments.author = name.text)
    }),
    ("annotation", |comments, out, _| comments.begin(out)),
];

pub fn show(chars: &CharState, format: &mut CharFormat) {
    if chars.deleted {
        format.strike = Some(Strike::Single);
    } else if chars.inserted {
        format.underline = Some(Underline::default());
    } else {
        return;
    }
    let reviser = usize::from(chars.reviser.saturating_sub(1));
    format.color = Some(REVISER_COLORS[reviser % REVISER_COLORS.len()]);
    format.revised = true;
}

impl Comments {
    fn begin(&mut self, out: &mut Output) {
        if !out.cx.options.list_comments || out.cx.state.dest != Dest::Text {
            return out.cx.skip_group();
        }
        self.count += 1;
        let mark = format!("[{}{}]", take(&mut self.initials).trim(), self.count);
        let author = take(&mut self.author);
        // Word hides the character that a comment hangs on.
        out.cx.state.chars.hidden = false;
        out.cx.look().script = ScriptPosition::Superscript;
        out.text(&mark);
        out.cx.plain();
        out.read_blocks(None, |comments: &mut Self, _, blocks| comments.blocks.extend(blocks));
        out.cx.look().bold = true;
        out.text(&match author.trim() {
            "" => format!("{mark} "),
            author => format!("{mark} {author}: "),
        });
        out.cx.plain();
    }

    /// The comments under a heading of their own, or nothing.
    pub fn into_list(self, out: &mut Output) -> Vec<Block> {
        if self.blocks.is_empty() {
            return Vec::new();
        }
        out.cx.plain();
        out.cx.look().bold = true;
        out.cx.reset_paragraph();
        let format = out.cx.para_format();
        (format.space_before.0, format.space_after.0, format.keep_with_next) = (360, 120, true);
        out.text("Comments");
        let heading = Block::Paragraph(out.story().take_paragraph());
        std::iter::once(heading).chain(self.blocks).collect()
    }
}
