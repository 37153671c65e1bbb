//! What must hold for every document. The seed is fixed; `PROPTEST_RNG_SEED` and `PROPTEST_CASES`
//! look further.

mod generate;
mod spell;

use std::{collections::BTreeMap, sync::LazyLock};

use page::{Item, Page};
use proptest::{prelude::*, test_runner::RngSeed};
use rtf2pdf::{Converter, Error, FontOptions, Options, PdfA};
use spell::Spelling;
use text::FontLibrary;

static FONTS: LazyLock<FontLibrary> = LazyLock::new(FontLibrary::bundled);
static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

fn config() -> ProptestConfig {
    let usual = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    match usual.rng_seed {
        RngSeed::Random => ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 500, ..usual },
        RngSeed::Fixed(_) => usual,
    }
}

fn pages(rtf: &str) -> Vec<Page> {
    let (mut warnings, mut pages) = (Default::default(), Vec::new());
    let document = parse::parse(rtf.as_bytes(), &Default::default(), &mut warnings).unwrap();
    layout::lay_out(&document, &FONTS, &Default::default(), &mut pages, &mut warnings).unwrap();
    pages
}

fn letters(items: &[Item]) -> Vec<char> {
    let of_item = |item: &Item| match item {
        Item::Text(run) => run.text.chars().filter(char::is_ascii_lowercase).collect(),
        Item::Group(group) => letters(&group.items),
        _ => Vec::new(),
    };
    items.iter().flat_map(of_item).collect()
}

fn tally(letters: impl IntoIterator<Item = char>) -> BTreeMap<char, usize> {
    let mut counts = BTreeMap::new();
    letters.into_iter().for_each(|letter| *counts.entry(letter).or_default() += 1);
    counts
}

fn spelling() -> impl Strategy<Value = Spelling> {
    any::<[bool; 5]>().prop_map(|[toggles, escapes, reversed, noise, rows_twice]| Spelling {
        toggles,
        escapes,
        reversed,
        noise,
        rows_twice,
    })
}

/// Puts `numbers` in place of the file's own, each at the place that its index picks.
fn with_numbers(rtf: &str, numbers: &[(prop::sample::Index, i32)]) -> String {
    let mut pieces: Vec<String> = rtf.split('\\').map(str::to_owned).collect();
    for (index, number) in numbers {
        let piece = index.get_mut(&mut pieces[2..]);
        let name = piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len());
        let rest = piece[name..].trim_start_matches(|c: char| c == '-' || c.is_ascii_digit());
        *piece = format!("{}{number}{rest}", &piece[..name]);
    }
    pieces.join("\\")
}

#[test]
fn a_note_in_a_merged_cell_at_the_foot_of_a_page_is_printed_once() {
    let rtf = r"{\rtf1\paperh1800\margt100\margb100
\trowd\clvmgf\cellx1700\intbl A{\footnote x\par y\par z}\par B\cell\row
\trowd\trrh900\clvmrg\cellx1700\intbl\cell\row\pard\par}";
    let printed: String = pages(rtf).iter().flat_map(|page| letters(&page.items)).collect();
    assert_eq!(printed, "xyz");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_visible_character_is_printed_once(document in generate::document()) {
        let written = spell::write(&document, Spelling::default());
        let printed = tally(pages(&written.rtf).iter().flat_map(|page| letters(&page.items)));
        prop_assert!(printed == tally(written.letters), "{}", written.rtf);
    }

    #[test]
    fn spelling_does_not_change_the_pages(document in generate::document(), other in spelling()) {
        let [usual, other] = [Spelling::default(), other].map(|way| spell::write(&document, way).rtf);
        let [first, second] = [&usual, &other].map(|rtf| CONVERTER.convert(rtf.as_bytes()).unwrap());
        prop_assert_eq!(second.warnings, []);
        prop_assert!(first.bytes == second.bytes, "{usual}\n\n{other}");
    }

    #[test]
    fn absurd_numbers_and_cuts_never_panic(
        document in generate::document(),
        numbers in prop::collection::vec(
            (any::<prop::sample::Index>(), prop::sample::select(&[0, 1, -1, 45, 31_680, -31_680, i32::MAX, i32::MIN][..])),
            0..60,
        ),
        cut in prop::option::of(any::<prop::sample::Index>()),
    ) {
        let mut rtf = with_numbers(&spell::write(&document, Spelling::default()).rtf, &numbers);
        rtf.truncate(cut.map_or(rtf.len(), |cut| cut.index(rtf.len())));
        let mut options = Options::default();
        (options.pdfua, options.pdfa, options.update_fields) = (true, Some(PdfA::A1b), true);
        let result = CONVERTER.convert_with(rtf.as_bytes(), &options);
        prop_assert!(result.err() != Some(Error::Internal), "{rtf}");
    }
}
