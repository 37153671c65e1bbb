//! Makes a shape of what has been read of it.

use model::{Align, CharFormat, Geometry, Shape, Sides, Twips, WarningKind, WordArt};

use super::{Area, Draft, PICTURE_FRAME};
use crate::graphics::freeform::Unsolved;
use crate::graphics::properties::Properties;
use crate::parser::Output;

const HOST_CONTROL: u16 = 201;

/// A size in thousandths of the page or of the room within its margins.
pub fn relative_size(out: &Output, area: Area, properties: &Properties) -> Area {
    let page = out.resolved_section();
    let side = |share, base, paper: Twips, margins: i32| {
        let whole = match properties.int(base) {
            Some(0) => paper.0 - margins,
            None | Some(1) => paper.0,
            _ => return None,
        };
        properties
            .int(share)
            .filter(|share| (1..=1000).contains(share))
            .map(|share| whole.max(0) as f32 * share as f32 / 1000.0)
    };
    let Sides { top, left, bottom, right } = page.margins.map(|margin| margin.0.abs());
    Area {
        width: side("pctHoriz", "sizerelh", page.width, left + right).unwrap_or(area.width),
        height: side("pctVert", "sizerelv", page.height, top + bottom).unwrap_or(area.height),
        ..area
    }
}

pub fn build_shape(out: &mut Output, draft: &Draft) -> Shape {
    let (properties, number) = (&draft.properties, draft.number());
    let picture = properties.framed_picture();
    if let (None, Some(link)) = (&picture, properties.text("pibName")) {
        out.cx.warn(
            WarningKind::ContentLost,
            format_args!("the linked picture \"{link}\" is not loaded"),
        );
    }
    if let Some(effect) = draft.effect_not_drawn().filter(|_| out.cx.is_visible()) {
        out.cx.warn(WarningKind::Approximated, format_args!("a shape is drawn without {effect}"));
    }
    let painted = !matches!(number, PICTURE_FRAME | HOST_CONTROL);
    // The text of a picture frame or control is the object that the picture already shows.
    let story = draft.story.filter(|_| painted || picture.is_none());
    Shape {
        geometry: geometry(out, draft),
        fill: properties.fill(painted),
        picture,
        line: properties.line(painted),
        shadow: properties.shadow(),
        extrusion: properties.extrusion(),
        text: story.map(|story| properties.text_box(story)),
    }
}

fn geometry(out: &mut Output, draft: &Draft) -> Geometry {
    let (properties, number) = (&draft.properties, draft.number());
    if let Some(text) = properties.text("gtextUNICODE") {
        return Geometry::WordArt(word_art(out, text, number, properties));
    }
    let area = draft.stated_area("rel").unwrap_or(Area::from_edges(draft.edges));
    let is_numbered = !matches!(number, 0 | 100) && properties.int("shapeType").is_some();
    match properties.freeform((area.width / 20.0, area.height / 20.0), is_numbered) {
        Ok(Some(contours)) => Geometry::Freeform(contours),
        Err(Unsolved) if !is_numbered => {
            out.cx.damaged("a shape's formulas cannot be worked out, so it is drawn as its box");
            Geometry::RECTANGLE
        }
        _ => Geometry::Preset { number, adjust: std::array::from_fn(|n| properties.adjust(n)) },
    }
}

fn word_art(out: &mut Output, text: &str, form: u16, properties: &Properties) -> WordArt {
    let name = properties.text("gtextFont").unwrap_or("Arial").trim_matches(['"', ' ']);
    let font = out.cx.font_named(name);
    let (bold, italic) = (properties.is_set("gtextFBold"), properties.is_set("gtextFItalic"));
    WordArt {
        text: text.to_owned(),
        format: CharFormat { font, bold, italic, ..CharFormat::default() },
        form,
        adjust: [0, 1].map(|index| properties.adjust(index)),
        align: match properties.int("gtextAlign") {
            Some(0 | 4 | 5) => Align::Justify,
            Some(2) => Align::Start,
            Some(3) => Align::End,
            _ => Align::Center,
        },
        size: properties.fixed("gtextSize").unwrap_or(36.0).clamp(1.0, 1638.0),
        fits_path: properties.is_set("gtextFBestFit"),
        spacing: properties.fixed("gtextSpacing").unwrap_or(1.0).clamp(0.1, 5.0),
        even_height: properties.is_set("gtextFNormalize"),
    }
}

impl Draft {
    fn effect_not_drawn(&self) -> Option<&'static str> {
        const OF_WORD_ART: [(&str, &str); 4] = [
            ("gtextFUnderline", "the underline of its WordArt"),
            ("gtextFStrikethrough", "the strike through its WordArt"),
            ("gtextFSmallcaps", "the small capitals of its WordArt"),
            ("gtextFVertical", "the upright letters of its WordArt"),
        ];
        let properties = &self.properties;
        let is_set = |name| properties.is_set(name);
        let has_outline = properties.text("pVerticies").is_some();
        match OF_WORD_ART.iter().find(|effect| is_set(effect.0)) {
            Some((_, effect)) if properties.text("gtextUNICODE").is_some() => Some(effect),
            _ if self.has_ink && !has_outline => Some("its ink strokes"),
            _ if is_set("f3D") && is_set("c3DRotationAngle") => Some("its turn about a free axis"),
            _ if is_set("fShadow") && is_set("shadowType") => {
                Some("the form of its shadow, which is only offset")
            }
            _ => None,
        }
    }
}
