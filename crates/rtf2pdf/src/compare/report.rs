//! Comparisons as one web page. All that comes from a document is escaped.

use std::fmt::{self, Write};

use base64::{display::Base64Display, engine::general_purpose::STANDARD};

use super::{Comparison, PageChange, pair::Pair, printout::Sheet, words::Word};
use crate::{Error, job::guarded};

/// A drawn page adds about 200 kB, and browsers give up on files many times larger than this.
const MOST_DRAWN_PAGES: usize = 400;
const STYLE: &str = include_str!("report.css");

/// One self-contained HTML page with the old page, the new one and their difference side by side.
///
/// Up to 400 changed pages are drawn, shared evenly among the files. The rest have their words.
#[derive(Debug, Clone)]
pub struct ComparisonReport {
    title: String,
    files: Vec<(String, Finding)>,
    same: Vec<String>,
}

#[derive(Debug, Clone)]
enum Finding {
    Changed(Box<Comparison>),
    Note(String),
}

impl ComparisonReport {
    /// One without files.
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), files: Vec::new(), same: Vec::new() }
    }

    /// Adds the comparison of the file with this `name`.
    pub fn add(&mut self, name: &str, comparison: &Comparison) {
        match comparison.is_same() {
            true => self.add_same(name),
            false => self.files.push((name.into(), Finding::Changed(comparison.clone().into()))),
        }
    }

    /// Adds a file that looks the same, without the need to keep its comparison.
    pub fn add_same(&mut self, name: &str) {
        self.same.push(name.into());
    }

    /// Adds a file that was not compared, with the reason.
    pub fn add_note(&mut self, name: &str, note: &str) {
        self.files.push((name.into(), Finding::Note(note.into())));
    }

    /// Draws the changed pages, and gives the page.
    pub fn html(&self) -> Result<String, Error> {
        let mut html = self.opening();
        for (at, ((name, finding), drawn)) in self.files.iter().zip(self.shares()).enumerate() {
            let _ = writeln!(html, r#"<section id="f{at}"><h2>{}</h2>"#, Escaped(name));
            match finding {
                Finding::Changed(comparison) => {
                    guarded(true, || changes(&mut html, comparison, drawn))?
                }
                Finding::Note(note) => _ = writeln!(html, "<p>{}</p>", Escaped(note)),
            }
            html += "</section>\n";
        }
        Ok(html + "</main>\n")
    }

    fn opening(&self) -> String {
        let (title, same) = (Escaped(&self.title), self.same.len());
        let mut html = format!(
            r#"<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{title}</title><style>{STYLE}</style>
<main><h1>{title}</h1><p>Files that look the same: {same} of {}.</p>
<p><label><input type="checkbox" id="large"> Show the pages large, one below the other</label></p><table>
"#,
            same + self.files.len()
        );
        for (at, (name, finding)) in self.files.iter().enumerate() {
            let summary = match finding {
                Finding::Changed(comparison) => comparison.to_string(),
                Finding::Note(note) => note.clone(),
            };
            let (name, summary) = (Escaped(name), Escaped(&summary));
            let _ = writeln!(html, r##"<tr><td><a href="#f{at}">{name}</a><td>{summary}"##);
        }
        html += "</table>\n";
        if same > 0 {
            html += "<details><summary>Files that look the same</summary><ul>";
            self.same.iter().for_each(|name| _ = writeln!(html, "<li>{}", Escaped(name)));
            html += "</ul></details>\n";
        }
        html
    }

    /// How many pages of each file to draw: the first of each, then the second, and so on.
    fn shares(&self) -> Vec<usize> {
        let count = |finding: &Finding| match finding {
            Finding::Changed(comparison) => comparison.changes.len(),
            Finding::Note(_) => 0,
        };
        let mut shares = vec![0; self.files.len()];
        let round =
            |round| (0..self.files.len()).filter(move |&at| count(&self.files[at].1) > round);
        (0..MOST_DRAWN_PAGES).flat_map(round).take(MOST_DRAWN_PAGES).for_each(|at| shares[at] += 1);
        shares
    }
}

fn changes(html: &mut String, comparison: &Comparison, drawn: usize) -> Result<(), Error> {
    for (at, change) in comparison.changes.iter().enumerate() {
        let _ = writeln!(html, "<h3>{change}</h3>");
        words(html, change);
        if at < drawn {
            // Opened for each, so that the time limit, which the comparison kept, cannot end this.
            let pair = comparison.pair(&comparison.open()?, (change.old_page, change.new_page))?;
            figures(html, &pair)?;
        } else {
            *html += "<p>Not drawn, to keep this report small.</p>\n";
        }
    }
    Ok(())
}

fn words(html: &mut String, change: &PageChange) {
    *html += r#"<ul class="words">"#;
    for words in &change.words {
        *html += r#"<li dir="auto">"#;
        for (tag, text) in [("span", &words.context), ("del", &words.old), ("ins", &words.new)] {
            if !text.is_empty() {
                let _ = write!(html, "<{tag}>{}</{tag}> ", Escaped(text));
            }
        }
    }
    *html += "</ul>\n";
}

fn figures(html: &mut String, pair: &Pair) -> Result<(), Error> {
    let pictures = pair.pictures()?;
    let open = |html: &mut String, caption: &str, file: Option<&[u8]>| {
        let _ = write!(html, "<figure><figcaption>{caption}</figcaption><div>");
        if let Some(file) = file {
            let data = Base64Display::new(file, &STANDARD);
            let _ = write!(
                html,
                r#"<img alt="{caption}" loading="lazy" src="data:image/png;base64,{data}">"#
            );
        }
    };
    *html += r#"<div class="pages">"#;
    for (side, (caption, file)) in [("Old", pictures.old), ("New", pictures.new)].iter().enumerate()
    {
        open(html, caption, file.as_deref());
        match &pair.sheets[side] {
            Some(sheet) => text_layer(html, pair, side, sheet),
            None => *html += "<p>No such page</p>",
        }
        *html += "</div></figure>\n";
    }
    open(
        html,
        "Difference: old in red, new in blue, ignored in yellow",
        Some(&pictures.difference),
    );
    *html += "</div></figure></div>\n";
    Ok(())
}

/// Marks the changed words, and lays the text unseen over the picture, to be found and copied.
fn text_layer(html: &mut String, pair: &Pair, side: usize, sheet: &Sheet) {
    let (class, size) = (["old", "new"][side], sheet.size);
    let _ =
        write!(html, r#"<svg class="{class}" viewBox="0 0 {:.1} {:.1}">"#, size.width, size.height);
    for word in pair.changed_words(side) {
        let (at, width, height) = (word.bounds.origin(), word.bounds.width(), word.bounds.height());
        let _ = write!(
            html,
            r#"<rect x="{:.1}" y="{:.1}" width="{width:.1}" height="{height:.1}"/>"#,
            at.x, at.y
        );
    }
    for line in sheet.letters.iter().flat_map(|letters| &letters.lines) {
        for stretch in line.chunk_by(|a, b| a.stretch == b.stretch).filter_map(Word::of) {
            let (bounds, size) = (stretch.bounds, stretch.bounds.height() * 0.8);
            let _ = write!(
                html,
                r#"<text x="{:.1}" y="{:.1}" font-size="{size:.1}" textLength="{:.1}">{}</text>"#,
                bounds.x0,
                bounds.y0 + size,
                bounds.width(),
                Escaped(&stretch.text)
            );
        }
    }
    *html += "</svg>";
}

struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' | '>' | '&' | '"' | '\'' => write!(f, "&#{};", u32::from(c)),
            _ => f.write_char(if c.is_control() { '?' } else { c }),
        })
    }
}
