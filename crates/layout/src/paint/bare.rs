//! A short way for what most cells of a long table hold: one line of one run, with nothing but its
//! glyphs to draw. The result is that of the long way.

use model::{CharFormat, Document, ParaFormat};
use page::{Color, Glyph, GlyphRun, Item, Point, Tag};

use super::{Painter, Portion, content_key};
use crate::fragment::PlacedLine;
use crate::inline::{Ending, RunKind, Unit};

/// Which formats draw nothing of their own, by their ids. Each is looked at when it is first used.
pub struct BareFormats {
    characters: Vec<Option<bool>>,
    paragraphs: Vec<Option<bool>>,
}

impl BareFormats {
    pub fn new(document: &Document) -> Self {
        Self {
            characters: vec![None; document.char_formats.len()],
            paragraphs: vec![None; document.para_formats.len()],
        }
    }
}

/// These two list what does no harm, so a field that is added to a format takes the long way.
fn is_bare_character(format: &CharFormat) -> bool {
    let CharFormat { font, size, bold, italic, color, kerning, language, style, .. } = *format;
    let bare = CharFormat::default();
    *format == CharFormat { font, size, bold, italic, color, kerning, language, style, ..bare }
}

fn is_bare_paragraph(format: &ParaFormat) -> bool {
    let mut bare = ParaFormat::default();
    macro_rules! allow {
        ($($field:ident)*) => { $(bare.$field = format.$field;)* };
    }
    allow!(align indent_start indent_end indent_first space_before space_after line_spacing style);
    allow!(keep_together keep_with_next widow_control hyphenate hanging_punctuation off_grid);
    allow!(space_around_latin space_around_digits whole_grid_cells);
    *format == bare
}

impl Painter<'_, '_> {
    /// Paints nothing and gives `None` unless the line is such a one.
    pub(super) fn bare_line(&mut self, placed: &PlacedLine) -> Option<()> {
        let (prepared, line) = (&*placed.prepared, &placed.line);
        let [run] = &prepared.runs[..] else { return None };
        let (RunKind::Text(font), paragraph) = (&run.kind, prepared.paragraph) else { return None };
        let (format, known) =
            (&self.engine.document.char_formats[run.format], &mut self.engine.bare);
        let is_bare = prepared.is_ascii
            && (line.units.start, line.visible_end, line.ending)
                == (0, run.units.end, Ending::Text)
            && prepared.markers.is_empty()
            && paragraph.label.is_none()
            && *known.characters[run.format.index()]
                .get_or_insert_with(|| is_bare_character(format))
            && *known.paragraphs[paragraph.format.index()].get_or_insert_with(|| {
                is_bare_paragraph(&self.engine.document.para_formats[paragraph.format])
            });
        if !is_bare || self.vertical || self.only_entries() || !self.engine.may_go_on() {
            return None;
        }
        let offset = line.stretch(prepared, &self.engine.rules).mere_offset()?;
        let to_ems = 1.0 / (run.size * run.x_scale);
        let glyph = |unit: &Unit| Glyph { advance: unit.width * to_ems, ..unit.glyph };
        let text = Item::Text(GlyphRun {
            font: font.clone(),
            size: run.size,
            origin: Point::new(
                placed.column_x + (line.start + offset),
                placed.baseline - run.shift,
            ),
            x_scale: run.x_scale,
            color: format.color.unwrap_or(if self.on_dark { Color::WHITE } else { Color::BLACK }),
            hollow: false,
            glyphs: prepared.units.iter().map(glyph).collect(),
            text: prepared.text.clone(),
        });
        self.count(text.weight());
        self.tag(Tag::Content(content_key(paragraph, Portion::Text)));
        self.items.push(text);
        self.tag(Tag::Artifact);
        Some(())
    }
}
