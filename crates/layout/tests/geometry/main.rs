//! Lays out small documents and asserts positions in points.
//!
//! Unless a test says otherwise the paper is 280 by 160 pt with margins of 20 pt, and the text is
//! 10 pt Courier New on lines of exactly 12 pt: 39 characters of 6.001 pt to a line, 10 lines to a
//! page, and the baseline 9.6 pt below a line's top.

mod breaks;
mod compat;
mod computed;
mod equations;
mod fields;
mod floats;
mod harness;
mod lines;
mod losses;
mod notes;
mod pagination;
mod paragraphs;
mod passes;
mod rare_formats;
mod rare_words;
mod scripts;
mod sections;
mod short_way;
mod tables;
mod text_boxes;
mod whole_files;
mod words;
