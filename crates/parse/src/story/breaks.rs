//! Page and column breaks that come just before a table or a frame.
//!
//! No paragraph mark ends such a break, so it would open the first cell or the framed paragraph,
//! where breaks do not count.

use std::mem::replace;
use std::rc::Rc;

use model::{Block, Break, FrameFormat, Inline, InlineKind};

use super::StoryBuilder;
use crate::format::paragraph::ParaState;
use crate::parser::Context;
use crate::story::StoryKind;

/// The open paragraph's latest page or column break.
pub struct OpenBreak {
    /// How many inlines there were with it.
    end: usize,
    /// The paragraph's format at the time.
    para: Rc<ParaState>,
}

impl OpenBreak {
    pub fn new(end: usize, cx: &Context) -> Self {
        Self { end, para: cx.state.para.clone() }
    }
}

fn break_of(inline: &Inline) -> Option<Block> {
    match inline.kind {
        InlineKind::Break(kind @ (Break::Page | Break::Column)) => Some(Block::Break(kind)),
        _ => None,
    }
}

fn is_unseen(inline: &Inline) -> bool {
    matches!(inline.kind, InlineKind::Bookmark(_)) || break_of(inline).is_some()
}

impl StoryBuilder<'_, '_> {
    /// Takes the breaks out of a paragraph that opens a row, or that stands in `frame`. Text before
    /// them that was written outside of both becomes a paragraph of its own.
    pub(super) fn lift_breaks(&mut self, depth: usize, frame: Option<FrameFormat>) {
        let Some(OpenBreak { end, para }) = self.story.open_break.take() else { return };
        let opens_row =
            self.story.tables.iter().all(|t| t.cells.is_empty() && t.content.is_empty());
        let enclosed = if depth > 0 { opens_row } else { frame.is_some() };
        let Some(before) = self.story.inlines.get(..end) else { return };
        let has_text = !before.iter().all(is_unseen);
        let was_outside = para.depth() == 0 && para.frame.format().is_none();
        let parted = para.frame.format().filter(|_| self.cx.header.breaks_in_frames && depth == 0);
        let stays = has_text && !was_outside && parted.is_none();
        if self.story.kind != StoryKind::Body || !enclosed || stays {
            return;
        }
        self.set_table_depth(0);
        let mut rest = self.story.inlines.split_off(end);
        if has_text {
            let last = self.story.inlines.pop();
            let inner = replace(&mut self.cx.state.para, para);
            let paragraph = self.take_paragraph();
            self.cx.state.para = inner;
            super::append(&mut self.story.blocks, Block::Paragraph(paragraph), parted);
            self.story.inlines.extend(last);
        }
        self.story.blocks.extend(self.story.inlines.iter().filter_map(break_of));
        self.story.inlines.retain(|inline| break_of(inline).is_none());
        self.story.inlines.append(&mut rest);
    }
}
