//! Draws each `golden/NAME.rtf` from its real PDF, with the bundled fonts only, and compares the
//! pages with the images beside it. `docs/golden-tests.md` describes the workflow.

mod case;

use std::{collections::BTreeSet, fs, path::Path, sync::LazyLock};

use libtest_mimic::{Arguments, Failed, Trial};
use rtf2pdf::{CompareOptions, Converter, FontOptions, PagePictures, Printout};

use case::Case;

const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../golden");
const FAILURES: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/golden");

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

fn main() {
    let names = stems("rtf");
    assert!(!names.is_empty(), "no files in {GOLDEN}");
    let file = |name: String| Trial::test(name.clone(), move || check(&name));
    let mut trials: Vec<_> = names.into_iter().map(file).collect();
    trials.push(Trial::test("harness: every image has its file", every_image_has_its_file));
    trials.push(Trial::test("harness: a small change is noticed", a_small_change_is_noticed));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn stems(extension: &str) -> BTreeSet<String> {
    let paths = fs::read_dir(GOLDEN).unwrap().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .map(|path| path.file_stem().unwrap().to_string_lossy().into_owned())
        .collect()
}

/// The RTF file that an image belongs to: `NAME` for `NAME` and `NAME-2`.
fn owner(image: &str) -> &str {
    let numbered = image.rsplit_once('-').filter(|(_, page)| page.parse::<u32>().is_ok());
    numbered.map_or(image, |(name, _)| name)
}

fn convert(case: &Case) -> Result<Printout, Failed> {
    let pdf = CONVERTER.convert_with(&case.rtf, &case.options)?;
    let kinds: BTreeSet<_> = pdf.warnings.iter().map(|found| found.kind.name().into()).collect();
    if kinds != case.warnings {
        return Err(format!("expected warnings {:?}: {:#?}", case.warnings, pdf.warnings).into());
    }
    Ok(pdf.into())
}

fn check(name: &str) -> Result<(), Failed> {
    if owner(name) != name {
        return Err("a name must not end in what looks like a page number".into());
    }
    let update = std::env::var_os("UPDATE_GOLDEN").is_some();
    let path = |stem: &str| Path::new(GOLDEN).join(format!("{stem}.png"));
    let actual = convert(&Case::read(&Path::new(GOLDEN).join(format!("{name}.rtf")))?)?;
    let stem =
        |number| if actual.page_count() == 1 { name.into() } else { format!("{name}-{number}") };
    let mut surplus: BTreeSet<_> = stems("png").into_iter().filter(|s| owner(s) == name).collect();
    // Pages from the first missing image on count as added.
    let known = (1..=actual.page_count()).map(stem).take_while(|stem| surplus.contains(stem));
    let expected =
        Printout::of_images(known.map(|stem| fs::read(path(&stem))).collect::<Result<_, _>>()?);
    (1..=actual.page_count()).for_each(|number| _ = surplus.remove(&stem(number)));

    let comparison = expected.compare(&actual, &CompareOptions::default())?;
    let mut faults = Vec::new();
    for change in &comparison.changes {
        let (stem, pictures) = (stem(change.new_page.unwrap()), comparison.pictures(change)?);
        keep(&stem, &pictures)?;
        faults.push(change.to_string());
        if update {
            fs::write(path(&stem), pictures.new.unwrap())?;
        }
    }
    for stem in surplus {
        faults.push(format!("{stem}.png has no page"));
        if update {
            fs::remove_file(path(&stem))?;
        }
    }
    if faults.is_empty() {
        return Ok(());
    }
    let advice = if update { "rewritten: look at it, then run again" } else { FAILURES };
    Err(format!("{} ({advice})", faults.join("; ")).into())
}

fn keep(
    stem: &str,
    PagePictures { old, new, difference, .. }: &PagePictures,
) -> Result<(), Failed> {
    fs::create_dir_all(FAILURES)?;
    let files =
        [("expected", old.as_ref()), ("actual", new.as_ref()), ("difference", Some(difference))];
    for (role, file) in files {
        if let Some(file) = file {
            fs::write(Path::new(FAILURES).join(format!("{stem}.{role}.png")), file)?;
        }
    }
    Ok(())
}

fn every_image_has_its_file() -> Result<(), Failed> {
    let (files, mut images) = (stems("rtf"), stems("png"));
    images.retain(|image| !files.contains(owner(image)));
    if images.is_empty() { Ok(()) } else { Err(format!("no RTF file for {images:?}").into()) }
}

fn a_small_change_is_noticed() -> Result<(), Failed> {
    let page = |format: &str| {
        let rtf = format!(r"{{\rtf1{{\colortbl;\red16\green16\blue16;}}\pard{format} i\par}}");
        CONVERTER.convert(rtf.as_bytes())
    };
    let plain = Printout::of_images(vec![page("")?.page_image(1, 96.0)?]);
    let is_same = |format| {
        plain
            .compare(&page(format)?.into(), &CompareOptions::default())
            .map(|found| found.is_same())
    };
    assert!(is_same(r"\li0")?);
    // A third of a pixel, a slightly lighter ink, and a wider page.
    for change in [r"\li5", r"\cf1", r"\paperw12300"] {
        assert!(!is_same(change)?, "{change}");
    }
    Ok(())
}
