//! Embedded objects, which show their stored result. Their data is never read.

use std::mem::take;

use model::{Graphic, GraphicContent, Twips, WarningKind};

use super::Graphics;
use super::linked::attachment;
use super::picture::extent;
use crate::parser::{Output, PrintingWords};

#[derive(Default)]
pub struct Draft {
    width: Twips,
    height: Twips,
    class: String,
    has_result: bool,
}

pub const WORDS: PrintingWords<Graphics> = &[
    ("object", |graphics, out, _| graphics.begin_object(out)),
    ("objw", |graphics, _, a| graphics.object.width = a.size()),
    ("objh", |graphics, _, a| graphics.object.height = a.size()),
    ("objclass", |_, out, _| {
        out.capture(|graphics: &mut Graphics, _, class| graphics.object.class = class.text)
    }),
    ("objdata", |_, out, _| out.cx.skip_group()),
    ("objname", |_, out, _| out.cx.skip_group()),
    ("objalias", |_, out, _| out.cx.skip_group()),
    ("objsect", |_, out, _| out.cx.skip_group()),
    ("objtime", |_, out, _| out.cx.skip_group()),
    ("result", |graphics, _, _| graphics.object.has_result = true),
    ("NeXTGraphic", |graphics, out, _| {
        graphics.object = Draft::default();
        out.capture(|graphics: &mut Graphics, out, name| {
            attachment(out, name.text.trim(), (graphics.object.width, graphics.object.height))
        });
    }),
    ("width", |graphics, _, a| graphics.object.width = a.size()),
    ("height", |graphics, _, a| graphics.object.height = a.size()),
];

impl Graphics {
    fn begin_object(&mut self, out: &mut Output) {
        if out.cx.depth() == 0 {
            return;
        }
        self.object = Draft::default();
        let before = out.cx.doc.graphics.len();
        out.on_close(move |graphics: &mut Self, out| {
            let Draft { width, height, class, has_result } = take(&mut graphics.object);
            // Equation Editor and MathType both name their classes so.
            if class.trim().starts_with("Equation") {
                out.cx
                    .doc
                    .graphics
                    .values_mut()
                    .skip(before)
                    .for_each(|graphic| graphic.is_equation = true);
            }
            if !has_result && out.cx.doc.graphics.len() == before {
                let message =
                    format!("an embedded object ({}) has no picture to show", class.trim());
                out.cx.warn(WarningKind::ContentLost, message.replace(" ()", ""));
                if width.0 > 0 && height.0 > 0 {
                    out.put_graphic(Graphic::new(
                        extent(width.0 as f32),
                        extent(height.0 as f32),
                        GraphicContent::Missing,
                    ));
                }
            }
        });
    }
}
