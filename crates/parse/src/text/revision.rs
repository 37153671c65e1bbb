//! Tracked changes and comments.

use std::mem::take;

use model::{Block, CharFormat, Color, ScriptPosition, Strike, Underline};

use super::character::CharState;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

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

pub const WORDS: Words = &[
    ("revised", |p, a| p.state.chars.inserted = a.on()),
    ("deleted", |p, a| p.state.chars.deleted = a.on()),
    ("mvt", |p, a| p.state.chars.inserted = a.on()),
    ("mvf", |p, a| p.state.chars.deleted = a.on()),
    ("revauth", |p, a| p.state.chars.reviser = a.u8()),
    ("revauthdel", |p, a| p.state.chars.reviser = a.u8()),
    ("atnid", |p, _| p.capture(|p, id| p.comments.initials = id.text)),
    ("atnauthor", |p, _| p.capture(|p, name| p.comments.author = name.text)),
    ("annotation", |p, _| p.begin_comment()),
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

impl Parser<'_> {
    fn begin_comment(&mut self) {
        if !self.options.list_comments || self.state.dest != Dest::Text {
            return self.skip_group();
        }
        self.comments.count += 1;
        let mark = format!("[{}{}]", take(&mut self.comments.initials).trim(), self.comments.count);
        let author = take(&mut self.comments.author);
        // Word hides the character that a comment hangs on.
        self.state.chars.hidden = false;
        self.look().script = ScriptPosition::Superscript;
        self.text(&mark);
        self.plain();
        self.read_blocks(|p, blocks| p.comments.blocks.extend(blocks));
        self.look().bold = true;
        self.text(&match author.trim() {
            "" => format!("{mark} "),
            author => format!("{mark} {author}: "),
        });
        self.plain();
    }

    /// The comments under a heading of their own, or nothing.
    pub fn comment_list(&mut self) -> Vec<Block> {
        if self.comments.blocks.is_empty() {
            return Vec::new();
        }
        self.plain();
        self.look().bold = true;
        self.reset_paragraph();
        let format = self.para_format();
        (format.space_before.0, format.space_after.0, format.keep_with_next) = (360, 120, true);
        self.text("Comments");
        let heading = Block::Paragraph(self.take_paragraph());
        std::iter::once(heading).chain(take(&mut self.comments.blocks)).collect()
    }
}
