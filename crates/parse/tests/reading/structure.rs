use model::{NoteKind, NumberFormat, Position, Twips};

use super::*;

fn labels(document: &Document) -> Vec<&str> {
    body(document)
        .iter()
        .filter_map(|p| p.label.as_ref())
        .map(|label| document.str(label.text))
        .collect()
}

#[test]
fn lists_count_and_restart() {
    let document = read(
        r"{\*\listtable{\list{\listlevel\levelnfc1{\leveltext\'02\'00.;}\li720\fi-360}
{\listlevel\levelnfc4{\leveltext\'03\'00-\'01;}}\listid7}}{\*\listoverridetable
{\listoverride\listid7\ls1}{\listoverride\listid7{\lfolevel\listoverridestartat\levelstartat5}\ls2}}
\ls1 a\par\ilvl1 b\par c\par\ilvl0 d\par\ilvl1 e\par\ls2\ilvl0 f\par g\par",
    );
    assert_eq!(labels(&document), ["I.", "I-a", "I-b", "II.", "II-a", "V.", "VI."]);
    assert_eq!(document.para_formats[body(&document)[0].format].indent_start, Twips(0));
}

#[test]
fn old_lists_count_and_stored_labels_stand_in() {
    let document = read(
        r"{\*\pn\pnlvlbody\pnlcltr\pnstart2{\pntxta )}}a\par b\par\pard{\listtext 9.\tab}c\par",
    );
    assert_eq!(labels(&document), ["b)", "c)", "9."]);
}

#[test]
fn rows_merge_pad_and_share_formats() {
    let document = read(
        r"\intbl a\cell\cell b\cell\trowd\trgaph50\clmgf\cellx100\clmrg\cellx200
\clpadl7\clpadfl3\cellx300\row c\cell\row",
    );
    let [Block::Table(table), Block::Paragraph(_)] = &document.sections[0].blocks[..] else {
        panic!()
    };
    assert_eq!(table.rows[0].format, table.rows[1].format);
    let cells = &document.row_formats[table.rows[0].format].cells;
    assert_eq!(
        cells.iter().map(|c| (c.right.0, c.padding.left.0, c.padding.top.0)).collect::<Vec<_>>(),
        [(200, 50, 0), (300, 50, 7)]
    );
    assert_eq!(lines(&document), ["a", "b", "c", "", ""]);
}

#[test]
fn tables_nest() {
    let document = read(
        r"\trowd\cellx900\intbl\itap2 in\nestcell{\*\nesttableprops\trowd\cellx400\nestrow}
{\nonesttables\par}\itap1 out\cell\row",
    );
    let Block::Table(outer) = &document.sections[0].blocks[0] else { panic!() };
    let [Block::Table(inner), Block::Paragraph(_)] = &outer.rows[0].cells[0].blocks[..] else {
        panic!()
    };
    assert_eq!(document.row_formats[inner.rows[0].format].cells[0].right, Twips(400));
}

#[test]
fn equal_frames_join() {
    let document = read(r"\posx100\absw500 a\par b\par\pard c\par");
    let [Block::Frame(frame), Block::Paragraph(_)] = &document.sections[0].blocks[..] else {
        panic!()
    };
    assert_eq!((frame.blocks.len(), frame.format.placement.x), (2, Position::Offset(Twips(100))));
}

#[test]
fn sections_inherit_headers_and_reset_formats() {
    let document = read(r"\margl500\pgnlcrm\marglsxn700{\header h}a\sect\sectd b");
    let [first, second] = &document.sections[..] else { panic!() };
    assert_eq!((first.format.margins.left, second.format.margins.left), (Twips(700), Twips(500)));
    assert_eq!(first.format.page_numbers.format, NumberFormat::LowerRoman);
    assert!(first.ends_with_break && second.headers.default.is_some());
}

#[test]
fn notes_know_their_kind_and_mark() {
    let document = read(r"a\chftn{\footnote\chftn one}*{\footnote\ftnalt * two}");
    let notes: Vec<_> =
        document.notes.iter().map(|(_, note)| (note.kind, note.custom_mark)).collect();
    assert_eq!(notes, [(NoteKind::Footnote, false), (NoteKind::Endnote, true)]);
}

#[test]
fn a_row_definition_that_only_starts_like_the_last_is_read() {
    let rows = [
        r"\cellx10",
        r"\cellx10",
        r"\cellx100",
        r"\cellx100\trhdr",
        r"\cellx100",
        r"\cellx100\cellx200",
        r"\b\cellx10",
        r"\b\cellx10",
    ];
    let document = read(&rows.map(|row| format!(r"\plain\trowd{row}\intbl a\cell\row")).concat());
    let Block::Table(table) = &document.sections[0].blocks[0] else { panic!() };
    let formats = table.rows.iter().map(|row| &document.row_formats[row.format]);
    let found: Vec<_> =
        formats.map(|row| (row.cells.last().unwrap().right.0, row.header)).collect();
    assert_eq!(
        found[..6],
        [(10, false), (10, false), (100, false), (100, true), (100, false), (200, false)]
    );
    assert!(runs(&document)[7].1.bold);
}
