use model::{GraphicContent, MathNode, Position, Twips, WarningKind};

use super::*;

#[test]
fn pictures_are_cropped_scaled_and_shared() {
    let document = read(
        r"{\pict\emfblip\picwgoal1000\pichgoal500\piccropl250\picscalex200 4142}{\pict\emfblip\bin2 AB}",
    );
    let found: Vec<_> = document.graphics.iter().map(|entry| entry.1).collect();
    assert_eq!((found[0].width, found[0].height), (Twips(1500), Twips(500)));
    let (GraphicContent::Picture(a), GraphicContent::Picture(b)) =
        (&found[0].content, &found[1].content)
    else {
        panic!()
    };
    assert_eq!((a.crop.left, &*a.data), (0.25, &b"AB"[..]));
    assert!(std::sync::Arc::ptr_eq(&a.data, &b.data));
}

#[test]
fn a_damaged_picture_keeps_its_older_form() {
    let document = read(r"{\*\shppict{\pict\pngblip 00}}{\nonshppict{\pict\wmetafile8 01}}");
    assert_eq!(body(&document)[0].inlines.len(), 1);
    assert!(document.graphics.iter().all(|entry| entry.1.fallback.is_some()));
}

#[test]
fn a_turned_shape_has_its_box_turned_back() {
    let document = read(
        r"{\shp{\*\shpinst\shpleft0\shptop0\shpright100\shpbottom300
{\sp{\sn rotation}{\sv 5898240}}{\shptxt inside}}{\shprslt old}}",
    );
    let float = document.floats.iter().next().unwrap().1;
    let graphic = &document.graphics[float.graphic];
    assert_eq!(
        (graphic.width, graphic.rotation, float.placement.x),
        (Twips(300), 90.0, Position::Offset(Twips(-100)))
    );
    assert_eq!((graphic.stories().len(), document.text.as_str()), (1, "inside"));
}

#[test]
fn linked_pictures_stay_within_their_folder() {
    let root = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("linked");
    std::fs::create_dir_all(root.join("in")).unwrap();
    for name in ["in/a.png", "b.png"] {
        std::fs::write(root.join(name), "x").unwrap();
    }
    let options = Options { picture_folder: Some(root.join("in")), ..Options::default() };
    let source = br#"{\rtf1{\field{\*\fldinst INCLUDEPICTURE a.png}}{\field{\*\fldinst INCLUDEPICTURE ../b.png}}}"#;
    let (document, warnings) = try_read(source, &options).unwrap();
    assert_eq!((document.graphics.len(), warnings[0].kind), (1, WarningKind::ContentLost));
}

#[test]
fn both_kinds_of_equation_give_a_tree() {
    for source in [
        r"{\mmath{\*\moMath{\mf{\mnum{\mr a}}{\mden{\mr\msty0 2}}}}}",
        r"{\field{\*\fldinst EQ \\f(a,2)}}",
    ] {
        let document = read(source);
        let [MathNode::Fraction { numerator, denominator, bar: true }] =
            &document.equations.iter().next().unwrap().1.nodes[..]
        else {
            panic!("{source}")
        };
        let text = |row: &[MathNode]| match row {
            [MathNode::Symbols { text, .. } | MathNode::Text { text, .. }] => text.clone(),
            _ => panic!(),
        };
        assert_eq!([text(numerator), text(denominator)], ["a", "2"]);
    }
}

#[test]
fn a_control_shows_its_picture_and_not_its_text_too() {
    let document = read(
        r"{\shp{\*\shpinst{\sp{\sn shapeType}{\sv 201}}{\sp{\sn pib}{\sv{\pict\emfblip 00}}}{\shptxt x}}}",
    );
    let (_, graphic) = document.graphics.iter().next().unwrap();
    let GraphicContent::Shape(shape) = &graphic.content else { panic!() };
    assert!(shape.picture.is_some() && shape.text.is_none());
}

#[test]
fn a_background_covers_the_page_unless_it_is_white() {
    let size = |color: u32| {
        let shape = format!(r"{{\shp{{\*\shpinst{{\sp{{\sn fillColor}}{{\sv {color}}}}}}}}}");
        let document = read(&format!(r"{{\*\background{shape}}}"));
        let graphic = &document.graphics[document.settings.background?];
        Some((graphic.width, graphic.height))
    };
    assert_eq!((size(255), size(0xff_ffff)), (Some((Twips(12240), Twips(15840))), None));
}

#[test]
fn vertices_come_from_formulas() {
    use model::{Geometry, GraphicContent, Step};
    let shape = |guides: &str| {
        let properties = [
            ("shapeType", "0"),
            ("adjustValue", "5400"),
            ("pGuides", guides),
            ("pVerticies", "8;2;(0,0);(-2147483648,-2147483647)"),
        ];
        let properties =
            properties.map(|(n, v)| format!(r"{{\sp{{\sn {n}}}{{\sv {v}}}}}")).concat();
        let source = format!(r"{{\rtf1{{\shp\shpright900\shpbottom900{properties}}}}}");
        let (document, warnings) = try_read(source.as_bytes(), &Options::default()).unwrap();
        let content = &document.graphics.iter().next().unwrap().1.content;
        let GraphicContent::Shape(shape) = content else { panic!() };
        (shape.geometry.clone(), warnings.iter().map(|w| w.kind).collect::<Vec<_>>())
    };
    // The width less the adjust value, and then two thirds of that.
    let guides = format!("8;2;({},{});({},{})", 0x0142_a000, 0x0147_0000, 0x0400_2001, 0x0003_0002);
    let (Geometry::Freeform(contours), warnings) = shape(&guides) else { panic!() };
    assert_eq!((contours[0].steps[1], warnings), (Step::Line((0.75, 0.5)), vec![]));
    // The first refers to itself, and the second is missing.
    let (geometry, warnings) = shape(&format!("8;1;({},0)", 0x0400_2000));
    assert!(matches!(geometry, Geometry::Preset { number: 1, .. }));
    assert_eq!(warnings, [WarningKind::Damaged]);
}

/// Of a shape of 90 by 45 pt with these properties.
fn contours(properties: &[(&str, &str)]) -> Vec<model::Contour> {
    let spell = |(name, value): &(&str, &str)| format!(r"{{\sp{{\sn {name}}}{{\sv {value}}}}}");
    let properties: String = [("shapeType", "0")].iter().chain(properties).map(spell).collect();
    let source = format!(r"{{\rtf1{{\shp\shpright1800\shpbottom900{properties}}}}}");
    let (document, warnings) = try_read(source.as_bytes(), &Options::default()).unwrap();
    let content = &document.graphics.iter().next().unwrap().1.content;
    let model::GraphicContent::Shape(shape) = content else { panic!() };
    let model::Geometry::Freeform(contours) = &shape.geometry else { panic!("{warnings:?}") };
    contours.clone()
}

#[test]
fn a_formula_may_name_each_measure_of_its_shape() {
    let measures = [
        (0x140, 600.0),
        (0x141, 250.0),
        (0x142, 1000.0),
        (0x143, 100.0),
        (0x153, 7.0),
        (0x154, 8.0),
        (0x1fc, 1.0),
        (0x4f7, 4.0),
        (0x4f8, 120.0),
        (0x4f9, 60.0),
        (0x4fc, 1_143_000.0),
        (0x4fd, 571_500.0),
        (0x4fe, 571_500.0),
        (0x4ff, 285_750.0),
    ];
    for (name, expected) in measures {
        let steps = &contours(&[
            ("geoLeft", "100"),
            ("geoRight", "1100"),
            ("geoTop", "200"),
            ("geoBottom", "300"),
            ("xLimo", "7"),
            ("yLimo", "8"),
            ("lineWidth", "38100"),
            ("pGuides", &format!("8;1;({},0)", name << 16 | 0x2000)),
            ("pVerticies", "8;2;(0,0);(-2147483648,0)"),
        ])[0]
            .steps;
        let model::Step::Line((share, _)) = steps[1] else { panic!() };
        let value = share * 1000.0 + 100.0;
        assert!((value / expected - 1.0).abs() < 1e-3, "{name:x} is {value}");
    }
}

fn traced(segments: &[u16], vertices: &str) -> Vec<model::Contour> {
    let segments: String = segments.iter().map(|segment| format!(";{segment}")).collect();
    contours(&[
        ("geoRight", "100"),
        ("geoBottom", "100"),
        ("pSegmentInfo", &format!("2;0{segments}")),
        ("pVerticies", &format!("8;0;{vertices}")),
    ])
}

#[test]
fn a_path_ends_each_contour_and_may_leave_it_unfilled_or_undrawn() {
    let (start, line, end, no_fill, no_line) = (0x4000, 0x0001, 0x8000, 0xaa00, 0xab00);
    let found = traced(
        &[start, line, no_fill, end, start, 0xa902, no_line, end],
        "(0,0);(100,0);(0,50);(50,50);(100,100)",
    );
    let found: Vec<_> =
        found.iter().map(|one| (one.steps.len(), one.no_fill, one.no_line)).collect();
    assert_eq!(found, [(2, true, false), (3, false, true)]);
}

#[test]
fn quarter_ellipses_start_out_level_or_upright_by_turns() {
    for (escape, levels) in [(0xa702, [true, false]), (0xa802, [false, true])] {
        let steps = &traced(&[0x4000, escape], "(0,0);(50,50);(100,100)")[0].steps;
        let is_level = |index: usize| match steps[index + 1] {
            model::Step::Curve([first, ..]) => first.1 == 0.5 * index as f32,
            other => panic!("{other:?}"),
        };
        assert_eq!([0, 1].map(is_level), levels);
    }
}

#[test]
fn an_arc_in_a_box_runs_either_way_and_joins_its_path_or_starts_anew() {
    use model::Step::{Line, Move};
    // From the top to the left of an ellipse of 80 by 40 around (50, 30).
    let vertices = "(0,0);(10,10);(90,50);(50,0);(0,30)";
    let (short, long) = ((0.217, 0.159), (0.783, 0.441));
    for (escape, moves, middle) in
        [(3, false, short), (4, true, short), (5, false, long), (6, true, long)]
    {
        let steps = &traced(&[0x4000, 0xa004 | escape << 8], vertices)[0].steps[1..];
        assert_eq!(matches!(steps[0], Move(_)), moves);
        for (index, (x, y)) in
            [(0, (0.5, 0.1)), (steps.len() / 2, middle), (steps.len() - 1, (0.1, 0.3))]
        {
            let (Move(at) | Line(at)) = steps[index] else { panic!() };
            assert!((at.0 - x).hypot(at.1 - y) < 0.002, "{escape}: {at:?} is not {x}, {y}");
        }
    }
}
