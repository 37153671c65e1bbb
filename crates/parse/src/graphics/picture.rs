//! `\pict`, and the choice between a picture's newer and older forms.

use std::mem::take;

use model::{
    Border, Graphic, GraphicContent, Id, Picture, PictureFormat, Sides, Twips, WarningKind,
};

use super::data;
use super::properties::Properties;
use crate::parser::Parser;
use crate::words::Words;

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
    pub borders: Sides<Option<Border>>,
    pub(super) properties: Properties,
}

pub const WORDS: Words = &[
    ("pict", |p, _| {
        p.graphics.picture = Draft::default();
        p.read_data(Parser::end_picture);
    }),
    ("shppict", |p, _| p.begin_preferred()),
    ("nonshppict", |p, _| p.begin_older_form()),
    ("picprop", |p, _| p.read_picture_properties()),
    ("blipuid", |p, _| p.skip_group()),
    ("pngblip", |p, _| p.graphics.picture.format = PictureFormat::Png),
    ("jpegblip", |p, _| p.graphics.picture.format = PictureFormat::Jpeg),
    ("emfblip", |p, _| p.graphics.picture.format = PictureFormat::Emf),
    ("macpict", |p, _| p.graphics.picture.format = PictureFormat::QuickDraw),
    ("pmmetafile", |p, _| p.graphics.picture.format = PictureFormat::Os2Metafile),
    ("dibitmap", |p, _| p.graphics.picture.format = PictureFormat::Dib),
    ("wmetafile", |p, _| p.graphics.picture.format = PictureFormat::Wmf { width: 0, height: 0 }),
    ("wbitmap", |p, _| {
        p.graphics.picture.format = PictureFormat::Ddb { width: 0, height: 0, bits: 0, stride: 0 };
    }),
    ("wbmbitspixel", |p, a| p.graphics.picture.bits = a.u16()),
    ("wbmwidthbytes", |p, a| p.graphics.picture.stride = a.u32()),
    ("picw", |p, a| p.graphics.picture.size.0 = a.twips().0.abs()),
    ("pich", |p, a| p.graphics.picture.size.1 = a.twips().0.abs()),
    ("picwgoal", |p, a| p.graphics.picture.goal.0 = a.size().0),
    ("pichgoal", |p, a| p.graphics.picture.goal.1 = a.size().0),
    ("picwGoal", |p, a| p.graphics.picture.goal.0 = a.size().0),
    ("pichGoal", |p, a| p.graphics.picture.goal.1 = a.size().0),
    ("picscalex", |p, a| p.graphics.picture.scale.0 = a.size().0),
    ("picscaley", |p, a| p.graphics.picture.scale.1 = a.size().0),
    ("piccropt", |p, a| p.graphics.picture.crop.top = a.twips().0),
    ("piccropl", |p, a| p.graphics.picture.crop.left = a.twips().0),
    ("piccropb", |p, a| p.graphics.picture.crop.bottom = a.twips().0),
    ("piccropr", |p, a| p.graphics.picture.crop.right = a.twips().0),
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

impl Parser<'_> {
    fn end_picture(&mut self, mut bytes: Vec<u8>) {
        let draft = take(&mut self.graphics.picture);
        if !self.state.divert && take(&mut self.graphics.after_inline_shape) {
            return;
        }
        let (width, height) = draft.natural_size(&bytes);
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
            self.warn(WarningKind::ContentLost, "a picture has no data");
            GraphicContent::Missing
        } else {
            let (format, tone) = (draft.full_format(), draft.properties.tone());
            GraphicContent::Picture(Picture { format, data: self.share(&bytes), crop, tone })
        };
        bytes.clear();
        self.graphics.spare = bytes;
        let scale = |percent: i32| if percent > 0 { percent as f32 / 100.0 } else { 1.0 };
        let width = extent(width * (1.0 - crop.left - crop.right) * scale(draft.scale.0));
        let height = extent(height * (1.0 - crop.top - crop.bottom) * scale(draft.scale.1));
        let mut graphic =
            Graphic { borders: draft.borders, ..Graphic::new(width, height, content) };
        draft.properties.describe(&mut graphic);
        self.put_graphic(graphic);
    }

    fn begin_preferred(&mut self) {
        let (placed, diverted) = (self.doc.graphics.len(), self.graphics.diverted.len());
        self.on_close(move |p| {
            let id = (p.doc.graphics.len() > placed).then(|| Id::new(p.doc.graphics.len() - 1));
            let sound = |id: Id<Graphic>| match &p.doc.graphics[id].content {
                GraphicContent::Picture(picture) => data::looks_sound(&picture.data),
                _ => false,
            };
            p.graphics.doubtful = id.filter(|&id| !sound(id));
            p.graphics.has_preferred =
                id.is_some() || p.graphics.diverted.len() > diverted || !p.state.divert;
        });
    }

    fn begin_older_form(&mut self) {
        match (self.graphics.doubtful.take(), take(&mut self.graphics.has_preferred)) {
            (Some(id), _) => self.divert(move |p, mut found| {
                p.doc.graphics[id].fallback = found.pop().map(Box::new)
            }),
            (None, true) => self.skip_group(),
            (None, false) => {}
        }
    }
}
