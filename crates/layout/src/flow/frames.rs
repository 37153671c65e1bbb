//! Places the frames and floating graphics that a flow meets.

use std::rc::Rc;

use model::{Break, FloatingGraphic, Frame, Id, InlineKind, Paragraph, XAnchor, YAnchor};
use page::Rect;

use super::{Cursor, Flow, Halt, Step, Within};
use crate::EPSILON;
use crate::float::{Exclusion, FloatKey, Site, lay_out_frame};
use crate::fragment::{Fragment, collect_footnotes};
use crate::inline::{Marker, Position};

impl<'a> Flow<'_, 'a> {
    fn site(&self, paragraph_top: f32) -> Site {
        let Self { area, .. } = self;
        Site {
            anchors: area.anchors,
            column: (area.x, area.width),
            paragraph_top,
            pen: (area.x, paragraph_top),
        }
    }

    pub(super) fn frame(&mut self, frame: &'a Frame, resume: Option<Rc<Cursor<'a>>>) -> Step<'a> {
        self.offer_break(resume.clone().map_or(Within::Start, Within::Frame), self.grade_between());
        let site = self.site(self.y + self.pending_space());
        let room = super::Area { bottom: self.limit(), must_progress: self.forced(), ..self.area };
        let (mut placed, rest) =
            lay_out_frame(self.engine, frame, resume.map(Rc::unwrap_or_clone), &site, &room);
        let key = FloatKey::Frame(std::ptr::from_ref(frame).addr());
        match self.around.exclusions.settled(key) {
            Some(rect) => placed.rect = rect,
            None if frame.format.no_overlap => {
                placed.rect.y = self.around.exclusions.first_free_top(self.engine, placed.rect)
            }
            None => {}
        }
        let follows_text =
            matches!(frame.format.placement.y_anchor, YAnchor::Paragraph | YAnchor::Line);
        let overflows = follows_text && placed.rect.bottom() > room.bottom + EPSILON;
        if (overflows || (placed.fragments.is_empty() && rest.is_some())) && !self.forced() {
            return Err(Halt::Full);
        }
        let mut notes = Vec::new();
        collect_footnotes(&placed.fragments, &mut notes);
        self.charge_footnotes(&notes, if follows_text { placed.rect.bottom() } else { self.y })?;
        self.exclude(Exclusion::new(key, placed.rect, &frame.format.placement));
        self.fragments.push(Fragment::Frame(Box::new(placed)));
        self.keep_with_next = follows_text && frame.format.drop_cap.is_some();
        self.progressed = true;
        rest.map_or(Ok(()), |rest| Err(Halt::At(self.cursor(Within::Frame(Rc::new(rest))), None)))
    }

    /// Places the graphics anchored to a paragraph, up to its next page or column break. Returns
    /// whether text must avoid any of them.
    pub(super) fn paragraph_floats(
        &mut self,
        paragraph: &Paragraph,
        from: Position,
        top: f32,
    ) -> bool {
        let known = self.around.exclusions.len();
        for inline in &paragraph.inlines[from.inline..] {
            match inline.kind {
                InlineKind::Break(Break::Page | Break::Column) if self.area.setting.paged => break,
                InlineKind::Float(id) if !follows_line(&self.engine.document.floats[id]) => {
                    self.float(id, self.site(top))
                }
                _ => {}
            }
        }
        self.around.exclusions.len() > known
    }

    /// Places the graphics anchored to a character or line in the fragments from `start` on.
    pub(super) fn line_floats(&mut self, start: usize) {
        let mut found = Vec::new();
        for fragment in &self.fragments[start..] {
            let Fragment::Line(placed) = fragment else { continue };
            for (offset, marker) in placed.markers() {
                if let Marker::Float(id) = marker
                    && follows_line(&self.engine.document.floats[id])
                {
                    let x = placed.x_of(offset as usize, &self.engine.rules);
                    found.push((id, Site { pen: (x, placed.top), ..self.site(placed.top) }));
                }
            }
        }
        found.into_iter().for_each(|(id, site)| self.float(id, site));
    }

    fn float(&mut self, id: Id<FloatingGraphic>, mut site: Site) {
        let document = self.engine.document;
        let (float, key) = (&document.floats[id], FloatKey::Graphic(id));
        let graphic = &document.graphics[float.graphic];
        if float.in_cell && self.area.setting.in_cell {
            let cell = Rect::new(self.area.x, self.area.top, self.area.width, 0.0);
            (site.anchors.page, site.anchors.margins) = (cell, cell);
        }
        self.engine.spend(4 + float.wrap_outline.len() / 4);
        let rect = site.place(&float.placement, graphic.width.pt(), graphic.height.pt());
        let rect = self.around.exclusions.settled(key).unwrap_or(rect);
        self.exclude(
            Exclusion::new(key, rect, &float.placement)
                .map(|exclusion| exclusion.shaped(float, graphic)),
        );
        self.fragments.push(Fragment::Graphic(id, rect));
    }

    fn exclude(&mut self, exclusion: Option<Exclusion>) {
        if let Some(exclusion) = exclusion {
            let passed =
                Rect::new(self.area.x, self.area.top, self.area.width, self.y - self.area.top);
            self.around.exclusions.add(exclusion, passed, !self.area.starts_page);
        }
    }
}

fn follows_line(float: &FloatingGraphic) -> bool {
    float.placement.x_anchor == XAnchor::Character || float.placement.y_anchor == YAnchor::Line
}
