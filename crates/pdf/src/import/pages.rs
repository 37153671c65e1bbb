//! Turns a page of another file into forms.

use hayro_syntax::{
    object::{Array, Dict, MaybeRef, Object, Stream},
    page::Page,
};
use page::{Rect, Transform};
use pdf_writer::{Filter, Name};

use super::{
    SourcePage, Unusable, annotations, navigation::Places, objects::Objects, soundness::Streams,
};
use crate::{copy::Copier, deflate::deflate, sheet::flipped};

/// How far up the tree of pages resources are looked for.
const MOST_ANCESTORS: usize = 64;

/// The size of a page as it is shown, and the way there from its own coordinates.
#[derive(Clone, Copy)]
pub struct Upright {
    pub width: f32,
    pub height: f32,
    /// With y upwards.
    pub transform: Transform,
}

impl Upright {
    pub fn of(page: &Page) -> Self {
        let unit = page.raw().get::<f32>(b"UserUnit").filter(|unit| *unit > 0.0).unwrap_or(1.0);
        let (width, height) = page.render_dimensions();
        let turned = transform(page.initial_transform(false).as_coeffs().map(|value| value as f32));
        let transform = turned.then(Transform::scale(unit, unit));
        Self { width: width * unit, height: height * unit, transform }
    }

    /// With y downwards, as display items have it.
    pub fn to_items(self) -> Transform {
        self.transform.then(flipped(self.height))
    }
}

pub fn transform([a, b, c, d, e, f]: [f32; 6]) -> Transform {
    Transform { a, b, c, d, e, f }
}

/// From two opposite corners.
pub fn rectangle([x0, y0, x1, y1]: [f32; 4]) -> Rect {
    Rect::from_edges(x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1))
}

pub fn read(
    page: &Page,
    objects: &mut Objects,
    places: &mut Places,
) -> Result<SourcePage, Unusable> {
    let parts = content_streams(page)?;
    let only = parts.first().filter(|_| parts.len() == 1);
    let content = match only {
        Some(only) => objects.streams.check(only).map(|()| only.raw_data())?,
        None => deflate(&joined(&parts, objects.streams)?).into(),
    };
    let ancestry =
        std::iter::successors(Some(page.raw().clone()), |node| node.get::<Dict>(b"Parent"));
    let resources =
        ancestry.take(MOST_ANCESTORS).find_map(|node| node.get_raw::<Object>(b"Resources"));
    let form = objects.add(|objects, chunk, id| {
        let shown = page.intersected_crop_box();
        let [x0, y0, x1, y1] = [shown.x0, shown.y0, shown.x1, shown.y1].map(|edge| edge as f32);
        let mut form = chunk.form_xobject(id, &content);
        form.bbox(pdf_writer::Rect::new(x0, y0, x1, y1));
        match only {
            Some(only) => {
                let packing = only
                    .dict()
                    .entries()
                    .filter(|(key, _)| matches!(&**key, b"Filter" | b"DecodeParms"));
                packing.for_each(|(key, value)| objects.value(&value, form.insert(Name(&key))));
            }
            None => _ = form.filter(Filter::FlateDecode),
        }
        match resources {
            Some(resources) => objects.value(&resources, form.insert(Name(b"Resources"))),
            None => _ = form.resources(),
        }
        if let Some(group) = page.raw().get_raw::<Object>(b"Group") {
            objects.value(&group, form.insert(Name(b"Group")));
        }
    });
    let upright = Upright::of(page);
    let Upright { width, height, transform } = upright;
    let mut read =
        SourcePage { width, height, forms: vec![(form, transform)], items: Vec::new(), undrawn: 0 };
    for annotation in page.raw().get::<Array>(b"Annots").unwrap_or_default().iter::<Object>() {
        if let Object::Dict(annotation) = annotation {
            annotations::add(&annotation, upright, &mut read, objects, places);
        }
    }
    Ok(read)
}

/// The reader's own way to this skips a stream that it cannot read.
fn content_streams<'a>(page: &Page<'a>) -> Result<Vec<Stream<'a>>, Unusable> {
    let resolved = |item| match item {
        MaybeRef::Ref(id) => page.xref().get::<Object>(id.into()),
        MaybeRef::NotRef(object) => Some(object),
    };
    let parts = match page.raw().get_raw::<Object>(b"Contents").map(resolved) {
        None | Some(Some(Object::Null(_))) => Vec::new(),
        Some(Some(Object::Array(parts))) => parts.raw_iter().map(resolved).collect(),
        Some(only) => vec![only],
    };
    parts
        .into_iter()
        .map(|part| part.and_then(Object::into_stream).ok_or(Unusable::Damaged))
        .collect()
}

/// A form has only one stream.
fn joined(parts: &[Stream], streams: &Streams) -> Result<Vec<u8>, Unusable> {
    let mut content = Vec::new();
    for part in parts {
        content.extend(streams.decoded(part, content.len())?);
        content.push(b'\n');
    }
    Ok(content)
}
