//! A paragraph, shaped and ready to be cut into lines.

use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use math::Formula;
use model::{
    Align, Break, CharFormat, Document, FloatingGraphic, Id, InlineKind, Leader, Note, ParaFormat,
    Paragraph,
};
use page::{Font, Glyph};

use super::{Ending, Extent, Line};
use crate::boxed::FittedGraphic;

/// A place in a paragraph that stays valid when the paragraph is prepared again.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Position {
    pub inline: usize,
    /// Bytes into a text inline.
    pub offset: usize,
}

pub struct Prepared<'a> {
    pub paragraph: &'a Paragraph,
    pub format: &'a ParaFormat,
    /// One character for each of the source's, in the case in which it is drawn.
    pub text: String,
    /// In logical order.
    pub units: Vec<Unit>,
    pub runs: Vec<Run>,
    pub graphics: Vec<FittedGraphic<'a>>,
    /// With their offsets in `text`, ascending.
    pub markers: Vec<(u32, Marker)>,
    pub from: Position,
    /// Where the paragraph goes on after the text.
    pub until: Position,
    /// The text stops early only because it is long.
    pub cut_short: bool,
    /// The text would differ on another page.
    pub page_dependent: bool,
    pub mixed_direction: bool,
    /// Known only where the text is not ASCII.
    pub on_character_grid: bool,
    /// `text` is known to be all ASCII.
    pub is_ascii: bool,
}

/// A glyph, tab or object.
#[derive(Debug, Clone, Copy)]
pub struct Unit {
    pub glyph: Glyph,
    pub width: f32,
    pub run: u32,
    pub class: Class,
    pub break_before: bool,
    /// The percentage of its width that a space gives up before its line would wrap.
    pub give: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Letter,
    /// A further glyph of the same cluster.
    Attached,
    EastAsian,
    Space,
    SoftHyphen,
    /// Has no width and no place in the copied text.
    Invisible,
    Tab,
    Break,
    Object,
}

/// Units that share a font, format and direction.
#[derive(Clone)]
pub struct Run {
    pub units: Range<usize>,
    pub kind: RunKind,
    pub format: Id<CharFormat>,
    /// Odd is right to left.
    pub level: u8,
    /// The size it is drawn at.
    pub size: f32,
    pub x_scale: f32,
    /// Upwards from the baseline.
    pub shift: f32,
    pub extent: Extent,
    pub origin: Origin,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Label,
    /// The text at `text_offset` comes from `position`.
    Inline {
        position: Position,
        text_offset: usize,
    },
}

#[derive(Clone)]
pub enum RunKind {
    Text(Font),
    Tab,
    AlignmentTab {
        align: Align,
        to_indent: bool,
        leader: Option<Leader>,
    },
    /// Space after a label, which makes up a least width and leaves a least gap.
    LabelGap {
        width: f32,
        gap: f32,
    },
    Break(Break),
    /// By its place in [`Prepared::graphics`].
    Graphic(usize),
    Formula(Rc<Formula>),
    CheckBox {
        checked: bool,
    },
    Separator {
        continued: bool,
    },
}

/// Something that takes no room but belongs to a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Marker {
    Bookmark(Id<String>),
    Footnote(Id<Note>),
    Float(Id<FloatingGraphic>),
}

impl<'a> Prepared<'a> {
    pub fn new(document: &'a Document, paragraph: &'a Paragraph, from: Position) -> Self {
        Self {
            paragraph,
            format: &document.para_formats[paragraph.format],
            text: String::new(),
            units: Vec::new(),
            runs: Vec::new(),
            graphics: Vec::new(),
            markers: Vec::new(),
            from,
            until: from,
            cut_short: false,
            page_dependent: false,
            mixed_direction: false,
            on_character_grid: false,
            is_ascii: true,
        }
    }

    /// As [`Self::new`], but keeps its memory.
    pub(super) fn renew(
        &mut self,
        document: &'a Document,
        paragraph: &'a Paragraph,
        from: Position,
    ) {
        let (mut text, mut units, mut runs) =
            (take(&mut self.text), take(&mut self.units), take(&mut self.runs));
        text.clear();
        units.clear();
        runs.clear();
        *self = Self { text, units, runs, ..Self::new(document, paragraph, from) };
    }

    /// Where the unit's characters start in `text`; one past the last unit gives its length.
    pub fn offset_of(&self, unit: usize) -> usize {
        self.units.get(unit).map_or(self.text.len(), |unit| unit.glyph.cluster as usize)
    }

    pub fn char_at(&self, unit: usize) -> Option<char> {
        self.text.get(self.offset_of(unit)..)?.chars().next()
    }

    pub fn run_of(&self, unit: usize) -> &Run {
        &self.runs[self.units[unit].run as usize]
    }

    pub fn runs_in(&self, units: &Range<usize>) -> &[Run] {
        if units.is_empty() {
            return &[];
        }
        &self.runs[self.units[units.start].run as usize..=self.units[units.end - 1].run as usize]
    }

    pub fn graphics_in(&self, line: &Line) -> impl Iterator<Item = &FittedGraphic<'a>> {
        let runs = if self.graphics.is_empty() { &[] } else { self.runs_in(&line.units) };
        runs.iter().filter_map(|run| match run.kind {
            RunKind::Graphic(index) => Some(&self.graphics[index]),
            _ => None,
        })
    }

    pub fn width_of(&self, units: Range<usize>) -> f32 {
        self.units[units].iter().map(|unit| unit.width).sum()
    }

    /// The number of units that the list label takes.
    pub fn label_length(&self) -> usize {
        self.runs
            .iter()
            .take_while(|run| run.origin == Origin::Label)
            .last()
            .map_or(0, |run| run.units.end)
    }

    pub fn markers_of(&self, line: &Line) -> &[(u32, Marker)] {
        if self.markers.is_empty() {
            return &[];
        }
        let first_at =
            |unit| self.markers.partition_point(|&(at, _)| (at as usize) < self.offset_of(unit));
        let last_line = line.units.end == self.units.len()
            && !matches!(line.ending, Ending::Break(Break::Line | Break::Clear { .. }));
        &self.markers[first_at(line.units.start)..if last_line {
            self.markers.len()
        } else {
            first_at(line.units.end)
        }]
    }

    /// Where preparing must start to give the text from `unit` on, unless that is inside a label
    /// or a computed text.
    pub fn position_of(&self, document: &Document, unit: usize) -> Option<Position> {
        if self.cut_short && unit == self.units.len() {
            return Some(self.until);
        }
        let run = &self.runs[self.units.get(unit)?.run as usize];
        let Origin::Inline { mut position, text_offset } = run.origin else { return None };
        let skipped = self.text.get(text_offset..self.offset_of(unit))?.chars().count();
        let inlines = &self.paragraph.inlines;
        if skipped > 0 {
            let InlineKind::Text(span) = inlines[position.inline].kind else { return None };
            position.offset += document.str(span)[position.offset..].char_indices().nth(skipped)?.0;
        }
        // Markers just before the unit belong to its line.
        while position.offset == 0
            && position.inline > self.from.inline
            && matches!(
                inlines[position.inline - 1].kind,
                InlineKind::Bookmark(_) | InlineKind::Float(_)
            )
        {
            position.inline -= 1;
        }
        Some(position)
    }
}
