//! veraPDF's verdict on what claims a standard.

use std::{fs, path::Path, process::Command};

use rtf2pdf::{MergeOptions, Options, Pdf, PdfA};

use crate::economy::{long_document, prose};
use crate::{CONVERTER, convert, options, samples::read};

const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn claiming(standards: &str) -> Options {
    options(|options| {
        options.pdfa = standards.split('+').find_map(|standard| standard.parse::<PdfA>().ok());
        options.pdfua = standards.contains("ua1");
    })
}

fn verdict(folder: &Path) -> String {
    let output = Command::new("java")
        .arg(format!("{HERE}/readers/Validate.java"))
        .arg(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// On a letterhead, watermarked, linearized, with contents and, where it may, an imported cover.
fn package(standards: &str) -> Pdf {
    let mut options = claiming(standards);
    let level = options.pdfa.or(Some(PdfA::A2b));
    let paper = read(&convert(r"{\rtf1\qr Harbour\par}", |options| options.pdfa = level).bytes);
    (options.letterhead, options.watermark, options.fast_web_view) =
        (Some(paper.clone()), Some("草稿 COPY".into()), true);
    let mut additions = MergeOptions::default();
    (additions.contents, additions.number_pages, additions.continue_page_numbers) =
        (true, true, true);
    let mut merger = CONVERTER.merger(&options, additions);
    if !options.pdfua {
        merger.add_pdf(&paper, &options, None).unwrap();
    }
    merger.set_groups(&["Tables"]);
    let row = |merge: &str| format!(r"\trowd{merge}\cellx2000\intbl a\cell\row ");
    let table = format!(
        r"{{\rtf1 Table 1{{\footnote n}}\par{}{}{}\pard\par}}",
        row(r"\clvmgf"),
        row(r"\clvmrg"),
        row("")
    );
    merger.add(table.as_bytes(), &options, None).unwrap();
    merger.finish().unwrap()
}

#[test]
#[ignore = "needs Java, with veraPDF on its CLASSPATH"]
fn verapdf_accepts_every_golden_file_and_a_package_under_every_standard() {
    let folder = tempfile::tempdir().unwrap();
    let mut checks = 0;
    let mut save = |name: &str, standards: &str, pdf: Pdf| {
        checks += standards.split('+').count();
        fs::write(folder.path().join(format!("{name}.{standards}.pdf")), pdf.bytes).unwrap();
    };
    for path in
        fs::read_dir(format!("{HERE}/../golden")).unwrap().map(|entry| entry.unwrap().path())
    {
        let Some(name) = path.file_name().unwrap().to_str().unwrap().strip_suffix(".rtf") else {
            continue;
        };
        for standards in ["1b", "2b", "3b+ua1"] {
            save(
                name,
                standards,
                CONVERTER.convert_with(&fs::read(&path).unwrap(), &claiming(standards)).unwrap(),
            );
        }
    }
    for standards in ["1b", "2b", "3b", "ua1", "1b+ua1", "2b+ua1"] {
        save("package", standards, package(standards));
        let long = [prose("Arial", 8), prose("Verdana", 8), long_document()];
        for (rtf, name) in long.iter().zip(["copied", "fitted", "scan"]) {
            save(
                name,
                standards,
                CONVERTER.convert_with(rtf.as_bytes(), &claiming(standards)).unwrap(),
            );
        }
    }
    // The validator must notice a file that is no PDF/A.
    save("~plain", "2b", convert(r"{\rtf1 a}", |_| {}));
    let verdict = verdict(folder.path());
    let (plain, others): (Vec<_>, Vec<_>) =
        verdict.lines().partition(|line| line.starts_with("~plain"));
    assert!(!plain.is_empty());
    assert_eq!(others, [format!("{checks} checks")]);
}
