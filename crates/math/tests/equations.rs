//! Typesets equations and checks where their parts land.

use model::{CharFormat, Document, Math, MathNode, MathRow, MathStyle};
use page::{GlyphRun, Item};
use rtf2pdf_math::{Formula, typeset};
use text::{FontLibrary, Shaper};

fn symbols(text: &str) -> MathRow {
    vec![MathNode::Symbols { text: text.into(), italic: false, bold: false }]
}

fn set(node: MathNode) -> Formula {
    typeset(
        &Math {
            display: true,
            nodes: vec![node],
            style: MathStyle { wrap_indent: 72.0, ..MathStyle::default() },
            picture: None,
        },
        &Document::default(),
        &CharFormat::default(),
        &mut Shaper::new(&FontLibrary::bundled()),
    )
}

fn run(formula: &Formula, index: usize) -> &GlyphRun {
    let Item::Text(run) = &formula.items[index] else { panic!() };
    run
}

#[test]
fn a_fraction_is_centred_about_its_bar() {
    let formula =
        set(MathNode::Fraction { numerator: symbols("1"), denominator: symbols("234"), bar: true });
    let (over, under, Item::Rect(bar, _)) = (run(&formula, 0), run(&formula, 1), &formula.items[2])
    else {
        panic!()
    };
    assert!(over.origin.y < bar.y && bar.bottom() < under.origin.y - 8.0);
    assert!((over.origin.x + over.width() / 2.0 - bar.center().x).abs() < 0.01);
    assert_eq!(formula.text, "1/(234)");
}

#[test]
fn scripts_are_smaller_and_share_their_start() {
    let formula = set(MathNode::Scripts {
        base: symbols("x"),
        sub: symbols("1"),
        sup: symbols("2"),
        aligned: false,
    });
    let [base, sub, sup] = [0, 1, 2].map(|index| run(&formula, index));
    assert_eq!((sub.origin.x, sup.origin.x), (base.width(), base.width()));
    assert!(sup.origin.y < 0.0 && sub.origin.y > 0.0 && sub.size < base.size);
}

/// The origin of each run with this text.
fn origins(formula: &Formula, text: &str) -> Vec<page::Point> {
    let origin = |item: &Item| match item {
        Item::Text(run) if run.text == text => Some(run.origin),
        _ => None,
    };
    formula.items.iter().filter_map(origin).collect()
}

fn array(lines: Vec<MathRow>) -> Formula {
    set(MathNode::Array { lines, stacking: Default::default(), align: model::Align::Start })
}

#[test]
fn a_line_after_a_break_is_indented_or_starts_under_an_operator() {
    let cut = |align_at| vec![MathNode::Break { align_at }];
    let formula =
        array(vec![[symbols("a=b+c"), cut(2), symbols("+d"), cut(0), symbols("e")].concat()]);
    let (plus, last) = (origins(&formula, "+"), origins(&formula, "e")[0]);
    assert!((plus[0].x - plus[1].x).abs() < 0.01);
    assert!((plus[1].y - plus[0].y - 14.04).abs() < 0.01);
    assert_eq!(last.x, 72.0);
}

#[test]
fn alignment_points_stand_above_each_other() {
    let line =
        |left, right| [symbols(left), vec![MathNode::AlignmentPoint], symbols(right)].concat();
    let formula = array(vec![line("x+y+z", "=1"), line("x", "=234")]);
    let (signs, letters) = (origins(&formula, "="), origins(&formula, "x"));
    assert!((signs[0].x - signs[1].x).abs() < 0.01);
    assert!(letters[0].x == 0.0 && letters[1].x > 30.0);
}

#[test]
fn a_skewed_fraction_falls_from_left_to_right() {
    let formula = set(MathNode::Skewed { numerator: symbols("1"), denominator: symbols("2") });
    let (over, under) = (run(&formula, 0), run(&formula, 1));
    assert!((under.origin.x - over.width() - 2.88).abs() < 0.01);
    assert!((under.origin.y - over.origin.y - 8.88).abs() < 0.01);
    assert_eq!(formula.text, "1/2");
}

#[test]
fn a_sign_is_spaced_as_an_operator_only_after_an_operand() {
    let width = |text| array(vec![symbols(text)]).width;
    let bare = width("1") + width("-1");
    assert!((width("1-1") - bare - 8.0 / 18.0 * 12.0).abs() < 0.01);
    assert!((width("1=-1") - width("1=1") - width("-")).abs() < 0.01);
}

#[test]
fn a_displayed_sum_is_nearly_two_ems_tall() {
    let [lower, upper, body] = Default::default();
    let sum = set(MathNode::Operator {
        symbol: '∑',
        lower,
        upper,
        stacked: Some(false),
        grows: false,
        body,
    });
    assert!((sum.ascent + sum.descent - 22.32).abs() < 0.01);
}
