//! What is done to the pages once they are all there, whether of one document or of many.

mod motif;
mod stamp;

use std::collections::HashMap;

use page::Transform;
use pdf::{Depth, Writer};

pub use self::stamp::Stamp;
use crate::{
    Converter, Error, FontUse, Options, PageRanges, Pdf, PdfFile, Warning, job::tolerated,
};

/// Pages to turn, as a viewer and a printer would.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rotation {
    /// Clockwise.
    pub quarter_turns: u8,
    /// Counted in the PDF; all by default.
    pub pages: Option<PageRanges>,
}

pub fn finish(
    converter: &Converter,
    mut writer: Writer,
    options: &Options,
    metadata: &pdf::Metadata,
    (mut warnings, fonts): (Vec<Warning>, Vec<FontUse>),
) -> Result<Pdf, Error> {
    let watermark = options.watermark.as_deref().map(Stamp::text);
    for stamp in watermark.iter().chain(&options.stamps) {
        warnings.extend(tolerated(stamp.apply(converter, &mut writer, options)?, options)?);
    }
    if let Some(letterhead) = &options.letterhead {
        warnings.extend(tolerated(add_letterhead(&mut writer, letterhead), options)?);
    }
    if let Some(Rotation { quarter_turns, pages }) = &options.rotation {
        for (page, number) in writer.pages().into_iter().zip(1..) {
            if PageRanges::select(pages.as_ref(), number) {
                writer.turn(page.index, *quarter_turns);
            }
        }
    }
    options.check_cancellation()?;
    let page_count = writer.page_count();
    let bytes = writer.finish(metadata).map_err(|fault| match fault {
        pdf::Unfinished::TooMuchForPdfA1 => Error::Conflict {
            reason: "there are more tags, links or pictures than PDF/A-1b allows; 2b has no such limit",
        },
        pdf::Unfinished::Internal => Error::fault("the PDF could not be encrypted or linearized"),
    })?;
    let password = options.protection.as_ref().and_then(|protection| protection.password.clone());
    let (password, explain_faults) = (password.unwrap_or_default(), options.explain_faults);
    Ok(Pdf { bytes, page_count, warnings, fonts, password, explain_faults })
}

/// On paper of another size, it is scaled to fit and hangs from the middle of the top edge.
fn add_letterhead(writer: &mut Writer, letterhead: &PdfFile) -> Vec<Warning> {
    let (mut layers, mut losses) = (HashMap::new(), Vec::new());
    for page in writer.pages() {
        let source = if page.opens_document { 0 } else { letterhead.page_count() - 1 };
        let key = (source, page.width.to_bits(), page.height.to_bits());
        let layer = layers.entry(key).or_insert_with(|| {
            losses.extend(letterhead.loss(source));
            let (width, height) = letterhead.0.page_size(source);
            let scale = (page.width / width).min(page.height / height);
            let margin = (page.width - width * scale) / 2.0;
            let place = Transform { e: margin, ..Transform::scale(scale, scale) };
            writer.foreign_layer(page, (&letterhead.0, source), &[place], 1.0)
        });
        writer.add_layer(page.index, layer, Depth::Beneath);
    }
    losses.dedup();
    losses
}
