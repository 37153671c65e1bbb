//! Pictures that are outside the RTF: attachments, and files in the one folder that may be read.

use std::sync::Arc;

use model::{Graphic, GraphicContent, Picture, Twips, WarningKind};

use super::data::pixel_size;
use super::picture::{TWIPS_PER_PIXEL, extent};
use crate::input::folder::locate;
use crate::parser::{Context, Output};

/// Each file is read once.
#[derive(Default)]
pub struct LinkedPictures(rustc_hash::FxHashMap<std::path::PathBuf, Arc<[u8]>>);

impl LinkedPictures {
    pub fn print(&mut self, out: &mut Output, link: &str) {
        let Some(data) = self.read(&mut out.cx, link) else {
            return out.cx.warn(
                WarningKind::ContentLost,
                format_args!("the linked picture \"{link}\" is not loaded"),
            );
        };
        let (width, height) = pixel_size(&data).unwrap_or((96, 96));
        let scale = (out.text_width().0 as f32 / width.max(1) as f32).min(TWIPS_PER_PIXEL as f32);
        put_file(out, Some(data), (width as f32 * scale, height as f32 * scale));
    }

    fn read(&mut self, cx: &mut Context, link: &str) -> Option<Arc<[u8]>> {
        let path = locate(cx.options.picture_folder.as_deref()?, link)?;
        if !self.0.contains_key(&path)
            && path.metadata().ok()?.len() <= cx.options.limits.input_bytes
        {
            let data = std::fs::read(&path).ok()?;
            cx.doc.input_bytes += data.len();
            self.0.insert(path.clone(), data.into());
        }
        self.0.get(&path).cloned()
    }
}

pub(super) fn attachment(out: &mut Output, name: &str, stated: (Twips, Twips)) {
    let data =
        out.cx.options.attachments.iter().find(|file| file.0 == name).map(|file| file.1.clone());
    if data.is_none() {
        out.cx.warn(WarningKind::ContentLost, format_args!("the attachment \"{name}\" is missing"));
    }
    let pixels = data.as_deref().and_then(pixel_size).unwrap_or((32, 32));
    let size = match (stated.0.0, stated.1.0) {
        (0, _) | (_, 0) => (pixels.0 as f32 * 20.0, pixels.1 as f32 * 20.0),
        (width, height) => (width as f32, height as f32),
    };
    let scale = (out.text_width().0 as f32 / size.0).min(1.0);
    put_file(out, data, (size.0 * scale, size.1 * scale));
    out.expect_attachment_mark();
}

fn put_file(out: &mut Output, data: Option<Arc<[u8]>>, (width, height): (f32, f32)) {
    let picture = |data| Picture {
        format: Default::default(),
        data,
        crop: Default::default(),
        tone: Default::default(),
    };
    let content = data.map(picture).map_or(GraphicContent::Missing, GraphicContent::Picture);
    out.put_graphic(Graphic::new(extent(width), extent(height), content));
}
