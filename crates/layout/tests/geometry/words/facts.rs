//! What a row can expect of a file.

use std::cell::LazyCell;
use std::fmt::Debug;

use model::{
    Block, DateTime, Document, InlineKind, Paragraph, Warning, Warnings, visit_paragraphs,
};

use crate::harness::{Laid, lay_file_with};

/// The expectations that the file does not meet, and its warnings.
pub fn check(file: &str, expected: &[String]) -> (Vec<String>, Vec<Warning>) {
    let asks = |option: &str| file.contains(&format!(r"{{\*\option {option}}}"));
    let now = DateTime { year: 2001, month: 2, day: 3, hour: 16, minute: 5, second: 6 };
    let options = parse::Options {
        update_fields: asks("update-fields"),
        show_revisions: asks("show-revisions"),
        list_comments: asks("list-comments"),
        now: Some(now),
        ..Default::default()
    };
    let mut warnings = Warnings::default();
    let document = parse::parse(file.as_bytes(), &options, &mut warnings).expect("parses");
    let laid = LazyCell::new(|| lay_file_with(file, &options, Default::default()));
    let (mut unmet, mut warnings) = (Vec::new(), warnings.into_vec());
    for expectation in expected {
        let (subject, value) = expectation.split_once(' ').unwrap_or((expectation, ""));
        let (holds, found) = match of_model(&document, subject) {
            Some(found) if matches!(subject, "text" | "labels") => (found == value, found),
            Some(found) => (contains_phrase(&found, value), found),
            None => {
                warnings.clone_from(&laid.warnings);
                of_pages(&laid, subject, value)
            }
        };
        unmet.extend((!holds).then(|| format!("expected {expectation}, found {found}")));
    }
    (unmet, warnings)
}

/// `size: 2` is not in `size: 24`, nor in `font_size: 2`.
fn contains_phrase(text: &str, phrase: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    text.match_indices(phrase).any(|(at, _)| {
        let runs_on = phrase.ends_with(in_word) && text[at + phrase.len()..].starts_with(in_word);
        !(text[..at].ends_with(in_word) || runs_on)
    })
}

fn paragraphs(blocks: &[Block]) -> Vec<&Paragraph> {
    let mut found = Vec::new();
    visit_paragraphs(blocks, &mut |paragraph| found.push(paragraph));
    found
}

fn of_model(document: &Document, subject: &str) -> Option<String> {
    fn show(value: impl Debug) -> String {
        format!("{value:?}")
    }
    let section = document.sections.last()?;
    let body: Vec<_> = document.sections.iter().flat_map(|one| paragraphs(&one.blocks)).collect();
    let inlines = body.iter().flat_map(|paragraph| &paragraph.inlines);
    let run = inlines
        .clone()
        .rfind(|inline| matches!(inline.kind, InlineKind::Text(_) | InlineKind::Field(_)));
    let format = run.map(|run| document.char_formats[run.format]);
    let mut labels = body.iter().filter_map(|paragraph| paragraph.label.as_deref());
    let row = section.blocks.iter().find_map(|block| match block {
        Block::Table(table) => Some(&document.row_formats[table.rows[0].format]),
        _ => None,
    });
    let frame = section.blocks.iter().find_map(|block| match block {
        Block::Frame(frame) => Some(frame.format),
        _ => None,
    });
    Some(match subject {
        "text" => body.iter().map(|one| document.plain_text(one)).collect::<Vec<_>>().join("¶"),
        "labels" => labels.map(|label| document.str(label.text)).collect::<Vec<_>>().join(" "),
        "label" => show(labels.next_back().map(|one| (one, document.char_formats[one.format]))),
        "inlines" => show(inlines.map(|inline| inline.kind).collect::<Vec<_>>()),
        "char" => show(format),
        "font" => show(format.map(|format| &document.fonts[format.font])),
        "para" => show(&document.para_formats[body[0].format]),
        "row" => show(row.map(|row| model::RowFormat { cells: Vec::new(), ..row.clone() })),
        "cell" => show(row.map(|row| row.cells[0])),
        "frame" => show(frame),
        "section" => show(&section.format),
        "settings" => show(&document.settings),
        "info" => show(&document.info),
        "notes" => show(&document.notes),
        "graphic" => show((&document.graphics, &document.floats)),
        "math" => show(&document.equations),
        _ => return None,
    })
}

fn of_pages(laid: &Laid, subject: &str, value: &str) -> (bool, String) {
    let numbers = |text: &str| text.split(' ').map(|n| n.parse().unwrap()).collect::<Vec<f32>>();
    let any_near = |found: Vec<Vec<f32>>, wanted: &[f32]| {
        let near = |one: &Vec<f32>| one.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 0.06);
        (found.iter().any(near), format!("{found:.2?}"))
    };
    match subject {
        "at" | "x" | "y" | "size" => {
            let (text, wanted) = value.split_once(' ').unwrap();
            let words = laid.words.iter().filter(|word| word.text == text);
            let found = words.map(|word| match subject {
                "at" => vec![word.x, word.y, word.page as f32],
                "x" => vec![word.x],
                "y" => vec![word.y],
                _ => vec![word.size],
            });
            let (holds, found) = any_near(found.collect(), &numbers(wanted));
            (holds, format!("{found} in {}", laid.text(1)))
        }
        "rect" => {
            let edges = laid.rects(1).into_iter().map(|r| vec![r.x, r.y, r.right(), r.bottom()]);
            any_near(edges.collect(), &numbers(value))
        }
        "figure" => {
            any_near(laid.graphics(1).into_iter().map(Vec::from).collect(), &numbers(value))
        }
        "pages" | "order" => {
            let words = laid.words.iter().map(|word| word.text.as_str());
            let pages = (1..=laid.pages.len()).map(|page| laid.text(page));
            let found = match subject {
                "pages" => pages.collect::<Vec<_>>().join(" / "),
                _ => words.collect::<Vec<_>>().join(" "),
            };
            (found.trim() == value, found)
        }
        "rects" => (laid.rects(1).len().to_string() == value, format!("{:?}", laid.rects(1))),
        "warns" => {
            let found: Vec<_> = laid.warnings.iter().map(|warning| &*warning.message).collect();
            let holds = match value {
                "not" => found.is_empty(),
                _ => found.iter().any(|message| message.contains(value)),
            };
            (holds, found.join("; "))
        }
        _ => panic!("no such subject: {subject}"),
    }
}
