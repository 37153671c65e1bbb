//! Writes a generated document as RTF, in one of the ways that writers spell the same thing.

use crate::generate::{Block, Document, Inline, Paragraph, Place, Row, Switches};

/// Notes, labels and the header show no lower-case letters, so each of those is body text.
const HEAD: &str = r"{\rtf1\ansi\deff0{\fonttbl{\f0\froman Times New Roman;}}
{\*\listtable{\list{\listlevel\levelnfc0\levelstartat1{\leveltext\'02\'00.;}{\levelnumbers\'01;}}\listid1}}
{\*\listoverridetable{\listoverride\listid1\listoverridecount0\ls1}}
\paperw6000\margl400\margr400\margt400\margb400\fet2\aenddoc\aftnnar";
const HEADER: &str = r"{\header\pard\plain HEADER\par}";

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
    /// The letters that must be on the pages.
    pub letters: Vec<char>,
    spelling: Spelling,
}

pub fn write(document: &Document, spelling: Spelling) -> Writer {
    let mut writer = Writer { spelling, ..Writer::default() };
    writer.rtf = format!(r"{HEAD}\paperh{} {HEADER}", document.page_height);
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

    fn blocks(&mut self, blocks: &[Block], depth: usize) {
        for block in blocks {
            match block {
                Block::Paragraph(paragraph) => self.paragraph(paragraph, &in_table(depth)),
                Block::Frame(Place { x, y, width, on_page }, paragraphs) => {
                    let anchor = if *on_page { "pvpg" } else { "pvpara" };
                    let frame = format!(r"\{anchor}\posx{x}\posy{y}\absw{width}\dxfrtext100");
                    paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, &frame));
                }
                Block::Table(rows) => {
                    (0..rows.len()).for_each(|index| self.row(rows, index, depth + 1));
                    // Otherwise the next table would be part of this one.
                    self.rtf += &format!(r"\pard{}\par ", in_table(depth));
                }
            }
        }
    }

    fn row(&mut self, rows: &[Row], index: usize, depth: usize) {
        let merges_up = |row: usize, column: usize| {
            let cell = |row: usize| rows.get(row)?.cells.get(column);
            row > 0 && cell(row - 1).is_some() && cell(row).is_some_and(|cell| cell.merges_up)
        };
        let define = |writer: &mut Self| {
            writer.rtf += r"\trowd\trgaph40";
            writer.words(&rows[index].format);
            for column in 0..rows[index].cells.len() {
                let merge = match (merges_up(index, column), merges_up(index + 1, column)) {
                    (true, _) => r"\clvmrg",
                    (_, true) => r"\clvmgf",
                    _ => "",
                };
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
            Inline::Note { at_end, paragraphs } => {
                self.rtf += r"{\super\chftn}{\footnote";
                self.rtf += if *at_end { r"\ftnalt" } else { "" };
                paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, ""));
                self.rtf += "}";
            }
            Inline::TextBox { place: Place { x, y, width, on_page }, wrap, paragraphs } => {
                let (right, bottom) = (x + width, y + 600);
                let anchor = if *on_page { "shpbypage" } else { "shpbypara" };
                self.rtf += &format!(
                    r"{{\shp{{\*\shpinst\shpleft{x}\shptop{y}\shpright{right}\shpbottom{bottom}"
                );
                self.rtf += &format!(r"\{anchor}\shpwr{wrap}");
                self.rtf += r"{\sp{\sn fFitShapeToText}{\sv 1}}{\shptxt";
                paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, ""));
                self.rtf += "}}}";
            }
        }
    }

    fn word(&mut self, length: usize) {
        for _ in 0..length {
            let count = self.letters.len();
            let code = b'a' + (count * count / 7 % 26) as u8;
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
