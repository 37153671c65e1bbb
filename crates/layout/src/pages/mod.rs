//! The paginator: fills page after page with the sections, then adds headers and footers.

mod body;
mod booklet;
mod endnotes;
mod furniture;
mod geometry;
mod margin;
mod numbering;
mod parts;
mod passes;
mod settle;
mod sheet;
mod shrink;
mod two_up;

use model::Exceeded;
use page::{PageSink, Summary};

use crate::engine::Engine;
use geometry::Geometry;
pub use margin::snapped;
use two_up::TwoUp;

pub fn lay_out(engine: &mut Engine, sink: &mut dyn PageSink) -> Result<Summary, Exceeded> {
    if let Some(booklet) = engine.document.settings.booklet {
        // The first sheet needs the last page, so a booklet cannot stream.
        let mut pages = Vec::new();
        let summary = passes::print(engine, &mut pages, None)?;
        return Ok(Summary { page_count: booklet::impose(pages, booklet, sink), ..summary });
    }
    if !engine.document.settings.two_on_one {
        return passes::print(engine, sink, engine.last_page);
    }
    let mut sheets = TwoUp::new(sink);
    let last_page = engine.last_page.map(|sheet| sheet.saturating_mul(2));
    let summary = passes::print(engine, &mut sheets, last_page)?;
    Ok(Summary { page_count: sheets.finish(), ..summary })
}
