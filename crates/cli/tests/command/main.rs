//! The command as a user runs it.

mod compare;

use std::{
    fs,
    path::Path,
    process::{Command, Output, Stdio},
};

use serde_json::Value;
use tempfile::TempDir;

const TWO_PAGES: &str = r"{\rtf1{\fonttbl{\f0 Verdana;}}\f0 One\page Two\par}";

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn run_with(folder: &TempDir, arguments: &str, stdin: Stdio) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rtf2pdf"));
    command.current_dir(folder).args(arguments.split(' ')).arg("--no-system-fonts");
    command.stdin(stdin).output().unwrap()
}

/// The exit status, standard output and standard error.
fn run(folder: &TempDir, arguments: &str) -> (i32, String, String) {
    let output = run_with(folder, arguments, Stdio::null());
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn names(folder: impl AsRef<Path>) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn pdf(folder: &TempDir, name: &str) -> String {
    String::from_utf8_lossy(&fs::read(folder.path().join(name)).unwrap()).into_owned()
}

#[test]
fn files_and_streams_give_the_same_bytes() {
    let folder = folder(&[("a.rtf", TWO_PAGES)]);
    assert_eq!(run(&folder, "a.rtf"), (0, String::new(), String::new()));
    let piped = run_with(&folder, "-", fs::File::open(folder.path().join("a.rtf")).unwrap().into());
    assert!(piped.stdout.starts_with(b"%PDF-"));
    assert_eq!(piped.stdout, fs::read(folder.path().join("a.pdf")).unwrap());
}

#[test]
fn a_failure_is_one_line_and_spoils_nothing() {
    let folder = folder(&[
        ("a.rtf", "%PDF-1.4"),
        ("a.pdf", "old"),
        ("b.rtf", TWO_PAGES),
        ("cut.rtf", r"{\rtf1 a"),
    ]);
    for (arguments, words) in [
        ("a.rtf", "not RTF"),
        ("none.rtf -o a.pdf", "cannot read"),
        ("b.rtf -o a.pdf --max-pages 1", "--max-pages"),
        ("b.rtf -o a.pdf --pages 3", "the last is 2"),
        ("b.rtf -o b.rtf", "would replace an input"),
        ("b.rtf -o no/b.pdf", "cannot write no/b.pdf: no such folder"),
        ("cut.rtf -o a.pdf --strict", "content was lost"),
    ] {
        let (status, _, error) = run(&folder, arguments);
        assert!(status == 1 && error.contains(words) && error.lines().count() == 1, "{error}");
    }
    assert_eq!(pdf(&folder, "a.pdf"), "old");
    assert_eq!(names(&folder), ["a.pdf", "a.rtf", "b.rtf", "cut.rtf"]);
    assert_eq!(run(&folder, "a.rtf b.rtf -o c.pdf").0, 2);
}

#[test]
fn a_batch_goes_on_after_bad_files_and_clashes() {
    let folder = folder(&[
        ("in/a.rtf", TWO_PAGES),
        ("in/bad.rtf", ""),
        ("in/sub/a.RTF", TWO_PAGES),
        ("a.doc", TWO_PAGES),
    ]);
    let (status, json, _) = run(&folder, "in a.doc --outdir out --json --jobs 1");
    let lines: Vec<Value> = json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(status, 1);
    assert_eq!(lines.iter().map(|line| &line["pages"]).collect::<Vec<_>>(), [2, 0, 2, 0]);
    assert_eq!(lines[2]["output"], "out/sub/a.pdf");
    assert_eq!(lines[3]["error"], "out/a.pdf is already the output of in/a.rtf");
}

#[test]
fn pictures_lose_detail_only_when_asked() {
    let folder = folder(&[("a.rtf", include_str!("gradient.rtf"))]);
    let stored = |arguments: &str| {
        assert_eq!(run(&folder, &format!("{arguments} a.rtf")).0, 0);
        ["DCTDecode", "/Width 15"].map(|key| pdf(&folder, "a.pdf").contains(key))
    };
    assert_eq!(stored("--convert-to pdf"), [false, false]);
    assert_eq!(stored("--jpeg-quality 50"), [true, false]);
    assert_eq!(stored("--max-picture-dpi 150"), [false, true]);
    let both = r#"{"Quality":{"value":"50"},"MaxImageResolution":{"value":150}}"#;
    assert_eq!(stored(&format!("--convert-to pdf:f:{both}")), [true, true]);
    assert_eq!(run(&folder, "--jpeg-quality 101 a.rtf").0, 2);
}

#[test]
fn soffice_command_lines_work() {
    let folder = folder(&[("in/a.rtf", TWO_PAGES)]);
    let format = r#"pdf:writer_pdf_Export:{"SelectPdfVersion":{"type":"long","value":"1"}}"#;
    let arguments = format!(
        "-env:UserInstallation=file:///x --headless --norestore --convert-to {format} in/a.rtf"
    );
    assert_eq!(
        run(&folder, &arguments).1,
        "convert in/a.rtf -> ./a.pdf using filter : writer_pdf_Export\n"
    );
    assert!(pdf(&folder, "a.pdf").contains("<pdfaid:part>1<"));
    assert_eq!(run(&folder, r#"--convert-to pdf:f:{"EncryptFile":{"value":true}} in/a.rtf"#).0, 2);
}

#[test]
fn page_images_are_numbered_and_sized() {
    let folder = folder(&[("a.rtf", TWO_PAGES)]);
    run(&folder, "a.rtf -o all.png");
    run(&folder, "a.rtf -o one.png --pages 2 --dpi 50 --paper 4x6in");
    assert_eq!(names(&folder), ["a.rtf", "all-1.png", "all-2.png", "one.png"]);
    assert_eq!(
        fs::read(folder.path().join("one.png")).unwrap()[16..24],
        [0, 0, 0, 200, 0, 0, 1, 44]
    );
}

#[test]
fn a_package_has_contents_and_bookmarks_or_is_not_written() {
    let folder = folder(&[
        ("a.rtf", TWO_PAGES),
        ("b.rtf", r"{\rtf1 Table 2.1\par}"),
        ("list", "a\tFirst\n"),
    ]);
    let (status, _, notes) =
        run(&folder, "a.rtf b.rtf --merge --toc --number-pages --titles list --pdfa 3b -o all.pdf");
    assert_eq!(status, 0);
    assert!(notes.starts_with("rtf2pdf: b.rtf: warning: not in the list of titles\n"), "{notes}");
    let all = pdf(&folder, "all.pdf");
    let titles = all.split("/Title(").skip(1).filter_map(|rest| rest.split(')').next());
    assert_eq!(titles.collect::<Vec<_>>(), ["Contents", "First", "Table 2.1"]);
    assert_eq!(all.matches("/MediaBox").count(), 4);
    assert!(all.contains("/Subtype/Link") && !all.contains("/URI"));
    assert_eq!(run(&folder, "a.rtf list --merge -o part.pdf").0, 1);
    assert!(!folder.path().join("part.pdf").exists());
}

#[test]
fn fonts_are_explained() {
    let folder = folder(&[("a.rtf", TWO_PAGES)]);
    let (_, table, _) = run(&folder, "fonts a.rtf --substitute Verdana=Arial");
    let line = table.lines().find(|line| line.starts_with("Verdana")).unwrap();
    assert!(
        line.contains("LiberationSans") && line.ends_with("your substitution; laid out as Arial")
    );
}

#[test]
fn an_option_before_a_subcommand_is_wrong_usage() {
    let folder = folder(&[("a.rtf", TWO_PAGES), ("fonts/b.rtf", TWO_PAGES)]);
    let (status, _, error) = run(&folder, "--no-system-fonts fonts a.rtf");
    assert!(status == 2 && error.contains("options go after"), "{error}");
    assert_eq!(names(&folder), ["a.rtf", "fonts"]);
    assert_eq!(run(&folder, "-q ./fonts").0, 0);
    assert_eq!(names(folder.path().join("fonts")), ["b.pdf", "b.rtf"]);
}

#[test]
fn the_code_page_and_stored_dates_can_be_chosen() {
    let dated = r"{\rtf1 {\field{\*\fldinst DATE}{\fldrslt 4 March 2009}} \'c4\'e0}";
    let folder = folder(&[("a.rtf", dated), ("b.rtf", r"{\rtf1 4 March 2009 \u1044?\u1072?}")]);
    run(&folder, "b.rtf");
    for (flags, same) in [
        ("--keep-dates --code-page 1251", true),
        ("--keep-dates", false),
        ("--code-page 1251", false),
    ] {
        assert_eq!(run(&folder, &format!("a.rtf {flags}")).0, 0);
        assert_eq!(pdf(&folder, "a.pdf") == pdf(&folder, "b.pdf"), same, "{flags}");
    }
    assert_eq!(run(&folder, "a.rtf --code-page 1234").0, 2);
}

#[test]
fn a_table_wider_than_the_paper_fails_strictly_unless_it_is_shrunk() {
    let folder =
        folder(&[("a.rtf", r"{\rtf1\trowd\cellx12000\cellx14000\intbl\cell far\cell\row}")]);
    assert_eq!(run(&folder, "a.rtf --strict").0, 1);
    assert_eq!(run(&folder, "a.rtf --strict --shrink-to-fit").0, 0);
}

/// The bookmarks' titles in the order in which the file holds them: each after those below it.
fn bookmarks(folder: &TempDir, name: &str) -> Vec<String> {
    let file = pdf(folder, name);
    let titles = file.split(" R/Title(").skip(1);
    titles.map(|rest| rest.split_once(')').unwrap().0.to_owned()).collect()
}

#[test]
fn a_folder_merges_in_natural_order_and_nests_by_folder_or_list() {
    let named = |name: &str| format!(r"{{\rtf1 {name}\par}}");
    let folder = folder(&[
        ("s/t/t10.rtf", &named("ten")),
        ("s/t/t2.rtf", &named("two")),
        ("cover.rtf", &named("cover")),
        ("list", "0.pdf\tFront\nt2\tSecond\tTables\tSafety\nt10.rtf\t\tTables\n"),
    ]);
    assert_eq!(run(&folder, "cover.rtf -o s/0.pdf").0, 0);
    assert_eq!(run(&folder, "s --merge -o all.pdf").0, 0);
    assert_eq!(bookmarks(&folder, "all.pdf"), ["ten", "two", "t"]);
    let list = format!("\u{feff}{}", fs::read_to_string(folder.path().join("list")).unwrap());
    fs::write(
        folder.path().join("list"),
        Vec::from_iter(list.encode_utf16().flat_map(u16::to_le_bytes)),
    )
    .unwrap();
    let (status, _, errors) = run(&folder, "s --merge --natural-order --titles list -o all.pdf");
    assert!(status == 0 && !errors.contains("warning"), "{errors}");
    assert_eq!(bookmarks(&folder, "all.pdf"), ["Front", "Second", "Safety", "ten", "Tables"]);
}

#[test]
fn a_pdf_that_cannot_be_used_fails_with_its_name() {
    let folder =
        folder(&[("a.rtf", TWO_PAGES), ("cut.pdf", "%PDF-1.4\n1 0 obj"), ("key", "a b\r\n")]);
    assert_eq!(run(&folder, "a.rtf --password-file key -o locked.pdf").0, 0);
    assert_eq!(run(&folder, "a.rtf -o plain.pdf").0, 0);
    for (arguments, complaint) in [
        ("cut.pdf a.rtf --merge", "cut.pdf: this PDF is damaged"),
        ("a.rtf locked.pdf --merge", "locked.pdf: this PDF is locked"),
        ("a.rtf plain.pdf --merge --pdfa", "plain.pdf: this PDF is neither PDF/A-2"),
        ("a.rtf --letterhead cut.pdf", "cut.pdf: this PDF is damaged"),
        ("a.rtf --letterhead plain.pdf --pdfua", "plain.pdf: for PDF/UA"),
    ] {
        let (status, _, errors) = run(&folder, &format!("{arguments} -o out.pdf"));
        assert!(status == 1 && errors.contains(complaint), "{arguments}: {errors}");
    }
    assert!(!folder.path().join("out.pdf").exists());
    assert_eq!(run(&folder, "a.rtf --letterhead plain.pdf -o plain.pdf").0, 1);
}

#[test]
fn passwords_come_from_files_and_not_with_pdfa() {
    let folder = folder(&[("a.rtf", TWO_PAGES), ("key", "secret\n"), ("empty", "\n")]);
    for wrong in [
        "--password-file key --pdfa",
        "--owner-password-file key --pdfa",
        "--password-file empty",
        "--permissions print",
    ] {
        let (status, _, errors) = run(&folder, &format!("a.rtf {wrong}"));
        assert!(status == 2 && !errors.contains("secret"), "{wrong}: {errors}");
    }
    assert_eq!(
        run(&folder, "a.rtf --owner-password-file key --permissions print --fast-web-view").0,
        0
    );
    let file = pdf(&folder, "a.pdf");
    assert!(file.contains("/AESV3") && file.contains("/P -1340") && file.contains("/Linearized 1"));
}

#[test]
#[ignore = "needs qpdf and poppler"]
fn the_manual_s_study_becomes_one_package() {
    let manual = include_str!("../../../../docs/packages.md");
    let block = |number: usize| {
        manual.split("```").nth(2 * number + 1).unwrap().split_once('\n').unwrap().1
    };
    let output = |title: &str| {
        format!(
            r"{{\rtf1{{\header Page \chpgn  of {{\field{{\*\fldinst NUMPAGES}}}}\par}}\qc {title}\page more\par}}"
        )
    };
    let folder = folder(&[
        ("study/figures/f1.rtf", &output("Figure 1")),
        ("study/tables/t1.rtf", &output("Table 1")),
        ("study/tables/t2.rtf", &output("Table 2")),
        ("study/tables/t10.rtf", &output("Table 10")),
        ("cover.rtf", r"{\rtf1 Cover\par}"),
        ("titles.tsv", block(1)),
    ]);
    assert_eq!(run(&folder, "cover.rtf -o study/cover.pdf").0, 0);
    let command = block(2).trim().strip_prefix("rtf2pdf ").unwrap();
    let (status, _, errors) = run(&folder, command);
    assert!(status == 0 && !errors.contains("warning"), "{errors}");

    let inspect = |program: &str, arguments: &str| {
        let output =
            Command::new(program).args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(inspect("qpdf", "--check-linearization study.pdf").contains("no linearization errors"));
    let text = inspect("pdftotext", "-raw -f 9 -l 9 study.pdf -");
    assert!(text.contains("Page 9 of 10") && text.contains("Table 10"), "{text}");
}
