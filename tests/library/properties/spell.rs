//! Writes a generated document as RTF, in one of the ways that writers spell the same thing.

use super::generate::{Block, Document, Inline, Paragraph, Place, Row, Switches};

/// Note numbers and labels show no lower-case letters, so each of those is generated text.
const HEAD: &str = r"{\rtf1\ansi\deff0{\fonttbl{\f0\froman Times New Roman;}}
{\*\listtable{\list{\listlevel\levelnfc0\levelstartat1{\leveltext\'02\'00.;}{\levelnumbers\'01;}}\listid1}}
{\*\listoverridetable{\listoverride\listid1\listoverridecount0\ls1}}
\paperw6000\margl400\margr400\margt400\margb400\fet2\aenddoc\aftnnar";

/// What may become of text. Each has letters of its own, which tell it on the page.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    #[default]
    PrintedOnce,
    /// In a box of fixed size, which leaves out the lines that do not fit.
    MayBeCut,
    /// In the header.
    Repeated,
    /// In a note that the header calls.
    NeverPrinted,
}

impl Fate {
    pub fn letters(self) -> &'static str {
        match self {
            Self::PrintedOnce => "abcdefghijklmnopq",
            Self::MayBeCut => "rstuv",
            Self::Repeated => "wx",
            Self::NeverPrinted => "yz",
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Spelling {
    /// `\b text\b0` for `{\b text}`.
    pub toggles: bool,
    /// Some letters as `\'hh` or `\uN`.
    pub escapes: bool,
    /// Formatting words in the opposite order.
    pub reversed: bool,
    /// Line ends, empty groups and unknown words wherever they mean nothing.
    pub noise: bool,
    /// Each row's definition once more at its end, as Word writes it.
    pub rows_twice: bool,
}

#[derive(Default)]
pub struct Writer {
    pub rtf: String,
    pub letters: Vec<char>,
    fate: Fate,
    in_note: bool,
    spelling: Spelling,
}

pub fn write(document: &Document, spelling: Spelling) -> Writer {
    let mut writer = Writer { spelling, ..Writer::default() };
    writer.rtf = format!(r"{HEAD}\paperh{} {{\header\pard\plain HEADER\par", document.page_height);
    writer.story(&document.header, Fate::Repeated);
    writer.rtf += "}";
    for (index, (format, blocks)) in document.sections.iter().enumerate() {
        writer.rtf += if index == 0 { r"\sectd\headery100" } else { r"\sect\sectd\headery100" };
        writer.words(format);
        writer.blocks(blocks, 0);
        writer.rtf += r"\pard ";
    }
    writer.rtf += r"\par}";
    writer
}

fn in_table(depth: usize) -> String {
    if depth == 0 { String::new() } else { format!(r"\intbl\itap{depth}") }
}

impl Writer {
    fn words(&mut self, words: &Switches) {
        let mut words = words.clone();
        if self.spelling.reversed {
            words.reverse();
        }
        self.rtf.extend(words.iter().map(|word| format!(r"\{word} ")));
        if self.spelling.noise {
            self.rtf += "\r\n{}\\unheardof7 {\\*\\unknown text}\n";
        }
    }

    fn story(&mut self, blocks: &[Block], fate: Fate) {
        let outer = self.fate;
        self.fate = outer.max(fate);
        self.blocks(blocks, 0);
        self.fate = outer;
    }

    fn blocks(&mut self, blocks: &[Block], depth: usize) {
        for block in blocks {
            match block {
                Block::Paragraph(paragraph) => self.paragraph(paragraph, &in_table(depth)),
                Block::Frame(_, paragraphs) if depth > 0 => {
                    paragraphs.iter().for_each(|one| self.paragraph(one, &in_table(depth)))
                }
                Block::Frame(Place { x, y, width, on_page }, paragraphs) => {
                    let anchor = if *on_page { "pvpg" } else { "pvpara" };
                    let frame = format!(r"\{anchor}\posx{x}\posy{y}\absw{width}\dxfrtext100");
                    paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, &frame));
                }
                Block::Table(place, rows) => {
                    (0..rows.len()).for_each(|index| self.row(rows, index, *place, depth + 1));
                    // Otherwise the next table would be part of this one.
                    self.rtf += &format!(r"\pard{}\par ", in_table(depth));
                }
            }
        }
    }

    fn row(&mut self, rows: &[Row], index: usize, place: Option<Place>, depth: usize) {
        let merges_up = |row: usize, column: usize| {
            let cell = |row: usize| rows.get(row)?.cells.get(column);
            row > 0 && cell(row - 1).is_some() && cell(row).is_some_and(|cell| cell.merges_up)
        };
        let define = |writer: &mut Self| {
            writer.rtf += r"\trowd\trgaph40";
            if let Some(Place { x, y, on_page, .. }) = place {
                let anchor = if on_page { "tpvpg" } else { "tpvpara" };
                writer.rtf += &format!(r"\{anchor}\tposx{}\tposy{y}", x / 4);
            }
            writer.words(&rows[index].format);
            for column in 0..rows[index].cells.len() {
                let merge = match (merges_up(index, column), merges_up(index + 1, column)) {
                    (true, _) => r"\clvmrg",
                    (_, true) => r"\clvmgf",
                    _ => "",
                };
                writer.words(&rows[index].cells[column].format);
                let edge = (column + 1) * 1700 / depth.pow(2);
                writer.rtf += &format!(r"{merge}\clbrdrb\brdrs\brdrw10\cellx{edge}");
            }
        };
        if depth == 1 {
            define(self);
        }
        for (column, cell) in rows[index].cells.iter().enumerate() {
            if !merges_up(index, column) {
                self.blocks(&cell.blocks, depth);
            }
            let end = if depth == 1 { "cell" } else { "nestcell" };
            self.rtf += &format!(r"\pard{}\{end} ", in_table(depth));
        }
        self.rtf += if depth == 1 { "{" } else { r"{\*\nesttableprops" };
        if depth > 1 || self.spelling.rows_twice {
            define(self);
        }
        self.rtf += if depth == 1 { r"\row}" } else { r"\nestrow}" };
    }

    fn paragraph(&mut self, paragraph: &Paragraph, place: &str) {
        self.rtf += &format!(r"\pard{place} ");
        self.words(&paragraph.format);
        paragraph.inlines.iter().for_each(|inline| self.inline(inline));
        self.rtf += r"\par ";
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Mark(word) => self.rtf += &format!(r"\{word} "),
            Inline::Words { count, length, look, half_points } => {
                self.rtf += if self.spelling.toggles { "" } else { "{" };
                self.words(look);
                self.rtf.extend(half_points.map(|size| format!(r"\fs{size} ")));
                (0..*count).for_each(|_| self.word(*length));
                if self.spelling.toggles {
                    self.rtf.extend(look.iter().map(|switch| format!(r"\{switch}0")));
                    self.rtf += r"\fs24 ";
                } else {
                    self.rtf += "}";
                }
            }
            // Word has no notes within notes.
            Inline::Note { .. } if self.in_note => {}
            Inline::Note { at_end, blocks } => {
                self.rtf += r"{\super\chftn}{\footnote";
                self.rtf += if *at_end { r"\ftnalt" } else { "" };
                let in_header = self.fate == Fate::Repeated;
                self.in_note = true;
                self.story(blocks, if in_header { Fate::NeverPrinted } else { Fate::PrintedOnce });
                self.in_note = false;
                self.rtf += "}";
            }
            Inline::TextBox {
                place: Place { x, y, width, on_page },
                wrap,
                grows,
                in_line,
                blocks,
            } => {
                let (right, bottom) = (x + width, y + 600);
                let anchor = if *on_page { "shpbypage" } else { "shpbypara" };
                self.rtf += &format!(
                    r"{{\shp{{\*\shpinst\shpleft{x}\shptop{y}\shpright{right}\shpbottom{bottom}"
                );
                self.rtf += &format!(r"\{anchor}\shpwr{wrap}");
                for (name, on) in [("fFitShapeToText", grows), ("fPseudoInline", in_line)] {
                    self.rtf += &format!(r"{{\sp{{\sn {name}}}{{\sv {}}}}}", u8::from(*on));
                }
                self.rtf += r"{\shptxt";
                self.story(blocks, if *grows { Fate::PrintedOnce } else { Fate::MayBeCut });
                self.rtf += "}}}";
            }
        }
    }

    fn word(&mut self, length: usize) {
        for _ in 0..length {
            let count = self.letters.len();
            let letters = self.fate.letters().as_bytes();
            let code = letters[count * count / 7 % letters.len()];
            self.letters.push(code.into());
            match count % 3 {
                0 if self.spelling.escapes => self.rtf += &format!(r"\'{code:x}"),
                1 if self.spelling.escapes => self.rtf += &format!(r"\u{code}?"),
                _ => self.rtf.push(code.into()),
            }
        }
        self.rtf += if self.spelling.noise { " \n" } else { " " };
    }
}
