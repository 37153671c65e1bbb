//! Reads small documents and checks the resolved values.

mod code_pages;
mod damage;
mod dates;
mod fields;
mod formulas;
mod graphics;
mod linked;
mod mail;
mod pasted;
mod rare_words;
mod shortcuts;
mod structure;
mod styles;
mod text;
mod wrappings;

use model::{Block, CharFormat, Document, InlineKind, Paragraph, Warning, Warnings};
use rtf2pdf_parse::{Error, Options, parse};

fn try_read(bytes: &[u8], options: &Options) -> Result<(Document, Vec<Warning>), Error> {
    let mut warnings = Warnings::default();
    parse(bytes, options, &mut warnings).map(|document| (document, warnings.into_vec()))
}

/// Reads a body that must give no warning.
fn read_with(body: &str, options: &Options) -> Document {
    let (document, warnings) = try_read(format!("{{\\rtf1 {body}}}").as_bytes(), options).unwrap();
    assert_eq!(warnings, []);
    document
}

fn read(body: &str) -> Document {
    read_with(body, &Options::default())
}

fn paragraphs(blocks: &[Block]) -> Vec<&Paragraph> {
    let mut found = Vec::new();
    model::visit_paragraphs(blocks, &mut |paragraph| found.push(paragraph));
    found
}

fn body(document: &Document) -> Vec<&Paragraph> {
    document.sections.iter().flat_map(|section| paragraphs(&section.blocks)).collect()
}

fn lines(document: &Document) -> Vec<String> {
    body(document).into_iter().map(|paragraph| document.plain_text(paragraph)).collect()
}

fn runs(document: &Document) -> Vec<(&str, CharFormat)> {
    let inlines = body(document).into_iter().flat_map(|paragraph| &paragraph.inlines);
    inlines
        .filter_map(|inline| match inline.kind {
            InlineKind::Text(span) => {
                Some((document.str(span), document.char_formats[inline.format]))
            }
            _ => None,
        })
        .collect()
}
