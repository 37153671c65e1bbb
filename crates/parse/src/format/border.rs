//! Borders. One word names the border, and the words after it describe it.

use model::{Border, BorderGap as Gap, BorderStyle as Style, Sides, Twips};

use crate::parser::{Context, Dest, Words};

/// Word's bounds on a border's pen, and on its distance from the text.
const WIDEST: Twips = Twips(240);
const FARTHEST: Twips = Twips(620);

#[derive(Clone, Copy)]
pub enum Side {
    Top,
    Left,
    Bottom,
    Right,
}

impl Side {
    pub fn of<T>(self, sides: &mut Sides<T>) -> &mut T {
        match self {
            Self::Top => &mut sides.top,
            Self::Left => &mut sides.left,
            Self::Bottom => &mut sides.bottom,
            Self::Right => &mut sides.right,
        }
    }
}

/// Whose border it is.
#[derive(Clone, Copy)]
pub enum Place {
    Text(InText),
    Table(InTable),
    Page(Side),
    Picture(Side),
}

#[derive(Clone, Copy)]
pub enum InText {
    Paragraph(Side),
    Box,
    Between,
    Bar,
    Run,
}

#[derive(Clone, Copy)]
pub enum InTable {
    Cell(Side),
    DiagonalDown,
    DiagonalUp,
    Row(Side),
}

/// The border being described.
#[derive(Default)]
pub struct Borders(Option<Draft>);

#[derive(Clone, Copy)]
struct Draft {
    place: Place,
    border: Border,
    visible: bool,
    thick: bool,
}

/// What a word makes of a border, for its owner to take.
pub type Change = Option<(Place, Option<Border>)>;

pub const WORDS: Words<Borders, Change> = &[
    ("box", |b, _, _| b.begin(Place::Text(InText::Box))),
    ("brdrbtw", |b, _, _| b.begin(Place::Text(InText::Between))),
    ("brdrbar", |b, _, _| b.begin(Place::Text(InText::Bar))),
    ("chbrdr", |b, _, _| b.begin(Place::Text(InText::Run))),
    ("cldglu", |b, _, _| b.begin(Place::Table(InTable::DiagonalDown))),
    ("cldgll", |b, _, _| b.begin(Place::Table(InTable::DiagonalUp))),
    ("brdrt", |b, cx, _| b.begin_side(cx, Side::Top)),
    ("brdrl", |b, cx, _| b.begin_side(cx, Side::Left)),
    ("brdrb", |b, cx, _| b.begin_side(cx, Side::Bottom)),
    ("brdrr", |b, cx, _| b.begin_side(cx, Side::Right)),
    ("clbrdrt", |b, _, _| b.begin(Place::Table(InTable::Cell(Side::Top)))),
    ("clbrdrl", |b, _, _| b.begin(Place::Table(InTable::Cell(Side::Left)))),
    ("clbrdrb", |b, _, _| b.begin(Place::Table(InTable::Cell(Side::Bottom)))),
    ("clbrdrr", |b, _, _| b.begin(Place::Table(InTable::Cell(Side::Right)))),
    ("trbrdrt", |b, _, _| b.begin(Place::Table(InTable::Row(Side::Top)))),
    ("trbrdrl", |b, _, _| b.begin(Place::Table(InTable::Row(Side::Left)))),
    ("trbrdrb", |b, _, _| b.begin(Place::Table(InTable::Row(Side::Bottom)))),
    ("trbrdrr", |b, _, _| b.begin(Place::Table(InTable::Row(Side::Right)))),
    ("pgbrdrt", |b, _, _| b.begin(Place::Page(Side::Top))),
    ("pgbrdrl", |b, _, _| b.begin(Place::Page(Side::Left))),
    ("pgbrdrb", |b, _, _| b.begin(Place::Page(Side::Bottom))),
    ("pgbrdrr", |b, _, _| b.begin(Place::Page(Side::Right))),
    ("brdrs", |b, _, _| b.style(Style::Single)),
    ("brdrhair", |b, _, _| b.style(Style::Hairline)),
    ("brdrdot", |b, _, _| b.style(Style::Dotted)),
    ("brdrdash", |b, _, _| b.style(Style::Dashed)),
    ("brdrdashsm", |b, _, _| b.style(Style::DashedSmallGap)),
    ("brdrdashd", |b, _, _| b.style(Style::DotDash)),
    ("brdrdashdot", |b, _, _| b.style(Style::DotDash)),
    ("brdrdashdd", |b, _, _| b.style(Style::DotDotDash)),
    ("brdrdashdotdot", |b, _, _| b.style(Style::DotDotDash)),
    ("brdrdashdotstr", |b, _, _| b.style(Style::Striped)),
    ("brdrdb", |b, _, _| b.style(Style::Double)),
    ("brdrtriple", |b, _, _| b.style(Style::Triple)),
    ("brdrwavy", |b, _, _| b.style(Style::Wavy)),
    ("brdrwavydb", |b, _, _| b.style(Style::DoubleWavy)),
    ("brdremboss", |b, _, _| b.style(Style::Emboss)),
    ("brdrengrave", |b, _, _| b.style(Style::Engrave)),
    ("brdroutset", |b, _, _| b.style(Style::Outset)),
    ("brdrinset", |b, _, _| b.style(Style::Inset)),
    ("brdrtnthsg", |b, _, _| b.style(Style::ThinThick(Gap::Small))),
    ("brdrtnthmg", |b, _, _| b.style(Style::ThinThick(Gap::Medium))),
    ("brdrtnthlg", |b, _, _| b.style(Style::ThinThick(Gap::Large))),
    ("brdrthtnsg", |b, _, _| b.style(Style::ThickThin(Gap::Small))),
    ("brdrthtnmg", |b, _, _| b.style(Style::ThickThin(Gap::Medium))),
    ("brdrthtnlg", |b, _, _| b.style(Style::ThickThin(Gap::Large))),
    ("brdrtnthtnsg", |b, _, _| b.style(Style::ThinThickThin(Gap::Small))),
    ("brdrtnthtnmg", |b, _, _| b.style(Style::ThinThickThin(Gap::Medium))),
    ("brdrtnthtnlg", |b, _, _| b.style(Style::ThinThickThin(Gap::Large))),
    // With a number, it is Word's switch on a border of some other style.
    (
        "brdrframe",
        |b, _, a| if a.0.is_none() { b.edit(|draft| draft.visible = true) } else { None },
    ),
    ("brdrth", |b, _, _| b.edit(|draft| (draft.visible, draft.thick) = (true, true))),
    ("brdrart", |b, cx, a| {
        cx.warn(
            model::WarningKind::Approximated,
            "a border of pictures is drawn with a simpler motif",
        );
        b.style(Style::Art(a.u8()))
    }),
    ("brdrsh", |b, _, _| b.edit(|draft| (draft.visible, draft.border.shadow) = (true, true))),
    ("brdrnone", |b, _, _| b.edit(|draft| draft.visible = false)),
    ("brdrnil", |b, _, _| b.edit(|draft| draft.visible = false)),
    ("brdrtbl", |b, _, _| b.edit(|draft| draft.visible = false)),
    ("brdrw", |b, _, a| b.edit(|draft| draft.border.width = a.size().min(WIDEST))),
    ("brsp", |b, _, a| b.edit(|draft| draft.border.space = a.size().min(FARTHEST))),
    ("brdrcf", |b, cx, a| {
        let color = cx.color(a);
        b.edit(|draft| draft.border.color = color)
    }),
    // Word draws only what the cells state.
    ("trbrdrh", |b, _, _| b.end()),
    ("trbrdrv", |b, _, _| b.end()),
];

impl InText {
    pub fn set(self, cx: &mut Context, border: Option<Border>) {
        match self {
            Self::Box => cx.para_format().borders = Sides::all(border),
            Self::Paragraph(side) => *side.of(&mut cx.para_format().borders) = border,
            Self::Between => cx.para_format().border_between = border,
            Self::Bar => cx.para_format().border_bar = border,
            Self::Run => cx.look().border = border,
        }
    }
}

impl Borders {
    /// Further words describe nothing.
    pub fn end(&mut self) -> Change {
        self.0 = None;
        None
    }

    fn begin_side(&mut self, cx: &Context, side: Side) -> Change {
        let in_picture = cx.state.dest == Dest::Data;
        self.begin(if in_picture {
            Place::Picture(side)
        } else {
            Place::Text(InText::Paragraph(side))
        })
    }

    fn begin(&mut self, place: Place) -> Change {
        self.0 = Some(Draft { place, border: Border::default(), visible: false, thick: false });
        Some((place, None))
    }

    fn style(&mut self, style: Style) -> Change {
        self.edit(|draft| {
            // Word states a line too, for readers that know no pictures.
            let is_art = matches!(draft.border.style, Style::Art(_));
            (draft.visible, draft.border.style) =
                (true, if is_art { draft.border.style } else { style });
        })
    }

    fn edit(&mut self, change: impl FnOnce(&mut Draft)) -> Change {
        let draft = self.0.as_mut()?;
        change(draft);
        let Draft { place, mut border, visible, thick } = *draft;
        border.width.0 <<= u8::from(thick);
        Some((place, visible.then_some(border)))
    }
}
