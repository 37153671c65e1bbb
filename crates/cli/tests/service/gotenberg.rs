//! Gotenberg's route: by hand, and through the `gotenberg-client` package.

use std::process::Command;

use crate::support::{Answer, Server, TWO_PAGES, client, pages_of, succeed};

const ROUTE: &str = "/forms/libreoffice/convert";

fn send(server: &Server, parts: &[(&str, &str)]) -> Answer {
    server.send_form(ROUTE, parts)
}

#[test]
fn results_are_named_as_gotenberg_names_them() {
    let server = Server::start(&[]);
    let name = |answer: &Answer| answer.header("content-disposition").replace("attachment; ", "");
    let one = send(&server, &[("a.RTF", TWO_PAGES), ("landscape", "false"), ("password", "")]);
    assert_eq!(name(&one), r#"filename="a.RTF.pdf""#);
    assert_eq!(one.header("gotenberg-trace"), "id7");
    let two = send(&server, &[("../a.rtf", TWO_PAGES), ("b/a.rtf", TWO_PAGES)]);
    assert_eq!((&*name(&two), two.header("rtf2pdf-pages")), (r#"filename="id7.zip""#, "4"));
    assert!(two.text().contains("2-a.rtf.pdf") && !two.text().contains("/a.rtf"));
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    let server = Server::start(&[]);
    for part in [
        ("landscape", "true"),
        ("downloadFrom", r#"[{"url":"http://a.invalid/"}]"#),
        ("rotateAngle", "45"),
        ("splitMode", "intervals"),
        ("quality", "0"),
        ("stampSource", "pdf"),
        ("b.pdf", "%PDF-"),
        ("nativePageRanges", "x"),
        ("pdfa", "PDF/A-4"),
        ("merge", "maybe"),
        ("metadata", r#"{"Trapped":"True"}"#),
        ("b.docx", "PK"),
        ("b.rtf", "plain text"),
    ] {
        let answer = send(&server, &[("a.rtf", TWO_PAGES), part]);
        assert_eq!(answer.status(), 400, "{part:?}");
        assert!(answer.text().starts_with(part.0), "{}", answer.text());
    }
    assert_eq!(send(&server, &[("merge", "true")]).status(), 400);
    assert_eq!(send(&server, &[("a.rtf", TWO_PAGES); 1001]).status(), 413);
    assert_eq!(server.post(ROUTE, TWO_PAGES).status(), 415);
    let hook = client().post(server.url(ROUTE)).header("Gotenberg-Webhook-Url", server.url("/"));
    assert_eq!(Answer::of(hook.send("")).status(), 400);
}

#[test]
#[ignore = "needs gotenberg-client from PyPI, and poppler"]
fn the_python_client_works_unchanged() {
    let server = Server::start(&[]);
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/service/python_client.py");
    succeed(Command::new("python3").args([script, &server.url("")]).env("NO_PROXY", "*"));
}

#[test]
fn defaults_and_unknown_fields_change_nothing() {
    let server = Server::start(&[]);
    let fields = "zoom=100 allowPrinting=true allowCopying=true initialView=0 initialPage=1 magnification=0 \
        pageLayout=0 openBookmarkLevels=-1 useTransitionEffects=true nativePdfFormats=true rotateAngle=0 \
        nativeWatermarkColor=8388223 splitUnify=false quality=50 reduceImageResolution=true \
        maxImageResolution=75 password=x somethingNew=1";
    let mut parts: Vec<_> = fields.split(' ').map(|field| field.split_once('=').unwrap()).collect();
    parts.push(("a.rtf", TWO_PAGES));
    assert_eq!(send(&server, &parts).text(), send(&server, &[("a.rtf", TWO_PAGES)]).text());
    assert_eq!(server.get("/version").text(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn picture_settings_take_effect() {
    let server = Server::start(&[]);
    let rtf = include_str!("../command/gradient.rtf");
    let stored = |answer: Answer| ["DCTDecode", "/Width 15"].map(|key| answer.text().contains(key));
    let with =
        |fields: &[(&str, &str)]| stored(send(&server, &[&[("a.rtf", rtf)], fields].concat()));
    let (quality, lossless) = (("quality", "50"), ("losslessImageCompression", "true"));
    let (reduce, resolution) = (("reduceImageResolution", "true"), ("maxImageResolution", "150"));
    assert_eq!([with(&[]), with(&[quality, lossless, resolution])], [[false; 2]; 2]);
    assert_eq!([with(&[quality]), with(&[reduce, resolution])], [[true, false], [false, true]]);
    assert_eq!(stored(server.post("/convert?jpeg-quality=50&max-picture-dpi=150", rtf)), [true; 2]);
    assert_eq!(server.post("/convert?jpeg-quality=0", rtf).status(), 400);
}

#[test]
fn viewer_preferences_rotation_and_empty_pages_are_honoured() {
    let server = Server::start(&[]);
    let book = r"{\rtf1\pard\outlinelevel0 a\par\sect\sectd\sbkodd\pard b\par}";
    let with = |fields: &[(&str, &str)]| send(&server, &[&[("a.rtf", book)], fields].concat());
    for (fields, entry) in [
        (&[("initialView", "2")][..], "/PageMode/UseThumbs"),
        (&[("magnification", "4"), ("zoom", "50")], "/XYZ 0 792 0.5]"),
        (&[("pageLayout", "3"), ("firstPageOnLeft", "true")], "/PageLayout/TwoColumnLeft"),
        (&[("hideViewerMenubar", "true")], "/HideMenubar true"),
        (&[("rotateAngle", "270"), ("rotatePages", "2")], "/Rotate 270"),
        (&[], "/Type/Outlines"),
    ] {
        assert_eq!(with(fields).text().matches(entry).count(), 1, "{entry}");
    }
    assert!(!with(&[("exportBookmarks", "false")]).text().contains("/Outlines"));
    let pages = |skip| with(&[("skipEmptyPages", skip)]).header("rtf2pdf-pages").to_owned();
    assert_eq!(["false", "true"].map(pages), ["3", "2"]);
    assert_eq!(with(&[("allowPrinting", "false")]).status(), 400);
    assert_eq!(with(&[("userPassword", "x"), ("pdfa", "PDF/A-2b")]).status(), 400);
}

#[test]
#[ignore = "needs poppler"]
fn stamps_come_from_the_form_and_never_from_a_path() {
    let server = Server::start(&[]);
    let folder = tempfile::tempdir().unwrap();
    let pages = |parts: &[(&str, &[u8])]| {
        let answer = server.send_form(ROUTE, &[&[("a.rtf", TWO_PAGES.as_bytes())], parts].concat());
        std::fs::write(folder.path().join("out.pdf"), answer.0.body()).unwrap();
        pages_of(&folder.path().join("out.pdf"))
    };
    let options =
        br##"{"points":12,"rotation":0,"position":"br","offset":"-20 20","color":"#008000"}"##;
    let stamped = pages(&[
        ("stampSource", b"text"),
        ("stampExpression", b"PAID"),
        ("stampPages", b"2"),
        ("stampOptions", options),
    ]);
    assert_eq!(stamped, ["Confidential", "Second\n\nPAID"]);
    let native = pages(&[("nativeWatermarkText", b"DRAFT"), ("nativeWatermarkRotateAngle", b"0")]);
    assert!(native.iter().all(|page| page.contains("DRAFT")), "{native:?}");

    let paper = server.post("/convert", r"{\rtf1\par\par Harbour\par}").0.into_body();
    let upright = br#"{"rotation":0,"scale":"1 abs"}"#;
    let marked = pages(&[
        ("watermarkSource", b"pdf"),
        ("watermark=w.pdf", &paper),
        ("watermarkOptions", upright),
    ]);
    assert!(marked.iter().all(|page| page.contains("Harbour")), "{marked:?}");
    let path = folder.path().join("out.pdf");
    let by_path = [
        ("a.rtf", TWO_PAGES),
        ("watermarkSource", "pdf"),
        ("watermarkExpression", path.to_str().unwrap()),
    ];
    assert_eq!(send(&server, &by_path).status(), 400);
}
