//! Merged documents: imported pages, groups and running numbers.

use rtf2pdf::{
    Error, Limit, Limits, MergeOptions, Merger, Options, Pdf, PdfA, PdfFile, Protection,
    WarningKind,
};

use crate::samples::{BLUE, RED, WHITE, letterhead, one_page, read, stream};
use crate::{CONVERTER, Picture, convert, count, inspect, options, texts};

const NUMBERED: &str = r"{\rtf1{\footer Page {\field{\*\fldinst PAGE}} of {\field{\*\fldinst NUMPAGES}}\par}
\pgnrestart\pgnlcrm\pard\outlinelevel0 Head\par\pard see {\field{\*\fldinst PAGEREF b}}\page{\*\bkmkstart b}{\*\bkmkend b}end\par}";

fn merge(options: &Options, merge: MergeOptions, fill: impl FnOnce(&mut Merger)) -> Pdf {
    let mut merger = CONVERTER.merger(options, merge);
    fill(&mut merger);
    merger.finish().unwrap()
}

fn import(file: &[u8], options: &Options) -> Result<Pdf, Error> {
    let mut merger = CONVERTER.merger(options, MergeOptions::default());
    merger.add_pdf(&PdfFile::read(file, &options.limits)?, options, Some("Cover"))?;
    merger.finish()
}

fn add(merger: &mut Merger, groups: &[&str], title: &str) {
    merger.set_groups(groups);
    merger.add(NUMBERED.as_bytes(), &Options::default(), Some(title)).unwrap();
}

/// Each bookmark with its depth, whether it is open, and its page, as poppler reads them.
fn bookmarks(pdf: &Pdf) -> Vec<String> {
    let xml = inspect(&pdf.bytes, "pdftohtml", &["-xml", "-stdout", "-i", "FILE"]);
    let mut depth = 0;
    let item = |line: &str| {
        depth += i32::from(line == "<outline>") - i32::from(line == "</outline>");
        let (page, title) =
            line.strip_prefix("<item page=\"")?.strip_suffix("</item>")?.split_once("\">")?;
        Some(format!("{} {title} {page}", "-".repeat(depth as usize)))
    };
    xml.lines().filter_map(item).collect()
}

#[test]
fn an_imported_page_keeps_its_crop_and_turn() {
    let file = one_page("", "/CropBox[20 10 200 100]/Rotate 90", "1 0 0 rg 20 10 30 40 re f", &[]);
    let page = &Picture::of_pages(&import(&file, &Options::default()).unwrap())[0];
    let red = page.places(|pixel| pixel == RED);
    assert_eq!((page.width, red[0], red[red.len() - 1]), (90, (0, 0), (39, 29)));
}

#[test]
fn filled_fields_stay_and_a_comment_without_a_look_is_a_loss() {
    let look = stream("/BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f");
    let field = "<</Subtype/Widget/Rect[10 80 30 90]/AS/On/AP<</N<</On 5 0 R>>>>>>";
    let hidden = "<</Subtype/Stamp/F 2/Rect[100 0 200 100]/AP<</N 5 0 R>>>>";
    let pdf = import(
        &one_page("", &format!("/Annots[{field}{hidden}]"), "", &[&look]),
        &Options::default(),
    )
    .unwrap();
    let blue = Picture::of_pages(&pdf)[0].places(|pixel| pixel == BLUE);
    assert_eq!((blue[0], blue[blue.len() - 1], pdf.warnings.len()), ((10, 10), (29, 19), 0));

    let comment = one_page("", "/Annots[<</Subtype/FreeText/Rect[0 0 9 9]/Contents(a)>>]", "", &[]);
    assert_eq!(
        import(&comment, &Options::default()).unwrap().warnings[0].kind,
        WarningKind::ContentLost
    );
}

#[test]
fn a_hidden_layer_stays_hidden() {
    let file = one_page(
        "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[5 0 R]>>>>",
        "/Resources<</Properties<</A 5 0 R/B 6 0 R>>>>",
        "1 0 0 rg /OC/A BDC 0 0 100 100 re f EMC /OC/B BDC 100 0 100 100 re f EMC",
        &["<</Type/OCG/Name(a)>>", "<</Type/OCG/Name(b)>>"],
    );
    let page = &Picture::of_pages(&import(&file, &Options::default()).unwrap())[0];
    assert_eq!((page.at(50, 50), page.at(150, 50)), (WHITE, RED));
}

#[test]
fn pages_that_are_not_selected_leave_nothing_behind() {
    let pdf = import(&letterhead(), &options(|options| options.pages = Some("3".parse().unwrap())))
        .unwrap();
    assert_eq!((pdf.page_count, count(&pdf, "0 0 1 rg"), count(&pdf, "1 0 0 rg")), (1, 1, 0));
}

#[test]
fn a_damaged_or_locked_file_is_refused() {
    let refusal = |file: &[u8]| PdfFile::read(file, &Limits::default()).unwrap_err().to_string();
    let sound = convert(NUMBERED, |_| {}).bytes;
    let mut flipped = sound.clone();
    let data = sound.windows(11).position(|bytes| bytes == b"FlateDecode").unwrap() + 60;
    flipped[data] ^= 0x55;
    let text = String::from_utf8(letterhead()).unwrap();
    for damaged in [
        &sound[..sound.len() * 9 / 10],
        &flipped,
        text.replace("Contents 7", "Contents 9").as_bytes(),
        text.replace("[3 0 R", "[9 0 R").as_bytes(),
        &one_page("", "/Resources<</XObject<</A 9 0 R>>>>", "/A Do", &[]),
    ] {
        assert_eq!(refusal(damaged), "this PDF is damaged");
    }
    let locked = convert(NUMBERED, |options| options.protection = Some(Protection::default()));
    assert_eq!(refusal(&locked.bytes), "this PDF is locked with a password");
    assert_eq!(refusal(b"{}"), "this is not a PDF");
    let mut limits = Limits::default();
    limits.decompressed_bytes = 100;
    assert_eq!(PdfFile::read(&sound, &limits).unwrap_err(), Error::Limit(Limit::DecompressedBytes));
}

#[test]
fn no_standard_is_claimed_for_a_page_that_may_not_meet_it() {
    let at = |level| options(|options| options.pdfa = Some(level));
    let archived = convert(NUMBERED, |options| options.pdfa = Some(PdfA::A2b)).bytes;
    let accessible = options(|options| options.pdfua = true);
    for (file, options) in [
        (&letterhead(), at(PdfA::A2b)),
        (&archived, at(PdfA::A1b)),
        (&archived, accessible.clone()),
    ] {
        assert!(matches!(import(file, &options), Err(Error::Conflict { .. })));
    }
    assert_eq!(import(&archived, &at(PdfA::A3b)).unwrap().page_count, 2);
    for mut options in [at(PdfA::A2b), accessible] {
        options.letterhead = Some(read(&letterhead()));
        assert!(matches!(options.check(), Err(Error::Conflict { .. })));
        options.letterhead = Some(read(&archived));
        assert_eq!(options.check(), Ok(()));
    }
}

#[test]
fn each_merged_letter_begins_on_the_letterhead_s_first_page() {
    let options = options(|options| options.letterhead = Some(read(&letterhead())));
    let pdf = merge(&options, MergeOptions::default(), |merger| {
        ["a", "b"].iter().for_each(|title| add(merger, &[], title))
    });
    let tops: Vec<_> = Picture::of_pages(&pdf).iter().map(|page| page.at(5, 5)).collect();
    assert_eq!((tops, count(&pdf, "1 0 0 rg")), (vec![RED, BLUE, RED, BLUE], 1));
}

#[test]
#[ignore = "needs poppler"]
fn bookmarks_and_contents_nest_and_numbers_run_through() {
    let mut how = MergeOptions::default();
    (how.contents, how.continue_page_numbers) = (true, true);
    let figure =
        read(&convert(r"{\rtf1 Plot\par\pard\pagebb\outlinelevel0 Legend\par}", |_| {}).bytes);
    let pdf = merge(&Options::default(), how, |merger| {
        add(merger, &["Tables", "Safety"], "T1");
        add(merger, &["Tables", "Safety"], "T2");
        merger.set_groups(&["Figures"]);
        merger.add_pdf(&figure, &Options::default(), Some("F1")).unwrap();
        add(merger, &[], "End");
    });
    let expected = [
        "- Contents 1",
        "- Tables 2",
        "-- Safety 2",
        "--- T1 2",
        "---- Head 2",
        "--- T2 4",
        "---- Head 4",
        "- Figures 6",
        "-- F1 6",
        "--- Legend 7",
        "- End 8",
        "-- Head 8",
    ];
    assert_eq!(bookmarks(&pdf), expected);
    // Groups are open, and documents closed.
    assert_eq!(
        (count(&pdf, "/PageMode/UseOutlines"), count(&pdf, "/Count -1"), count(&pdf, "/Count 8")),
        (1, 4, 1)
    );

    let pages = texts(&pdf);
    let contents = pages[0].replace('.', " ").split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(contents, "Contents Tables 2 Safety 2 T1 2 T2 4 Figures 6 F1 6 End 8");
    assert_eq!(pages[3..5], ["Page 4 of 9 Head see 5", "Page 5 of 9 end"]);
    assert_eq!(pages[8], "Page 9 of 9 end");
}

#[test]
#[ignore = "needs poppler"]
fn several_pages_of_contents_count_once_in_the_numbers() {
    let mut how = MergeOptions::default();
    (how.contents, how.continue_page_numbers) = (true, true);
    let pages = texts(&merge(&Options::default(), how, |merger| {
        (1..=60).for_each(|number| add(merger, &[], &format!("T{number}")));
    }));
    let contents = pages[..2].join(" ").replace('.', " ");
    let words: Vec<_> = contents.split_whitespace().collect();
    assert_eq!((&words[1..3], &words[119..]), (&["T1", "3"][..], &["T60", "121"][..]));
    assert_eq!([&pages[2], &pages[121]], ["Page 3 of 122 Head see 4", "Page 122 of 122 end"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_selection_counts_through_the_documents() {
    let pdf = merge(&Options::default(), MergeOptions::default(), |merger| {
        merger.select("2-3".parse().unwrap());
        ["a", "b"].iter().for_each(|title| add(merger, &[], title));
    });
    assert_eq!(texts(&pdf), ["Page ii of 2 end", "Page i of 2 Head see ii"]);
}

#[test]
#[ignore = "needs poppler"]
fn links_and_named_bookmarks_of_an_imported_file_still_lead_there() {
    let file = one_page(
        "/Outlines<</First<</Title(Part)/First 5 0 R>>>>/Names<</Dests<</Kids[6 0 R]>>>>",
        "/Annots[<</Subtype/Link/Rect[0 0 9 9]/A<</S/URI/URI(https://example.org/)>>>>]",
        "",
        &[
            r"<</Title(A\204B)/A<</S/GoTo/D(here)>>/Next 5 0 R>>",
            "<</Names[(here)<</D[3 0 R/XYZ 5 60 0]>>]>>",
        ],
    );
    let pdf = import(&file, &Options::default()).unwrap();
    assert_eq!(bookmarks(&pdf), ["- Cover 1", "-- Part 1", "--- A—B 1"]);
    assert_eq!(count(&pdf, "/XYZ 5 60 null"), 2);
    assert!(inspect(&pdf.bytes, "pdfinfo", &["-url", "FILE"]).contains("https://example.org/"));
}
