//! Hands the floats that a flow meets to [`float`], and decides whether they stay on the page.

use std::rc::Rc;

use model::{Break, FloatingGraphic, Frame, Id, InlineKind, Paragraph, Wrap, XAnchor, YAnchor};
use page::{Point, Rect};

use super::{Area, Cursor, Flow, Halt, Step, Within};
use crate::EPSILON;
use crate::float::{self, Float, FloatContent, PlacedFloat, Site, Tie};
use crate::fragment::Fragment;
use crate::inline::{Marker, Position};
use crate::rules::Unmeasured;
use crate::units::Lane;

impl<'a> Flow<'_, 'a> {
    fn site(&self, paragraph_top: f32) -> Site {
        let Self { area, .. } = self;
        Site {
            anchors: area.anchors,
            column: Lane::new(area.x, area.width),
            paragraph_top,
            pen: Point::new(area.x, paragraph_top),
        }
    }

    pub(super) fn frame(&mut self, frame: &'a Frame, resume: Option<Rc<Cursor<'a>>>) -> Step<'a> {
        self.offer_break(resume.clone().map_or(Within::Start, Within::Frame), self.grade_between());
        let site = self.site(self.y + self.pending_space());
        let (placed, rest) =
            self.lay_out(Float::Frame(frame, resume.map(Rc::unwrap_or_clone)), site);
        let follows_text =
            matches!(frame.format.placement.y_anchor, YAnchor::Paragraph | YAnchor::Line);
        let overflows = follows_text && placed.rect.bottom() > self.limit() + EPSILON;
        let is_empty = matches!(&placed.content, FloatContent::Frame { text, .. } if text.fragments.is_empty());
        if (overflows || (is_empty && rest.is_some())) && !self.forced() {
            return Err(Halt::Full);
        }
        let mut notes = Vec::new();
        placed.collect_footnotes(self.engine.document, &mut notes);
        self.charge_footnotes(&notes, if follows_text { placed.rect.bottom() } else { self.y })?;
        self.add_float(placed);
        self.keep_with_next = follows_text && frame.format.drop_cap.is_some();
        self.progressed = true;
        rest.map_or(Ok(()), |rest| Err(Halt::At(self.cursor(Within::Frame(Rc::new(rest))), None)))
    }

    /// Places the graphics anchored to a paragraph, up to its next page or column break. Returns
    /// whether text must avoid any of them.
    pub(super) fn paragraph_floats(
        &mut self,
        paragraph: &'a Paragraph,
        from: Position,
        top: f32,
    ) -> bool {
        let known = self.around.exclusions.len();
        for inline in &paragraph.inlines[from.inline..] {
            match inline.kind {
                InlineKind::Break(Break::Page | Break::Column) if self.area.setting.paged => break,
                InlineKind::Float(id) if !follows_line(&self.engine.document.floats[id]) => {
                    self.graphic(id, paragraph, self.site(top))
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
                    let site = Site { pen: Point::new(x, placed.top), ..self.site(placed.top) };
                    found.push((id, placed.prepared.paragraph, site));
                }
            }
        }
        found.into_iter().for_each(|(id, anchor, site)| self.graphic(id, anchor, site));
    }

    fn graphic(&mut self, id: Id<FloatingGraphic>, anchor: &'a Paragraph, site: Site) {
        if self.engine.may_go_on() {
            let (placed, _) = self.lay_out(Float::Graphic(id, anchor), site);
            let placement = placed.content.placement();
            if (placement.wrap, placement.y_anchor) == (Wrap::TopAndBottom, YAnchor::Paragraph)
                && self.area.setting.paged
                && placed.rect.bottom() > self.area.bottom + EPSILON
                && placed.rect.y > site.paragraph_top + EPSILON
            {
                self.engine.approximate(Unmeasured::ShapeAtPageFoot);
            }
            self.add_float(placed);
        }
    }

    fn lay_out(&mut self, float: Float<'a>, site: Site) -> (PlacedFloat<'a>, Option<Cursor<'a>>) {
        let room = Area { bottom: self.limit(), must_progress: self.forced(), ..self.area };
        float::lay_out(self.engine, float, site, &room, &self.around.exclusions)
    }

    fn add_float(&mut self, placed: PlacedFloat<'a>) {
        if self.wraps_around(&placed) {
            let passed =
                Rect::new(self.area.x, self.area.top, self.area.width, self.y - self.area.top);
            let document = self.engine.document;
            self.around.exclusions.add(document, &placed, passed, !self.area.starts_page);
        }
        self.fragments.push(Fragment::Float(Box::new(placed)));
    }

    fn wraps_around(&self, placed: &PlacedFloat) -> bool {
        let Area { setting, adrift, .. } = self.area;
        // The text of a header or footer runs through its shapes; only the body goes around them.
        let ignored = matches!(placed.content, FloatContent::Graphic { .. })
            && setting.context.in_furniture
            && !setting.in_cell;
        !(ignored || (adrift && placed.ties.down == Tie::Page))
    }
}

fn follows_line(float: &FloatingGraphic) -> bool {
    float.placement.x_anchor == XAnchor::Character || float.placement.y_anchor == YAnchor::Line
}
