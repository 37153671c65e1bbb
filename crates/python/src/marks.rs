//! The options that have fields of their own. Each comes as a dictionary.

use pyo3::{prelude::*, types::PyDict};
use rtf2pdf::{Limits, PageLayout, Panel, Rotation, Stamp, Viewer, Zoom};

use crate::settings::Argument;

/// The longest side of a page, in points.
const FARTHEST: f32 = 14_400.0;

pub fn stamps(given: &Argument, limits: &Limits) -> PyResult<Vec<Stamp>> {
    let all: Vec<(String, Bound<PyAny>, Bound<PyDict>)> = given.get()?;
    let stamp = |(kind, content, fields): (String, Bound<PyAny>, Bound<PyDict>)| {
        let content = Argument { name: given.name, value: &content };
        let mut stamp = match kind.as_str() {
            "text" => Stamp::text(&content.get::<String>()?),
            "picture" => Stamp::picture(&content.get::<Vec<u8>>()?),
            _ => Stamp::page(content.pdf(limits)?),
        };
        Argument::each(&fields, |field| set_of_stamp(&mut stamp, &field)).map(|()| stamp)
    };
    all.into_iter().map(stamp).collect()
}

fn set_of_stamp(stamp: &mut Stamp, given: &Argument) -> PyResult<()> {
    let pair = || {
        let pair = Some(given.get::<[f32; 2]>()?).filter(|pair| pair.iter().all(|n| n.is_finite()));
        pair.ok_or_else(|| given.invalid("expected two numbers"))
    };
    match given.name {
        "pages" => stamp.pages = Some(given.parse()?),
        "behind" => stamp.behind = given.get()?,
        "opacity" => stamp.opacity = given.within(0.0, 1.0)?,
        "angle" if given.value.eq("diagonal")? => stamp.angle = None,
        "angle" => stamp.angle = Some(given.within(-360.0, 360.0)?),
        "share" => stamp.share = given.within(0.001, 100.0)?,
        "scale" => stamp.scale = Some(given.within(0.001, FARTHEST)?),
        "anchor" => stamp.anchor = pair()?,
        "offset" => stamp.offset = pair()?,
        "font_size" => stamp.font_size = Some(given.within(0.1, FARTHEST)?),
        "font" => stamp.font = given.get()?,
        "color" => stamp.color = given.get()?,
        "tiled" => stamp.tiled = given.get()?,
        _ => return Err(given.unknown()),
    }
    Ok(())
}

pub fn rotation(given: &Argument) -> PyResult<Rotation> {
    let mut rotation = Rotation::default();
    Argument::each(&given.get()?, |field| {
        match field.name {
            "pages" => rotation.pages = Some(field.parse()?),
            "degrees" => match field.get::<i32>()? {
                degrees if degrees % 90 == 0 => {
                    rotation.quarter_turns = (degrees / 90).rem_euclid(4) as u8
                }
                _ => return Err(given.invalid("expected a multiple of 90")),
            },
            _ => return Err(field.unknown()),
        }
        Ok(())
    })?;
    Ok(rotation)
}

pub fn viewer(given: &Argument) -> PyResult<Viewer> {
    let mut viewer = Viewer::default();
    Argument::each(&given.get()?, |field| set_of_viewer(&mut viewer, &field)).map(|()| viewer)
}

const PANELS: [(&str, Panel); 4] = [
    ("hidden", Panel::Hidden),
    ("bookmarks", Panel::Bookmarks),
    ("thumbnails", Panel::Thumbnails),
    ("full-screen", Panel::FullScreen),
];
const ZOOMS: [(&str, Zoom); 3] =
    [("fit-page", Zoom::FitPage), ("fit-width", Zoom::FitWidth), ("fit-content", Zoom::FitContent)];
const LAYOUTS: [(&str, PageLayout); 4] = [
    ("single", PageLayout::Single),
    ("continuous", PageLayout::Continuous),
    ("pairs-from-left", PageLayout::PairsFromLeft),
    ("pairs-from-right", PageLayout::PairsFromRight),
];

fn set_of_viewer(viewer: &mut Viewer, given: &Argument) -> PyResult<()> {
    match given.name {
        "panel" => viewer.panel = Some(named(given, &PANELS)?),
        "page" => viewer.page = given.get()?,
        "zoom" if given.value.hasattr("__index__")? => {
            viewer.zoom = Some(Zoom::Percent(given.get()?))
        }
        "zoom" => viewer.zoom = Some(named(given, &ZOOMS)?),
        "layout" => viewer.layout = Some(named(given, &LAYOUTS)?),
        "bookmark_levels" => viewer.bookmark_levels = given.get()?,
        "fit_window" => viewer.fit_window = given.get()?,
        "center_window" => viewer.center_window = given.get()?,
        "show_title" => viewer.show_title = given.get()?,
        "hide_menubar" => viewer.hide_menubar = given.get()?,
        "hide_toolbar" => viewer.hide_toolbar = given.get()?,
        "hide_window_controls" => viewer.hide_window_controls = given.get()?,
        _ => return Err(given.unknown()),
    }
    Ok(())
}

fn named<T: Copy>(given: &Argument, choices: &[(&str, T)]) -> PyResult<T> {
    let name: String = given.get()?;
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        given.invalid(format_args!("expected one of {}", names.join(", ")))
    })
}
