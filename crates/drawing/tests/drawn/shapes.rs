//! Draws graphics and checks where their parts land.

use model::{
    Color, Document, Geometry, Graphic, GraphicContent, Limits, Location, Member, Picture,
    PictureFormat, Shape, ShapeFill, ShapePaint, Twips, WarningKind, Warnings,
};
use page::{Item, Path, Point};
use rtf2pdf_drawing::{Artist, Element};
use text::{FontLibrary, Shaper};

fn graphic(content: GraphicContent) -> Graphic {
    Graphic::new(Twips(2000), Twips(1000), content)
}

fn shape(number: u16) -> Graphic {
    let fill = Some(ShapeFill { paint: ShapePaint::Solid(Color::BLACK), opacity: 1.0 });
    graphic(GraphicContent::Shape(Box::new(Shape {
        geometry: Geometry::preset(number),
        fill,
        picture: None,
        line: None,
        shadow: None,
        extrusion: None,
        text: None,
    })))
}

/// The first figure's path, and the kinds of warning.
fn draw(graphic: Graphic) -> (Path, Vec<WarningKind>) {
    let (mut document, mut warnings, library) =
        (Document::default(), Warnings::default(), FontLibrary::bundled());
    let id = document.graphics.push(graphic);
    let elements = Artist::new(&document, Limits::default())
        .draw(
            id,
            &Default::default(),
            &mut Shaper::new(&library),
            &mut warnings,
            Location::Document,
        )
        .unwrap();
    let Element::Item(Item::Figure(figure)) = &elements[0] else { panic!("{elements:?}") };
    (figure.path.clone(), warnings.into_vec().iter().map(|warning| warning.kind).collect())
}

#[test]
fn a_member_takes_its_share_of_the_group() {
    let triangle = Member { x: 0.5, y: 0.0, width: 0.5, height: 0.5, graphic: shape(5) };
    let corners = [(75.0, 0.0), (100.0, 25.0), (50.0, 25.0)].map(|(x, y)| Point::new(x, y));
    assert_eq!(
        draw(graphic(GraphicContent::Group(vec![triangle]))).0.segments,
        Path::polygon(corners).segments
    );
}

#[test]
fn what_cannot_be_drawn_falls_back_or_warns() {
    let picture = Picture {
        format: PictureFormat::Png,
        data: [0; 4].into(),
        crop: Default::default(),
        tone: Default::default(),
    };
    let broken = graphic(GraphicContent::Picture(picture));
    assert_eq!(draw(broken.clone()).1, [WarningKind::ContentLost]);
    assert_eq!(draw(Graphic { fallback: Some(Box::new(shape(3))), ..broken }), draw(shape(3)));
    assert_eq!(draw(shape(999)), (draw(shape(1)).0, vec![WarningKind::Approximated]));
}
