//! Draws each `golden/NAME.rtf` from its real PDF, with the bundled fonts only, and compares the
//! pages with the images beside it. `docs/golden-tests.md` describes the workflow.

mod case;
mod image;

use std::{collections::BTreeSet, fs, path::Path, sync::LazyLock};

use libtest_mimic::{Arguments, Failed, Trial};
use rtf2pdf::{Converter, FontOptions};

use case::Case;
use image::Image;

const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../golden");
const FAILURES: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/golden");
const DPI: f32 = 96.0;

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

fn draw(case: &Case) -> Result<Vec<Image>, Failed> {
    let pdf = CONVERTER.convert_with(&case.rtf, &case.options)?;
    let kinds: BTreeSet<_> = pdf.warnings.iter().map(|found| found.kind.name().into()).collect();
    if kinds != case.warnings {
        return Err(format!("expected warnings {:?}: {:#?}", case.warnings, pdf.warnings).into());
    }
    pdf.page_images(DPI).map(|png| Image::decode(&png?)).collect()
}

fn check(name: &str) -> Result<(), Failed> {
    if owner(name) != name {
        return Err("a name must not end in what looks like a page number".into());
    }
    let update = std::env::var_os("UPDATE_GOLDEN").is_some();
    let path = |stem: &str| Path::new(GOLDEN).join(format!("{stem}.png"));
    let pages = draw(&Case::read(&Path::new(GOLDEN).join(format!("{name}.rtf")))?)?;
    let mut surplus: BTreeSet<_> = stems("png").into_iter().filter(|s| owner(s) == name).collect();
    let mut faults = Vec::new();
    for (actual, number) in pages.iter().zip(1..) {
        let stem = if pages.len() == 1 { name.into() } else { format!("{name}-{number}") };
        let expected = surplus.remove(&stem).then(|| Image::decode(&fs::read(path(&stem))?));
        if let Some(fault) = compare(&stem, expected.transpose()?, actual)? {
            faults.push(fault);
            if update {
                actual.save(&path(&stem))?;
            }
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

/// Says what is wrong with a page, and leaves pictures of it.
fn compare(stem: &str, expected: Option<Image>, actual: &Image) -> Result<Option<String>, Failed> {
    let keep = |role: &str, image: &Image| {
        fs::create_dir_all(FAILURES)?;
        image.save(&Path::new(FAILURES).join(format!("{stem}.{role}.png")))
    };
    let Some(expected) = expected else {
        keep("actual", actual)?;
        return Ok(Some(format!("{stem}.png is missing")));
    };
    let Some((count, difference)) = expected.difference(actual) else { return Ok(None) };
    keep("expected", &expected)?;
    keep("actual", actual)?;
    keep("difference", &difference)?;
    Ok(Some(format!("{stem}.png differs in {count} pixels")))
}

fn every_image_has_its_file() -> Result<(), Failed> {
    let (files, mut images) = (stems("rtf"), stems("png"));
    images.retain(|image| !files.contains(owner(image)));
    if images.is_empty() { Ok(()) } else { Err(format!("no RTF file for {images:?}").into()) }
}

fn a_small_change_is_noticed() -> Result<(), Failed> {
    let page = |format: &str| {
        let rtf = format!(r"{{\rtf1{{\colortbl;\red16\green16\blue16;}}\pard{format} i\par}}");
        draw(&Case::parse(rtf.into_bytes())?).map(|mut pages| pages.remove(0))
    };
    let plain = page("")?;
    assert!(plain.difference(&page(r"\li0")?).is_none());
    // A third of a pixel, a slightly lighter ink, and a wider page.
    for change in [r"\li5", r"\cf1", r"\paperw12300"] {
        assert!(plain.difference(&page(change)?).is_some(), "{change}");
    }
    Ok(())
}
