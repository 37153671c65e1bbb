use model::{Color, Location, Warning, WarningKind, Warnings};
use page::{GlyphRun, Item, Page, Point, Rect, Segment, Summary, Transform};
use rtf2pdf_layout::{Options, lay_out};

/// Starts a paragraph on the standard line.
pub const P: &str = r"\pard\sl-240 ";
/// Starts a paragraph in a cell.
pub const CELL: &str = r"\pard\intbl\sl-240 ";
/// One black pixel.
pub const PNG: &str = "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c636000000002000148afa4710000000049454e44ae426082";
const HEAD: &str = r"{\rtf1\ansi\deff0\deflang1033{\fonttbl{\f0\fmodern Courier New;}{\f1\froman Times New Roman;}{\f2\fswiss Arial;}{\f3\fcharset128 MS Mincho;}}{\colortbl;\red255\green0\blue0;}{\stylesheet{\s0 Normal;}{\s1 heading 1;}}\paperw5600\paperh3200\margl400\margr400\margt400\margb400\dntblnsbdb\jexpand\headery100\footery100\fs20 ";

pub struct Laid {
    pub pages: Vec<Page>,
    pub summary: Summary,
    pub words: Vec<Word>,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone)]
pub struct Word {
    pub text: String,
    /// From 1.
    pub page: usize,
    pub x: f32,
    pub y: f32,
    pub size: f32,
    pub color: Color,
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

/// A picture of this many twips.
pub fn picture(width: i32, height: i32) -> String {
    format!(r"{{\pict\pngblip\picwgoal{width}\pichgoal{height} {PNG}}}")
}

/// A text box without insets, outline or wrap distance. `words` are those of the shape, and
/// `properties` its names and values.
pub fn text_box(edges: [i32; 4], words: &str, properties: &[(&str, i32)], text: &str) -> String {
    let [left, top, right, bottom] = edges;
    let zeros = [
        "dxTextLeft",
        "dxTextRight",
        "dyTextTop",
        "dyTextBottom",
        "dxWrapDistLeft",
        "dxWrapDistRight",
        "fLine",
    ];
    let properties: String = (zeros.iter().map(|&name| (name, 0)))
        .chain([("shapeType", 202)])
        .chain(properties.iter().copied())
        .map(|(name, value)| format!(r"{{\sp{{\sn {name}}}{{\sv {value}}}}}"))
        .collect();
    format!(
        r"{{\shp{{\*\shpinst\shpleft{left}\shptop{top}\shpright{right}\shpbottom{bottom}\shpbxcolumn\shpbypara{words}{properties}{{\shptxt{P}\fs20 {text}\par}}}}}}"
    )
}

/// Lays out `body` and insists that nothing is warned of.
#[track_caller]
pub fn lay(body: &str) -> Laid {
    lay_file(&file_of(body))
}

#[track_caller]
pub fn lay_file(rtf: &str) -> Laid {
    let laid = lay_file_with(rtf, &parse::Options::default(), Options::default());
    assert_eq!(laid.warnings, []);
    laid
}

/// Lays out `body`, whatever is warned of.
pub fn lay_warned(body: &str) -> Laid {
    lay_file_with(&file_of(body), &parse::Options::default(), Options::default())
}

pub fn file_of(body: &str) -> String {
    // `\sectd` would forget the distances of the header and footer.
    format!("{HEAD}{}}}", body.replace(r"\sectd", r"\sectd\headery100\footery100"))
}

pub fn lay_file_with(rtf: &str, reading: &parse::Options, options: Options) -> Laid {
    let mut warnings = Warnings::default();
    let document = parse::parse(rtf.as_bytes(), reading, &mut warnings).expect("parses");
    let mut pages = Vec::new();
    let options = Options { tagged: true, ..options };
    let summary =
        lay_out(&document, &text::FontLibrary::bundled(), &options, &mut pages, &mut warnings)
            .expect("lays out");
    let mut words = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        visit(&page.items, Transform::IDENTITY, &mut |item, transform| {
            if let Item::Text(run) = item {
                words.extend(words_of(run, transform, index + 1));
            }
        });
    }
    Laid { pages, summary, words, warnings: warnings.into_vec() }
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
        Word { text: text.to_owned(), page, x, y, size: run.size, color: run.color }
    };
    run.text.split_whitespace().map(word).collect()
}

#[track_caller]
pub fn close(actual: f32, expected: f32) {
    assert!((actual - expected).abs() < 0.06, "{actual} is not {expected}");
}

/// What shows of each image and filled figure among `items`, as left, top, right and bottom.
fn shown(items: &[Item], transform: Transform, clip: Option<Rect>, found: &mut Vec<[f32; 4]>) {
    let bounds = |path: &page::Path| {
        let corners = path.segments.iter().filter_map(|segment| match *segment {
            Segment::Move(at) | Segment::Line(at) => Some(Rect::new(at.x, at.y, 0.0, 0.0)),
            _ => None,
        });
        corners.reduce(Rect::union).unwrap_or_default()
    };
    let cut = |rect: Rect| clip.map_or(rect, |clip| clip.intersection(rect));
    for item in items {
        let rect = match item {
            Item::Group(group) => {
                let inner = group.transform.then(transform);
                let own = group.clip.as_ref().map(|path| cut(inner.bounds(bounds(path))));
                shown(&group.items, inner, own.or(clip), found);
                continue;
            }
            Item::Image(_, rect) => *rect,
            Item::Figure(figure) if figure.fill.is_some() => bounds(&figure.path),
            _ => continue,
        };
        let rect = cut(transform.bounds(rect));
        found.push([rect.x, rect.y, rect.right(), rect.bottom()]);
    }
}

impl Laid {
    /// Asserts the edges of what shows of an image or a filled shape on a page.
    #[track_caller]
    pub fn has_graphic(&self, page: usize, edges: [f32; 4]) -> &Self {
        let found = self.graphics(page);
        let matches = |own: &[f32; 4]| own.iter().zip(edges).all(|(a, b)| (a - b).abs() < 0.06);
        assert!(found.iter().any(matches), "no {edges:?} in {found:?}");
        self
    }

    /// Asserts each warning's kind, its page (0 for none), and some of its words.
    #[track_caller]
    pub fn warns(&self, expected: &[(WarningKind, usize, &str)]) -> &Self {
        let matches = |(warning, (kind, page, words)): (&Warning, &(WarningKind, usize, &str))| {
            let at = if *page == 0 { Location::Document } else { Location::Page(*page) };
            warning.kind == *kind && warning.location == at && warning.message.contains(words)
        };
        let all = self.warnings.len() == expected.len()
            && self.warnings.iter().zip(expected).all(matches);
        assert!(all, "{:?} are not {expected:?}", self.warnings);
        self
    }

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

    pub fn graphics(&self, page: usize) -> Vec<[f32; 4]> {
        let mut found = Vec::new();
        shown(&self.pages[page - 1].items, Transform::IDENTITY, None, &mut found);
        found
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
