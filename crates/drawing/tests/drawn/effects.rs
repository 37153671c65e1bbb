//! Compound lines, extrusion and WordArt, on a shape of 100 by 50 points.

use model::*;
use page::{Figure, Item, Point, Rect, Segment};
use rtf2pdf_drawing::{Artist, Element};
use text::{FontLibrary, Shaper};

fn plain(geometry: Geometry) -> Shape {
    let fill = Some(ShapeFill { paint: ShapePaint::Solid(Color::BLACK), opacity: 1.0 });
    Shape { geometry, fill, picture: None, line: None, shadow: None, extrusion: None, text: None }
}

fn try_draw(shape: Shape) -> Result<Vec<Figure>, Exceeded> {
    let (mut document, library) = (Document::default(), FontLibrary::bundled());
    document.fonts.push(FontEntry { name: "Arial".into(), ..FontEntry::default() });
    let content = GraphicContent::Shape(Box::new(shape));
    let id = document.graphics.push(Graphic::new(Twips(2000), Twips(1000), content));
    let elements = Artist::new(&document, Limits::default()).draw(
        id,
        &Default::default(),
        &mut Shaper::new(&library),
        &mut Warnings::default(),
        Location::Document,
    )?;
    let figure = |element| match element {
        Element::Item(Item::Figure(figure)) => Some(*figure),
        _ => None,
    };
    Ok(elements.into_iter().filter_map(figure).collect())
}

fn draw(shape: Shape) -> Vec<Figure> {
    try_draw(shape).unwrap()
}

/// The rounded edges of the figure's points between two abscissas.
fn bounds_within(figure: &Figure, from: f32, to: f32) -> [i32; 4] {
    let points = figure.path.segments.iter().filter_map(|segment| match *segment {
        Segment::Move(Point { x, y }) | Segment::Line(Point { x, y }) => {
            (from..=to).contains(&x).then_some(Rect::new(x, y, 0.0, 0.0))
        }
        _ => None,
    });
    let all = points.reduce(Rect::union).unwrap();
    [all.x, all.y, all.right(), all.bottom()].map(|edge| edge.round() as i32)
}

fn bounds(figure: &Figure) -> [i32; 4] {
    bounds_within(figure, f32::MIN, f32::MAX)
}

#[test]
fn a_thick_and_thin_line_has_the_thick_one_outside() {
    let line = Some(ShapeLine {
        color: Color::BLACK,
        opacity: 1.0,
        width: 10.0,
        dashes: &[],
        stripes: &[0.6, 0.2, 0.2],
        round_ends: false,
        corner: Corner::Miter,
        start: None,
        end: None,
    });
    let figures = draw(Shape { fill: None, line, ..plain(Geometry::RECTANGLE) });
    let stripe = |figure: &Figure| (figure.stroke.as_ref().unwrap().width, bounds(figure));
    let stripes: Vec<_> = figures.iter().map(stripe).collect();
    assert_eq!(stripes, [(6.0, [-2, -2, 102, 52]), (2.0, [4, 4, 96, 46])]);
}

fn extruded(projection: Projection, turn: f32) -> Vec<[i32; 4]> {
    let color = Color::WHITE;
    let extrusion =
        Some(Extrusion { forward: 0.0, backward: 40.0, color, turn, tilt: 0.0, projection });
    draw(Shape { extrusion, ..plain(Geometry::RECTANGLE) }).iter().map(bounds).collect()
}

#[test]
fn a_solid_is_drawn_from_its_back_to_its_front() {
    let oblique = extruded(Projection::Parallel { dx: 0.5, dy: -0.25 }, 0.0);
    assert_eq!((oblique[0], oblique[5]), ([20, -10, 120, 40], [0, 0, 100, 50]));
    // The walls that are seen, the top and the right one, come last.
    assert_eq!(oblique[3..5], [[0, -10, 120, 0], [100, -10, 120, 50]]);
    let eye = Projection::Perspective { origin: (0.0, 0.0), dx: 0.0, dy: 0.0, distance: 160.0 };
    assert_eq!(extruded(eye, 0.0)[0], [10, 5, 90, 45]);
    let turned = extruded(Projection::Parallel { dx: 0.0, dy: 0.0 }, 60.0);
    assert_eq!(turned.last(), Some(&[25, 0, 75, 50]));
}

fn word_art(form: u16, text: &str) -> Shape {
    plain(Geometry::WordArt(WordArt {
        text: text.into(),
        format: CharFormat::default(),
        form,
        adjust: [None; 2],
        align: Align::Center,
        size: 36.0,
        fits_path: true,
        spacing: 1.0,
        even_height: false,
    }))
}

#[test]
fn word_art_fills_its_form() {
    // Fading to the right, it loses a third at the top and at the bottom.
    let fade = &draw(word_art(168, "HHHH"))[0];
    assert_eq!(bounds_within(fade, -0.1, 0.1), [0, 0, 0, 50]);
    assert_eq!(bounds_within(fade, 99.9, 100.1), [100, 17, 100, 33]);
}

#[test]
fn word_art_follows_its_arch() {
    let text = "H".repeat(21);
    let [up, down] = [144, 145].map(|form| draw(word_art(form, &text)).remove(0));
    let middle = |figure| {
        let [_, top, _, bottom] = bounds_within(figure, 48.0, 52.0);
        top + bottom
    };
    assert_eq!((middle(&up) / 2, middle(&down) / 2), (0, 50));
    assert_eq!((bounds(&up)[3], bounds(&down)[1]), (25, 25));
}

#[test]
fn endless_word_art_is_refused() {
    assert_eq!(try_draw(word_art(144, &"H".repeat(70_000))).err(), Some(Exceeded::Work));
}
