//! Which story is open: the body, or a header, note or text box that interrupts it.

use std::mem::replace;

use model::{Block, Id, SectionFormat, Story, Twips};

use super::words::Printer;
use super::{Context, Dest, Output, Parser};
use crate::field::Entries;
use crate::story::{OpenStory, StoryBuilder, StoryKind};

impl<'a> Output<'a> {
    pub fn open_story(&mut self) -> &mut OpenStory {
        &mut self.story
    }

    /// The open story, with what it needs to end paragraphs and rows.
    #[inline]
    pub fn story(&mut self) -> StoryBuilder<'_, 'a> {
        let Self { story, cx, lists, entries, sections, .. } = self;
        story.builder(cx, lists, entries, sections)
    }

    pub fn entries(&mut self) -> &mut Entries {
        &mut self.entries
    }

    /// Lets `add` make an entry, and puts the bookmark that it gives here.
    pub fn add_entry(
        &mut self,
        add: impl FnOnce(&mut Entries, &mut Context) -> Option<Id<String>>,
    ) {
        if let Some(bookmark) = add(&mut self.entries, &mut self.cx) {
            self.put_bookmark(bookmark);
        }
    }

    pub fn paragraph_mark(&mut self) {
        match self.cx.state.dest {
            Dest::Text => self.story().paragraph_mark(),
            Dest::Capture => self.cx.captured_paragraph_mark(),
            _ => {}
        }
    }

    /// Whether text now goes to a header or footer.
    pub fn in_furniture(&self) -> bool {
        self.story.kind() == StoryKind::HeaderOrFooter && self.cx.state.dest == Dest::Text
    }

    /// Changes whenever something is added to the text.
    pub fn progress(&self) -> [usize; 4] {
        let cx = &self.cx;
        let captured = cx.collected.captures.last().map_or(0, |capture| capture.text.len());
        [cx.doc.text.len(), self.story.inlines().len(), cx.paragraph_count() as usize, captured]
    }

    pub fn resolved_section(&self) -> SectionFormat {
        self.sections.resolve(self.cx.options)
    }

    /// The width of one column of text.
    pub fn text_width(&self) -> Twips {
        let SectionFormat { width, margins, gutter, columns, .. } = self.resolved_section();
        let count = i32::from(columns.count);
        let room = width.0 - margins.left.0 - margins.right.0 - gutter.0;
        Twips(((room - columns.gap.0 * (count - 1)) / count).max(144))
    }

    pub(super) fn end_section(&mut self, blocks: Vec<Block>, ends_with_break: bool) {
        let section = self.sections.finish(&mut self.cx, blocks, ends_with_break);
        self.cx.doc.sections.push(section);
        self.lists.end_section();
    }

    /// Reads the rest of the group as a story of its own. With no `kind`, it is as the one around.
    pub(super) fn collect_blocks(
        &mut self,
        kind: Option<StoryKind>,
        done: impl FnOnce(&mut Parser<'_>, Vec<Block>) + 'static,
    ) {
        let cx = &mut self.cx;
        if cx.depth() == 0 {
            return cx.damaged("a header, footer or note has no group of its own");
        }
        cx.nest(1 + self.story.table_depth().max(cx.state.para.depth().min(1)));
        let inner = self.story.inner(kind);
        let outer = replace(&mut self.story, inner);
        (cx.state.dest, cx.state.divert) = (Dest::Text, false);
        cx.look().link = None;
        cx.reset_paragraph();
        cx.defer(move |parser| {
            let blocks = parser.out.story().take_blocks();
            parser.out.story = outer;
            done(parser, blocks);
        });
    }

    pub fn read_blocks<S: Printer>(
        &mut self,
        kind: Option<StoryKind>,
        done: impl FnOnce(&mut S, &mut Output, Vec<Block>) + 'static,
    ) {
        self.collect_blocks(kind, |parser, blocks| {
            let (subject, out) = S::of(parser);
            done(subject, out, blocks)
        });
    }

    pub fn read_story<S: Printer>(
        &mut self,
        done: impl FnOnce(&mut S, &mut Output, Id<Story>) + 'static,
    ) {
        self.read_blocks(None, |subject, out, blocks| {
            let story = out.cx.doc.stories.push(Story { blocks });
            done(subject, out, story);
        });
    }
}
