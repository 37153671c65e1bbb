//! `rtf2pdf compare`.

use std::fs;

use serde_json::{Value, json};

use crate::{TWO_PAGES, folder, names, run};

fn letter(body: &str) -> String {
    format!(r"{{\rtf1\paperw6000\paperh4000\margl400\margr400\margt400\margb400 {body}\par}}")
}

/// The exit status and standard output.
fn compare(old: &str, new: &str, flags: &str) -> (i32, String) {
    let folder = folder(&[("old/a.rtf", &letter(old)), ("new/a.rtf", &letter(new))]);
    let (status, output, _) = run(&folder, format!("compare old/a.rtf new/a.rtf {flags}").trim());
    (status, output)
}

fn changes(old: &str, new: &str, flags: &str) -> Vec<Value> {
    let found: Value =
        serde_json::from_str(&compare(old, new, &format!("--json {flags}")).1).unwrap();
    found["changes"].as_array().unwrap().clone()
}

#[test]
fn the_look_decides_and_the_words_are_named() {
    assert_eq!(compare("Mean 54.1", r"{\info{\title T}}{Mean }\'354.1", ""), (0, String::new()));
    let (status, output) = compare(r"Age\page Mean 54.1 SD 3", r"Age\page Mean 54.3 SD 3 (n)", "");
    let lines: Vec<_> = output.lines().collect();
    assert_eq!((status, lines[0], &lines[1][..10]), (1, "a.rtf: 1 page differs", "  page 2: "));
    assert_eq!(lines[2..], ["    Mean [-54.1-]{+54.3+}", "    SD 3 {+(n)+}"]);
    assert_eq!(changes("Mean", r"\b Mean", "")[0]["words"], json!([]));
    assert_eq!(compare("a", "b", "-q"), (1, String::new()));
}

#[test]
fn words_read_as_they_were_written() {
    let row = r"\trowd\cellx900\cellx1800\intbl 12\cell 34\cell\row\pard";
    for (body, words) in [
        (r"\tx999 fi{\b ne} m{\super 2}\tab tab\line next\~one", "fine m2 tab next one"),
        (row, "12 34"),
        (r"\rtlpar\rtlch \u1513?\u1500?\u1493?\u1501? 12 \u1500?\u1498?", "שלום 12 לך"),
        (&row.replace(r"\cellx900", r"\trrh900\cltxbtlr\cellx900"), "12 34"),
    ] {
        assert_eq!(changes("", body, "")[0]["words"][0]["new"], words);
    }
}

#[test]
fn an_added_page_leaves_the_later_ones_unchanged() {
    let pages = |old, new, flags| -> Vec<Value> {
        changes(old, new, flags)
            .iter()
            .map(|page| json!([page["old_page"], page["new_page"]]))
            .collect()
    };
    let (short, long) = (r"a\page b\page c", r"a\page new\page b\page\b c");
    assert_eq!(pages(short, long, "-q"), [json!([null, 2]), json!([3, 4])]);
    assert_eq!(pages(long, short, "-q"), [json!([2, null]), json!([4, 3])]);
    assert_eq!(pages(short, long, "--pages=1-2"), [json!([2, 2])]);
    assert_eq!(compare(short, long, "--pages=9").0, 2);
    assert_eq!(compare("a", r"a\page", "--tolerance=100").0, 1);
}

#[test]
fn a_tolerance_excuses_pixels_and_never_a_word() {
    for (new, flags, status) in [
        (r"\li40 54.1", "--tolerance=0", 1),
        (r"\li40 54.1", "--tolerance=0.01", 1),
        (r"\li40 54.1", "--tolerance=1", 0),
        ("54.3", "--tolerance=1", 1),
        (r"{\colortbl;\red30\green30\blue30;}\cf1 54.1", "--threshold=20", 1),
        (r"{\colortbl;\red30\green30\blue30;}\cf1 54.1", "--threshold=40", 0),
        (r"\paperw6100 54.1", "--threshold=255", 1),
        ("54.1", "--tolerance=101", 2),
    ] {
        assert_eq!(compare("54.1", new, flags).0, status, "{new} {flags}");
    }
}

#[test]
fn a_pattern_lets_its_text_change_and_nothing_else() {
    let old = r"\qc Run 1May2026 by Ann\par\ql\tx2160 1May2026\tab 54.1";
    let new = old.replace("1May", "30September");
    let dates = r"--ignore=\d+[A-Za-z]+\d{4}";
    assert_eq!((compare(old, &new, "").0, compare(old, &new, dates).0), (1, 0));
    let by_another = changes(old, &new.replace("Ann", "Bob"), dates);
    assert_eq!(
        by_another[0]["words"],
        json!([{ "context": "Run by", "old": "Ann", "new": "Bob" }])
    );
    for other in [new.replace("54.1", r"\b 54.1"), old.replace("Ann", r"\ul Ann")] {
        assert_eq!(compare(old, &other, dates).0, 1, "{other}");
    }
    assert_eq!(compare(old, &new, "--ignore=(").0, 2);
}

#[test]
fn a_region_hides_its_pixels_and_its_words() {
    let page = |date: &str| format!(r"\footery300{{\footer\qr {date}\par}}one\page two");
    let (old, new) = (page("1 May"), page("2 June"));
    for (region, status) in [
        ("0,160,300,40", 0),
        ("-100,-40,100,40", 0),
        ("0,-15,106,15mm", 0),
        ("1:0,160,300,40", 1),
        ("0,0,300,160", 1),
        ("0,0,300", 2),
        ("0,0,inf,1", 2),
    ] {
        assert_eq!(compare(&old, &new, &format!("--ignore-region {region}")).0, status, "{region}");
    }
    let found = changes(&old, &new.replace("one", "1"), "--ignore-region=0,-40,300,40");
    assert_eq!(found[0]["words"], json!([{ "context": "", "old": "one", "new": "1" }]));
}

#[test]
fn folders_are_matched_by_name_whatever_the_kind() {
    let (a, b) = (letter("a"), letter("b"));
    let folder = folder(&[
        ("old/t2.rtf", &a),
        ("old/sub/t10.rtf", &a),
        ("old/gone.rtf", &a),
        ("new/t2.RTF", &a),
        ("new/sub/t10.rtf", &b),
        ("new/t10.rtf", &a),
    ]);
    let statuses = |sides: &str| {
        let (status, output, _) = run(&folder, &format!("compare {sides} --json"));
        let file = |line| {
            let file: Value = serde_json::from_str(line).unwrap();
            format!("{} {}", file["name"], file["status"]).replace('"', "").replace(r"\\", "/")
        };
        (status, output.lines().map(file).collect::<Vec<_>>().join(", "))
    };
    let expected = "gone.rtf removed, sub/t10.rtf changed, t2.RTF same, t10.rtf added";
    assert_eq!(statuses("old new"), (1, expected.into()));
    run(&folder, "old --outdir pdf");
    assert_eq!(statuses("pdf new"), (1, expected.replacen("rtf", "pdf", 1)));
    assert_eq!(statuses("pdf new/t2.RTF"), (0, "t2.RTF same".into()));
    // A stale PDF beside a document does not stand in for it.
    fs::copy(folder.path().join("pdf/sub/t10.pdf"), folder.path().join("new/sub/t10.pdf")).unwrap();
    assert_eq!(statuses("pdf/sub new/sub"), (1, "t10.rtf changed".into()));
    run(&folder, "old/sub");
    assert_eq!(statuses("old/sub new/sub"), (1, "t10.pdf same, t10.rtf changed".into()));

    fs::write(folder.path().join("new/t2.RTF"), "words").unwrap();
    let (status, files) = statuses("old new");
    assert!(status == 2 && files.ends_with("changed, t2.RTF error, t10.rtf added"), "{files}");
    assert_eq!((statuses("old nowhere").0, statuses("old/t2.rtf nowhere.rtf").0), (2, 2));
}

/// Another program's page, with a font that it does not hold.
fn foreign(content: &str, objects: &str) -> String {
    format!(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</X 5 0 R>>>>>>endobj
4 0 obj<</Length {}>>\nstream\n{content}\nendstream\nendobj\n5 0 obj{objects}\nendobj\ntrailer<</Root 1 0 R>>\n%%EOF\n",
        content.len()
    )
}

#[test]
fn a_font_that_a_pdf_only_names_is_drawn_and_read() {
    let page =
        |at, text| foreign(&format!("BT/F 12 Tf {at} 50 Td[(Dose)-300({text})]TJ ET"), "<<>>");
    let folder =
        folder(&[("a.pdf", &page(9, "10")), ("b.pdf", &page(9, "70")), ("c.pdf", &page(10, "10"))]);
    assert!(run(&folder, "compare a.pdf b.pdf").1.ends_with("    Dose [-10-]{+70+}\n"));
    assert_eq!(run(&folder, "compare a.pdf c.pdf").0, 1);
}

#[test]
fn the_order_of_drawing_changes_no_word() {
    let page = |words: [(&str, f32); 3]| {
        let shown = words.map(|(text, y)| format!("BT/F 12 Tf 9 {y} Td({text})Tj ET "));
        foreign(&shown.concat(), "<<>>")
    };
    let folder = folder(&[
        ("a.pdf", &page([("foot", 9.0), ("12", 80.0), ("21", 60.0)])),
        ("b.pdf", &page([("12", 81.0), ("21", 60.0), ("foot", 9.5)])),
        ("swapped.pdf", &page([("foot", 9.0), ("21", 80.0), ("12", 60.0)])),
    ]);
    let status = |name| run(&folder, &format!("compare a.pdf {name} --tolerance 5")).0;
    assert_eq!(["b.pdf", "swapped.pdf"].map(status), [0, 1]);
}

#[test]
fn a_pdf_that_cannot_be_trusted_is_no_finding() {
    let stream = |entries, data: &str| {
        format!("<<{entries}/Length {}>>\nstream\n{data}\nendstream", data.len())
    };
    let picture = |entries| foreign("/X Do", &stream(entries, "none"));
    let folder = folder(&[
        ("a.rtf", TWO_PAGES),
        ("text.pdf", "words"),
        (
            "huge.pdf",
            &picture(
                "/Subtype/Image/Width 60000/Height 60000/BitsPerComponent 8/ColorSpace/DeviceGray",
            ),
        ),
        ("jpeg.pdf", &picture("/Subtype/Image/Width 2/Height 2/Filter/DCTDecode")),
        (
            "endless.pdf",
            &foreign("/X Do", &stream("/Subtype/Form/BBox[0 0 9 9]", "/X Do/X Do 0 0 1 1 re f")),
        ),
    ]);
    run(&folder, "a.rtf");
    let whole = fs::read(folder.path().join("a.pdf")).unwrap();
    fs::write(folder.path().join("cut.pdf"), &whole[..whole.len() / 2]).unwrap();
    for (name, cause) in [
        ("text.pdf", "not a PDF"),
        ("cut.pdf", "damaged"),
        ("huge.pdf", "picture pixels"),
        ("jpeg.pdf", "cannot be drawn"),
        ("endless.pdf", "--max-metafile-records"),
    ] {
        let (status, _, error) =
            run(&folder, &format!("compare a.rtf {name} --max-metafile-records 999"));
        assert!(status == 2 && error.contains(name) && error.contains(cause), "{name}: {error}");
    }
    assert_eq!(run(&folder, "compare cut.pdf cut.pdf").0, 2);
}

#[test]
fn the_report_is_one_file_in_which_text_stays_text() {
    let markup = letter("<script>alert(1)</script>");
    let folder =
        folder(&[("old/a&b.rtf", &letter("x")), ("new/a&b.rtf", &markup), ("new/c.rtf", &markup)]);
    assert_eq!(run(&folder, "compare old new --report r.html").0, 1);
    let html = fs::read_to_string(folder.path().join("r.html")).unwrap();
    assert!(html.contains("<ins>&#60;script&#62;alert(1)") && html.contains("a&#38;b.rtf"));
    assert!(!html.contains("<script") && html.contains("was added"));
    assert_eq!(
        (html.matches("src=").count(), html.matches("src=\"data:image/png").count()),
        (3, 3)
    );
    for target in ["new/c.rtf", "nowhere/r.html", "-"] {
        assert_eq!(run(&folder, &format!("compare old new --report {target}")).0, 2);
    }
    assert_eq!(fs::read_to_string(folder.path().join("new/c.rtf")).unwrap(), markup);
}

#[test]
fn an_input_named_compare_still_converts() {
    let (a, b) = (("a.rtf", TWO_PAGES), ("b.rtf", r"{\rtf1 b}"));
    for arguments in ["compare", "-q compare", "compare -o compare.pdf", "compare --json"] {
        let folder = folder(&[("compare", TWO_PAGES)]);
        let (status, output, error) = run(&folder, arguments);
        assert_eq!((status, names(&folder).len(), &error[..]), (0, 2, ""), "{arguments}");
        assert!(output.is_empty() || output.contains(r#""input":"compare""#));
    }
    let documents = folder(&[("compare/c.rtf", TWO_PAGES), a, b]);
    assert_eq!(run(&documents, "compare a.rtf b.rtf --tolerance 0").0, 1);
    let (status, _, error) = run(&documents, "compare a.rtf b.rtf");
    assert!(status == 0 && error.contains("to compare, add"), "{error}");
    assert_eq!(names(documents.path().join("compare")), ["c.pdf", "c.rtf"]);
    assert_eq!(run(&folder(&[("compare/r.html", ""), a, b]), "compare a.rtf b.rtf").0, 1);
}
