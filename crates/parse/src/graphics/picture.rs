//! `\pict`, and the choice between a picture's newer and older forms.

use std::mem::take;

use model::{
    Border, Graphic, GraphicContent, Id, Picture, PictureFormat, Sides, Twips, WarningKind,
};

use super::properties::Properties;
use super::{Graphics, data};
use crate::format::border::Side;
use crate::parser::{Output, PrintingWords};

pub const TWIPS_PER_PIXEL: i32 = 15;

#[derive(Default)]
pub struct Draft {
    format: PictureFormat,
    /// In pixels, or for metafiles in hundredths of a millimetre.
    size: (i32, i32),
    goal: (i32, i32),
    scale: (i32, i32),
    crop: Sides<i32>,
    bits: u16,
    stride: u32,
    borders: Sides<Option<Border>>,
    pub(super) properties: Properties,
}

pub const WORDS: PrintingWords<Graphics> = &[
    ("pict", |graphics, out, _| {
        graphics.picture = Draft::default();
        out.read_data(Graphics::end_picture);
    }),
    ("shppict", |graphics, out, _| graphics.begin_preferred(out)),
    ("nonshppict", |graphics, out, _| graphics.begin_older_form(out)),
    ("picprop", |graphics, out, _| graphics.read_picture_properties(out)),
    ("blipuid", |_, out, _| out.cx.skip_group()),
    ("pngblip", |graphics, _, _| graphics.picture.format = PictureFormat::Png),
    ("jpegblip", |graphics, _, _| graphics.picture.format = PictureFormat::Jpeg),
    ("emfblip", |graphics, _, _| graphics.picture.format = PictureFormat::Emf),
    ("macpict", |graphics, _, _| graphics.picture.format = PictureFormat::QuickDraw),
    ("pmmetafile", |graphics, _, _| graphics.picture.format = PictureFormat::Os2Metafile),
    ("dibitmap", |graphics, _, _| graphics.picture.format = PictureFormat::Dib),
    ("wmetafile", |graphics, _, _| {
        graphics.picture.format = PictureFormat::Wmf { width: 0, height: 0 }
    }),
    ("wbitmap", |graphics, _, _| {
        graphics.picture.format = PictureFormat::Ddb { width: 0, height: 0, bits: 0, stride: 0 };
    }),
    ("wbmbitspixel", |graphics, _, a| graphics.picture.bits = a.u16()),
    ("wbmwidthbytes", |graphics, _, a| graphics.picture.stride = a.u32()),
    ("picw", |graphics, _, a| graphics.picture.size.0 = a.twips().0.abs()),
    ("pich", |graphics, _, a| graphics.picture.size.1 = a.twips().0.abs()),
    ("picwgoal", |graphics, _, a| graphics.picture.goal.0 = a.size().0),
    ("pichgoal", |graphics, _, a| graphics.picture.goal.1 = a.size().0),
    ("picwGoal", |graphics, _, a| graphics.picture.goal.0 = a.size().0),
    ("pichGoal", |graphics, _, a| graphics.picture.goal.1 = a.size().0),
    ("picscalex", |graphics, _, a| graphics.picture.scale.0 = a.size().0),
    ("picscaley", |graphics, _, a| graphics.picture.scale.1 = a.size().0),
    ("piccropt", |graphics, _, a| graphics.picture.crop.top = a.twips().0),
    ("piccropl", |graphics, _, a| graphics.picture.crop.left = a.twips().0),
    ("piccropb", |graphics, _, a| graphics.picture.crop.bottom = a.twips().0),
    ("piccropr", |graphics, _, a| graphics.picture.crop.right = a.twips().0),
];

/// No picture is larger than Word's largest page.
pub fn extent(twips: f32) -> Twips {
    Twips((twips.round() as i32).clamp(1, 31_680))
}

impl Draft {
    /// The size before cropping and scaling.
    fn natural_size(&self, bytes: &[u8]) -> (f32, f32) {
        let unit = match self.format {
            PictureFormat::Emf | PictureFormat::Wmf { .. } => 1440.0 / 2540.0,
            PictureFormat::QuickDraw => 20.0,
            _ => TWIPS_PER_PIXEL as f32,
        };
        let pixels = data::pixel_size(bytes).unwrap_or_default();
        let side = |goal: i32, stated: i32, pixels: u32| match (goal, pixels, stated) {
            (1.., ..) => goal as f32,
            (_, 1.., _) => pixels as f32 * TWIPS_PER_PIXEL as f32,
            (.., 1..) => stated as f32 * unit,
            _ => 1440.0,
        };
        (side(self.goal.0, self.size.0, pixels.0), side(self.goal.1, self.size.1, pixels.1))
    }

    fn full_format(&self) -> PictureFormat {
        let (width, height) = self.size;
        let bitmap = PictureFormat::Ddb {
            width: width as u32,
            height: height as u32,
            bits: self.bits.max(1),
            stride: self.stride,
        };
        match self.format {
            PictureFormat::Wmf { .. } => PictureFormat::Wmf { width, height },
            PictureFormat::Ddb { .. } => bitmap,
            // `\wbitmap` may be left out.
            PictureFormat::Unknown if self.stride > 0 => bitmap,
            format => format,
        }
    }
}

impl Graphics {
    pub fn set_picture_border(&mut self, side: Side, border: Option<Border>) {
        *side.of(&mut self.picture.borders) = border;
    }

    fn end_picture(&mut self, out: &mut Output, bytes: &[u8]) {
        let draft = take(&mut self.picture);
        if !out.cx.state.divert && self.inline_shape_in.take() == Some(out.cx.state.field) {
            return;
        }
        let (width, height) = draft.natural_size(bytes);
        let Sides { top, left, bottom, right } = draft.crop.map(|twips| twips as f32);
        let crop = if left + right < width && top + bottom < height {
            Sides {
                top: top / height,
                left: left / width,
                bottom: bottom / height,
                right: right / width,
            }
        } else {
            Sides::default()
        };
        let content = if bytes.is_empty() {
            out.cx.warn(WarningKind::ContentLost, "a picture has no data");
            GraphicContent::Missing
        } else {
            let (format, tone) = (draft.full_format(), draft.properties.tone());
            GraphicContent::Picture(Picture { format, data: self.share(bytes), crop, tone })
        };
        let scale = |percent: i32| if percent > 0 { percent as f32 / 100.0 } else { 1.0 };
        let width = extent(width * (1.0 - crop.left - crop.right) * scale(draft.scale.0));
        let height = extent(height * (1.0 - crop.top - crop.bottom) * scale(draft.scale.1));
        let mut graphic =
            Graphic { borders: draft.borders, ..Graphic::new(width, height, content) };
        draft.properties.describe(&mut graphic);
        out.put_graphic(graphic);
    }

    fn begin_preferred(&mut self, out: &mut Output) {
        let (placed, diverted) = (out.cx.doc.graphics.len(), out.cx.diverted_count());
        out.on_close(move |graphics: &mut Self, out| {
            let id = (out.cx.doc.graphics.len() > placed)
                .then(|| Id::new(out.cx.doc.graphics.len() - 1));
            let sound = |id: Id<Graphic>| match &out.cx.doc.graphics[id].content {
                GraphicContent::Picture(picture) => data::looks_sound(&picture.data),
                _ => false,
            };
            graphics.doubtful = id.filter(|&id| !sound(id));
            graphics.has_preferred =
                id.is_some() || out.cx.diverted_count() > diverted || !out.cx.state.divert;
        });
    }

    fn begin_older_form(&mut self, out: &mut Output) {
        match (self.doubtful.take(), take(&mut self.has_preferred)) {
            (Some(id), _) => out.divert(move |_: &mut Self, out, mut found| {
                out.cx.doc.graphics[id].fallback = found.pop().map(Box::new)
            }),
            (None, true) => out.cx.skip_group(),
            (None, false) => {}
        }
    }
}
