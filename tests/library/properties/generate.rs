//! Documents as trees, and the strategies that grow and shrink them.

use proptest::{collection::vec, option, prelude::*, sample::subsequence};

/// Control words that each stand alone, so that their order does not matter.
pub type Switches = Vec<&'static str>;

#[derive(Debug, Clone)]
pub struct Document {
    pub page_height: u32,
    pub header: Vec<Block>,
    pub sections: Vec<(Switches, Vec<Block>)>,
}

#[derive(Debug, Clone)]
pub enum Block {
    Paragraph(Paragraph),
    Frame(Place, Vec<Paragraph>),
    /// It floats if it has a place.
    Table(Option<Place>, Vec<Row>),
}

#[derive(Debug, Clone)]
pub struct Row {
    pub format: Switches,
    pub cells: Vec<Cell>,
}

#[derive(Debug, Clone)]
pub struct Cell {
    /// Merged into the cell above, if there is one, and then without content of its own.
    pub merges_up: bool,
    pub format: Switches,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub struct Paragraph {
    pub format: Switches,
    pub inlines: Vec<Inline>,
}

#[derive(Debug, Clone)]
pub enum Inline {
    Words { count: usize, length: usize, look: Switches, half_points: Option<u32> },
    Mark(&'static str),
    Note { at_end: bool, blocks: Vec<Block> },
    TextBox { place: Place, wrap: u32, grows: bool, in_line: bool, blocks: Vec<Block> },
}

#[derive(Debug, Clone, Copy)]
pub struct Place {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub on_page: bool,
}

fn switches(all: &'static [&'static str]) -> impl Strategy<Value = Switches> {
    subsequence(all, 0..=all.len().min(3))
}

fn place() -> impl Strategy<Value = Place> {
    (1..4000, 1..3000, 300..4000, any::<bool>()).prop_map(|(x, y, width, on_page)| Place {
        x,
        y,
        width,
        on_page,
    })
}

fn text() -> BoxedStrategy<Inline> {
    let count = prop_oneof![5 => 1..8usize, 1 => 20..90usize];
    let length = prop_oneof![9 => 1..9usize, 1 => 30..70usize];
    let look = switches(&["b", "i", "ul", "strike"]);
    let words = (count, length, look, option::weighted(0.2, 8..60u32));
    let words = words.prop_map(|(count, length, look, half_points)| Inline::Words {
        count: count.min(400 / length),
        length,
        look,
        half_points,
    });
    let marks = proptest::sample::select(&["tab", "tab", "line", "page", "column"][..]);
    prop_oneof![4 => words, 1 => marks.prop_map(Inline::Mark)].boxed()
}

fn paragraph(inline: BoxedStrategy<Inline>) -> impl Strategy<Value = Paragraph> {
    let format = switches(&[
        "keep",
        "keepn",
        "widctlpar",
        "pagebb",
        "qj",
        "li700",
        "fi-300",
        "ri500",
        "sb200",
        "sa300",
        "sl400",
        "tx2500",
        "ls1",
        "contextualspace",
    ]);
    (format, vec(inline, 0..4)).prop_map(|(format, inlines)| Paragraph { format, inlines })
}

/// Text, and notes and boxes that hold `inner`.
fn inline(inner: &BoxedStrategy<Block>) -> BoxedStrategy<Inline> {
    let story = || vec(inner.clone(), 1..3);
    let note = (prop::bool::weighted(0.2), story())
        .prop_map(|(at_end, blocks)| Inline::Note { at_end, blocks });
    let text_box =
        (place(), 1..5u32, prop::bool::weighted(0.7), prop::bool::weighted(0.2), story()).prop_map(
            |(place, wrap, grows, in_line, blocks)| Inline::TextBox {
                place,
                wrap,
                grows,
                in_line,
                blocks,
            },
        );
    prop_oneof![12 => text(), 2 => note, 2 => text_box].boxed()
}

fn table(block: BoxedStrategy<Block>) -> impl Strategy<Value = Block> {
    let format = prop_oneof![3 => Just(Vec::new()), 1 => switches(&["clvertalb", "cltxbtlr"])];
    let cell = (prop::bool::weighted(0.25), format, vec(block, 0..3))
        .prop_map(|(merges_up, format, blocks)| Cell { merges_up, format, blocks });
    let format = switches(&["trkeep", "trkeepfollow", "trrh600", "trautofit1", "trqc"]);
    let row = (format, vec(cell, 1..4)).prop_map(|(format, cells)| Row { format, cells });
    (option::weighted(0.2, place()), vec(row, 1..4))
        .prop_map(|(place, rows)| Block::Table(place, rows))
}

/// Tables, frames, notes and boxes, which hold one another down to `depth`.
fn block(depth: usize) -> BoxedStrategy<Block> {
    let Some(inner) = depth.checked_sub(1).map(block) else {
        return paragraph(text()).prop_map(Block::Paragraph).boxed();
    };
    let plain = paragraph(inline(&inner)).prop_map(Block::Paragraph);
    let frame = (place(), vec(paragraph(inline(&inner)), 1..3))
        .prop_map(|(place, paragraphs)| Block::Frame(place, paragraphs));
    prop_oneof![9 => plain, 2 => table(inner), 1 => frame].boxed()
}

pub fn document() -> impl Strategy<Value = Document> {
    let section = (switches(&["sbknone", "cols2", "vertalc", "titlepg"]), vec(block(3), 0..5));
    let header = prop_oneof![4 => Just(Vec::new()), 1 => vec(block(1), 1..2)];
    (2500..9000u32, header, vec(section, 1..4))
        .prop_map(|(page_height, header, sections)| Document { page_height, header, sections })
}
