//! The one check over each settled page: whatever it does not show becomes a warning, whatever the
//! cause, so that no feature has to remember to warn.

mod findings;
mod unprinted;

use page::{Rect, Transform};

pub use findings::Findings;
pub use unprinted::Printed;

use crate::boxed::{BoxedText, FittedGraphic};
use crate::engine::Engine;
use crate::float::{FloatContent, PlacedFloat};
use crate::fragment::{Fragment, PlacedLine, PlacedRow};
use crate::inline::{Class, RunKind};
use crate::units::{Lane, Size};
use findings::Loss;

/// How far a capital reaches above its baseline, in ems.
const LETTER_HEIGHT: f32 = 0.7;
/// A picture in a line is lost once less than this share of it shows.
const ENOUGH_OF_A_PICTURE: f32 = 0.9;
/// An exact line often takes the white edge off a formula or an icon.
const ENOUGH_OF_A_CUT_PICTURE: f32 = 0.6;
/// Floating graphics are often meant to run over the paper's edge.
const ENOUGH_OF_A_FLOAT: f32 = 0.25;

/// A window through which nothing shows.
const NOTHING: Option<Rect> = Some(Rect::new(0.0, 0.0, -1.0, -1.0));

/// A look at one layer of one page.
pub struct Inspection<'i, 'a> {
    engine: &'i Engine<'a>,
    paper: Rect,
    printed: &'i mut Printed,
    findings: Findings,
    widths: Vec<f32>,
}

/// How fragments come onto the page.
#[derive(Clone, Copy)]
struct View {
    transform: Transform,
    /// On the page: what the cells and boxes around them leave open.
    window: Option<Rect>,
    /// The same for floating graphics, which are painted above the clips of their own flow.
    float_window: Option<Rect>,
    /// In the fragments' coordinates: the sides at which pictures are cut.
    walls: Option<Rect>,
}

impl View {
    fn cut_at(self, clip: Rect) -> Self {
        let clip = self.transform.bounds(clip);
        Self { window: Some(self.window.map_or(clip, |outer| outer.intersection(clip))), ..self }
    }

    fn shows(&self, on_page: Rect) -> bool {
        self.window.is_none_or(|window| window.contains(on_page))
    }

    fn shown_part(&self, on_page: Rect) -> Rect {
        self.window.map_or(on_page, |window| window.intersection(on_page))
    }
}

impl<'i, 'a> Inspection<'i, 'a> {
    pub fn new(engine: &'i Engine<'a>, paper: Rect, printed: &'i mut Printed) -> Self {
        Self { engine, paper, printed, findings: Findings::new(paper), widths: Vec::new() }
    }

    /// Looks at `fragments`, which `transform` puts on the paper.
    pub fn look_at(&mut self, fragments: &[Fragment], transform: Transform) {
        self.fragments(
            fragments,
            View { transform, window: None, float_window: None, walls: None },
        );
    }

    pub fn findings(self) -> Findings {
        self.findings
    }

    fn fragments(&mut self, fragments: &[Fragment], view: View) {
        for fragment in fragments {
            match fragment {
                Fragment::Line(line) => self.line(line, view),
                Fragment::Row(row) => self.row(row, view),
                Fragment::Float(float) => self.float(float, view),
            }
        }
    }

    fn row(&mut self, row: &PlacedRow, view: View) {
        let shown = view.shown_part(view.transform.bounds(row.rect()));
        if area(shown) > 0.0 {
            self.findings.needs(Rect { y: self.paper.y, height: 0.0, ..shown });
        }
        // What a repeated row loses, it has lost before; a warning should name this page's own text.
        let before = row.repeated.then(|| self.findings.clone());
        for cell in &row.cells {
            let view = View { walls: Some(cell.rect), ..view };
            let view = if cell.overflows { view.cut_at(cell.rect) } else { view };
            self.fragments(&cell.fragments, view);
            if let Some(text) = &cell.turned {
                self.boxed(text, View { walls: None, ..view });
            }
        }
        if let Some(before) = before {
            self.findings.forget_losses_since(before);
        }
    }

    fn float(&mut self, float: &PlacedFloat, view: View) {
        match &float.content {
            FloatContent::Frame { text, .. } => self.boxed(text, View { walls: None, ..view }),
            FloatContent::Graphic { graphic, .. } => {
                let view = View { window: view.float_window, ..view };
                if self.engine.document.graphics[graphic.id].has_ink() {
                    // A straight line has no area of its own.
                    let Rect { width, height, .. } = float.rect;
                    let rect =
                        Rect { width: width.max(1.0), height: height.max(1.0), ..float.rect };
                    self.picture_on_paper(
                        view.shown_part(view.transform.bounds(rect)),
                        ENOUGH_OF_A_FLOAT,
                    );
                }
                self.text_boxes(graphic, float.rect, view);
            }
        }
    }

    fn text_boxes(&mut self, graphic: &FittedGraphic, rect: Rect, view: View) {
        let transform = Transform::translate(rect.x, rect.y).then(view.transform);
        for filled in &graphic.boxes {
            self.boxed(&filled.text, View { transform, walls: Some(filled.walls), ..view });
        }
    }

    fn boxed(&mut self, text: &BoxedText, mut view: View) {
        if let Some(inner) = text.transform {
            view =
                View { transform: inner.then(view.transform), float_window: view.window, ..view };
        }
        let (shown, hidden) = text.fragments.split_at(text.shown);
        self.fragments(shown, text.clip.map_or(view, |clip| view.cut_at(clip)));
        self.fragments(hidden, View { window: NOTHING, float_window: NOTHING, ..view });
    }

    fn line(&mut self, placed: &PlacedLine, view: View) {
        let (prepared, line) = (&*placed.prepared, &placed.line);
        self.printed.add(prepared.paragraph);
        let all = view.transform.bounds(placed.reach());
        if !(prepared.graphics.is_empty() && self.paper.contains(all) && view.shows(all)) {
            let stretch = line.stretch(prepared, &self.engine.rules);
            let mut widths = std::mem::take(&mut self.widths);
            stretch.widths(prepared, line, &mut widths);
            let mut pen = line.start + stretch.offset;
            for (unit, &width) in (line.units.start..line.visible_end).zip(&widths) {
                let x = if prepared.format.rtl { placed.column_width - pen - width } else { pen };
                self.unit(placed, unit, Lane::new(placed.column_x + x, width), view);
                pen += width;
            }
            self.widths = widths;
        }
    }

    fn unit(&mut self, placed: &PlacedLine, unit: usize, lane: Lane, view: View) {
        let Lane { start: x, length: width } = lane;
        let (document, prepared) = (self.engine.document, &*placed.prepared);
        let run = prepared.run_of(unit);
        let baseline = placed.baseline - run.shift;
        match (&run.kind, prepared.units[unit].class) {
            (RunKind::Graphic(index), _) => {
                let graphic = &prepared.graphics[*index];
                let Size { width, height } = graphic.outer_size(document);
                let outer = Rect::new(x, baseline - height, width, height);
                let cut = placed.cut_of(outer, view.walls);
                if document.graphics[graphic.id].has_ink() {
                    self.picture(outer, cut.unwrap_or(outer), view);
                }
                let view = cut.map_or(view, |part| view.cut_at(part));
                self.text_boxes(graphic, graphic.in_line(document, x, baseline), view);
            }
            (RunKind::Separator { .. }, _) => {}
            _ if prepared.char_at(unit).is_some_and(char::is_whitespace) => {}
            (_, Class::Letter | Class::EastAsian | Class::Object) => {
                let letter = Rect::new(
                    x,
                    baseline - LETTER_HEIGHT * run.size,
                    width,
                    LETTER_HEIGHT * run.size,
                );
                self.letter(letter, view, || Loss::text(prepared, unit));
            }
            _ => {}
        }
    }

    /// A box hides a letter if it cuts off half of it. On the paper, a quarter is too much.
    fn letter(&mut self, letter: Rect, view: View, loss: impl Fn() -> Loss) {
        let letter = view.transform.bounds(letter);
        let shown = view.shown_part(letter);
        if area(shown) < 0.5 * area(letter) {
            self.findings.cut_away(&loss);
        }
        if area(shown.intersection(self.paper)) < 0.75 * area(shown) {
            self.findings.off_paper(letter, loss);
        }
    }

    /// `shown` is what its line and the walls leave of the picture `outer`.
    fn picture(&mut self, outer: Rect, shown: Rect, view: View) {
        let shown = view.shown_part(view.transform.bounds(shown));
        if area(shown) < ENOUGH_OF_A_CUT_PICTURE * area(view.transform.bounds(outer)) {
            self.findings.cut_away(|| Loss::Picture);
        }
        self.picture_on_paper(shown, ENOUGH_OF_A_PICTURE);
    }

    fn picture_on_paper(&mut self, picture: Rect, enough: f32) {
        if area(picture.intersection(self.paper)) < enough * area(picture) {
            self.findings.off_paper(picture, || Loss::Picture);
        }
    }
}

fn area(rect: Rect) -> f32 {
    rect.width.max(0.0) * rect.height.max(0.0)
}
