//! A short way for what most cells of a long table hold: one line of one run, with nothing but its
//! glyphs to draw. The result is that of the long way.

use page::{Glyph, GlyphRun, Item, Point, Tag};

use super::shading::automatic_color;
use super::{Painter, Portion, content_key};
use crate::fragment::PlacedLine;
use crate::inline::{Ending, RunKind, Unit};

impl Painter<'_, '_> {
    /// Paints nothing and gives `None` unless the line is such a one.
    pub(super) fn bare_line(&mut self, placed: &PlacedLine) -> Option<()> {
        let (prepared, line) = (&*placed.prepared, &placed.line);
        let [run] = &prepared.runs[..] else { return None };
        let (RunKind::Text(font), paragraph) = (&run.kind, prepared.paragraph) else { return None };
        let document = self.engine.document;
        let is_bare = prepared.is_ascii
            && (line.units.start, line.visible_end, line.ending)
                == (0, run.units.end, Ending::Text)
            && prepared.markers.is_empty()
            && paragraph.label.is_none()
            && self.engine.bare.include(document, paragraph.format, run.format);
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
            color: document.char_formats[run.format].color.unwrap_or(automatic_color(self.on_dark)),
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
