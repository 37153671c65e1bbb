use model::Warnings;
use page::{GlyphRun, Item, Page, Point, Rect, Summary, Transform};
use rtf2pdf_layout::{Options, lay_out};

/// Starts a paragraph on the standard line.
pub const P: &str = r"\pard\sl-240 ";
/// Starts a paragraph in a cell.
pub const CELL: &str = r"\pard\intbl\sl-240 ";
const HEAD: &str = r"{\rtf1\ansi\deff0\deflang1033{\fonttbl{\f0\fmodern Courier New;}{\f1\froman Times New Roman;}{\f2\fswiss Arial;}{\f3\fcharset128 MS Mincho;}}{\colortbl;\red255\green0\blue0;}{\stylesheet{\s0 Normal;}{\s1 heading 1;}}\paperw5600\paperh3200\margl400\margr400\margt400\margb400\dntblnsbdb\jexpand\headery100\footery100\fs20 ";

pub struct Laid {
    pub pages: Vec<Page>,
    pub summary: Summary,
    pub words: Vec<Word>,
}

#[derive(Debug, Clone)]
pub struct Word {
    pub text: String,
    /// From 1.
    pub page: usize,
    pub x: f32,
    pub y: f32,
    pub size: f32,
}

/// The baseline of the standard line with this number, from 0.
pub fn line(number: usize) -> f32 {
    29.6 + 12.0 * number as f32
}

/// Paragraphs that fill this many lines.
pub fn filler(lines: usize) -> String {
    format!(r"{P}fill\par ").repeat(lines)
}

/// Words `w1`, `w2` and so on, each padded to fill a line.
pub fn long_words(count: usize) -> String {
    (1..=count).map(|n| format!("w{n} {} ", "x".repeat(35))).collect()
}

/// Lays out `body` and insists that nothing is warned of.
pub fn lay(body: &str) -> Laid {
    // `\sectd` would forget the distances of the header and footer.
    lay_file(&format!("{HEAD}{}}}", body.replace(r"\sectd", r"\sectd\headery100\footery100")))
}

pub fn lay_file(rtf: &str) -> Laid {
    let mut warnings = Warnings::default();
    let document =
        parse::parse(rtf.as_bytes(), &parse::Options::default(), &mut warnings).expect("parses");
    let mut pages = Vec::new();
    let options = Options { tagged: true, ..Options::default() };
    let summary =
        lay_out(&document, &text::FontLibrary::bundled(), &options, &mut pages, &mut warnings)
            .expect("lays out");
    assert_eq!(warnings.into_vec(), []);
    let mut words = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        visit(&page.items, Transform::IDENTITY, &mut |item, transform| {
            if let Item::Text(run) = item {
                words.extend(words_of(run, transform, index + 1));
            }
        });
    }
    Laid { pages, summary, words }
}

fn visit(items: &[Item], transform: Transform, see: &mut impl FnMut(&Item, Transform)) {
    for item in items {
        match item {
            Item::Group(group) => visit(&group.items, group.transform.then(transform), see),
            _ => see(item, transform),
        }
    }
}

fn words_of(run: &GlyphRun, transform: Transform, page: usize) -> Vec<Word> {
    let word = |text: &str| {
        let start = text.as_ptr().addr() - run.text.as_ptr().addr();
        let outside =
            |glyph: &&page::Glyph| !(start..start + text.len()).contains(&(glyph.cluster as usize));
        let before: f32 = run.glyphs.iter().take_while(outside).map(|glyph| glyph.advance).sum();
        let Point { x, y } = transform
            .apply(Point::new(run.origin.x + before * run.size * run.x_scale, run.origin.y));
        Word { text: text.to_owned(), page, x, y, size: run.size }
    };
    run.text.split_whitespace().map(word).collect()
}

#[track_caller]
pub fn close(actual: f32, expected: f32) {
    assert!((actual - expected).abs() < 0.06, "{actual} is not {expected}");
}

impl Laid {
    /// The first word that reads `text`.
    #[track_caller]
    pub fn word(&self, text: &str) -> &Word {
        self.words
            .iter()
            .find(|word| word.text == text)
            .unwrap_or_else(|| panic!("no {text:?} in {:?}", self.words))
    }

    /// Asserts the page, left edge and baseline of a word.
    #[track_caller]
    pub fn at(&self, text: &str, page: usize, x: f32, y: f32) -> &Self {
        let word = self.word(text);
        let near = (word.x - x).abs() < 0.06 && (word.y - y).abs() < 0.06;
        assert!(word.page == page && near, "{word:?} is not on page {page} at {x}, {y}");
        self
    }

    /// The words of a page, from the top.
    pub fn text(&self, page: usize) -> String {
        let mut words: Vec<_> = self.words.iter().filter(|word| word.page == page).collect();
        words.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Asserts that a page has a filled rectangle with these left, top, right and bottom edges.
    #[track_caller]
    pub fn has_rect(&self, page: usize, edges: [f32; 4]) -> &Self {
        let rects = self.rects(page);
        let matches = |rect: &Rect| {
            [rect.x, rect.y, rect.right(), rect.bottom()]
                .iter()
                .zip(edges)
                .all(|(a, b)| (a - b).abs() < 0.06)
        };
        assert!(rects.iter().any(matches), "no {edges:?} in {rects:?}");
        self
    }

    pub fn rects(&self, page: usize) -> Vec<Rect> {
        let mut rects = Vec::new();
        visit(&self.pages[page - 1].items, Transform::IDENTITY, &mut |item, transform| {
            if let Item::Rect(rect, _) = item {
                rects.push(rect.moved(transform.e, transform.f));
            }
        });
        rects
    }
}
