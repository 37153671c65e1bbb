//! A short way for what most cells of a long table hold: one line of ASCII in
//! [bare formats](crate::bare). The result is that of a flow, as `tests/geometry/short_way.rs` checks.

use std::rc::Rc;

use model::{Block, CharFormat, Id, Inline, InlineKind, ParaFormat, Paragraph};
use rustc_hash::FxHashMap;
use text::Typeface;

use super::Area;
use crate::engine::Engine;
use crate::fragment::{Opening, PlacedLine};
use crate::inline::{Class, Ending, Line, LineBox, Position, Prepared, Run, Setting};
use crate::inline::{prepare, prepare_alike};
use crate::units::Lane;

/// Text that does not fit is prepared twice. So it is not tried if it is longer than this, or too
/// long for its cell even at this many ems a letter.
const LONGEST_TEXT: usize = 80;
const NARROW_LETTER: f32 = 0.4;
/// Text that comes closer than this to the end of its line is left to the line breaker.
const LEAST_SLACK: f32 = 0.1;

/// By pair of formats; `None` where they take the long way.
pub type CellPatterns = FxHashMap<(Id<ParaFormat>, Id<CharFormat>), Option<Rc<Pattern>>>;

/// What the lines in one pair of formats have in common.
pub struct Pattern {
    face: Rc<Typeface>,
    run: Run,
    space_before: f32,
    size: LineBox,
}

/// The line that a cell's `blocks` come to in `lane`, from the top of `room`. `None` unless they
/// are such a line, and it fits with its space after.
#[inline]
pub fn only_line<'a>(
    engine: &mut Engine<'a>,
    blocks: &'a [Block],
    lane: Lane,
    room: &Area,
) -> Option<PlacedLine<'a>> {
    let [Block::Paragraph(paragraph @ Paragraph { label: None, .. })] = blocks else { return None };
    let [Inline { format, kind: InlineKind::Text(span) }] = paragraph.inlines[..] else {
        return None;
    };
    let text = engine.document.str(span);
    if text.len() > LONGEST_TEXT || !text.is_ascii() || room.line_grid.is_some() {
        return None;
    }
    let pattern = match engine.cell_patterns.get(&(paragraph.format, format)) {
        Some(known) => known.clone()?,
        None if text.trim_ascii().is_empty() => return None,
        None => learn_pattern(engine, paragraph, format, room)?,
    };
    if text.len() as f32 * NARROW_LETTER * pattern.run.size > lane.length {
        return None;
    }
    let prepared = prepare_alike(engine, (paragraph, text), (&pattern.run, &pattern.face))?;
    let line = whole_line(&prepared, lane.length)?;
    let top = room.top + pattern.space_before;
    let bottom = top + pattern.size.height;
    let fits = bottom + prepared.format.space_after.pt() <= room.bottom;
    (fits && engine.may_go_on()).then(|| PlacedLine {
        prepared,
        line,
        column_x: lane.start,
        column_width: lane.length,
        top,
        baseline: top + pattern.size.baseline,
        bottom,
        opening: Opening::Opens,
        closes: true,
        beside_previous: false,
    })
}

/// All of a paragraph that is not blank, if it surely fits a column of this `width`.
#[inline]
fn whole_line(prepared: &Prepared, width: f32) -> Option<Line> {
    let (format, count) = (prepared.format, prepared.units.len());
    let visible_end = prepared.units.iter().rposition(|unit| unit.class != Class::Space)? + 1;
    let start = format.indent_start.pt() + format.indent_first.pt();
    let (end, limit) = (start + prepared.width_of(0..visible_end), width - format.indent_end.pt());
    (end + prepared.width_of(visible_end..count) + LEAST_SLACK <= limit).then(|| Line {
        units: 0..count,
        visible_end,
        start,
        end,
        limit,
        tabs: Vec::new(),
        hyphen: None,
        ending: Ending::Text,
        cut_word: false,
    })
}

#[cold]
fn learn_pattern<'a>(
    engine: &mut Engine<'a>,
    paragraph: &'a Paragraph,
    characters: Id<CharFormat>,
    room: &Area,
) -> Option<Rc<Pattern>> {
    let (document, face) = (engine.document, engine.face(characters));
    let look = &document.char_formats[characters];
    let is_bare = engine.bare.include(document, paragraph.format, characters)
        && !look.kerning
        && !(look.language.is_japanese() && engine.rules.backslash_is_yen())
        && face.ascii_glyphs().is_some();
    let pattern = is_bare.then(|| {
        let setting = Setting { in_cell: true, ..Setting::plain(room.setting.context) };
        let prepared = prepare(engine, paragraph, Position::default(), true, setting);
        // The run must be of the face itself, and not of one that it fell back to.
        let glyph_of = face.ascii_glyphs()?;
        let is_simple = prepared.text.bytes().all(|byte| glyph_of(byte).is_some());
        let run = prepared.runs.first().filter(|run| is_simple && run.extent.text_height > 0.0)?;
        let format = prepared.format;
        Some(Rc::new(Pattern {
            face: face.clone(),
            run: run.clone(),
            space_before: engine.rules.paragraph_gap(0.0, format.space_before.pt()),
            size: LineBox::new(&engine.rules, run.extent, format.line_spacing, None),
        }))
    });
    let pattern = pattern.flatten();
    engine.cell_patterns.insert((paragraph.format, characters), pattern.clone());
    pattern
}
