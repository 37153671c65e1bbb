//! What must hold for every document. The seed is fixed; `PROPTEST_RNG_SEED` and `PROPTEST_CASES`
//! look further.

mod generate;
mod shown;
mod spell;

use std::{collections::BTreeMap, sync::LazyLock};

use model::{Location, Warning, WarningKind};
use page::Page;
use proptest::{prelude::*, test_runner::RngSeed};
use rtf2pdf::{Converter, Error, FontOptions, Options, PdfA};
use shown::Sight;
use spell::{Fate, Spelling};
use text::FontLibrary;

static FONTS: LazyLock<FontLibrary> = LazyLock::new(FontLibrary::bundled);
static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

/// Few enough cases to run at every step. `.ci/run` asks for more.
fn config() -> ProptestConfig {
    let usual = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    match usual.rng_seed {
        RngSeed::Random => ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 100, ..usual },
        RngSeed::Fixed(_) => usual,
    }
}

fn pages(rtf: &str) -> (Vec<Page>, Vec<Warning>) {
    let (mut warnings, mut pages) = (Default::default(), Vec::new());
    let document = parse::parse(rtf.as_bytes(), &Default::default(), &mut warnings).unwrap();
    layout::lay_out(&document, &FONTS, &Default::default(), &mut pages, &mut warnings).unwrap();
    (pages, warnings.into_vec())
}

/// What is wrong with the pages of a generated document, if anything.
fn unreported_loss(written: &spell::Writer) -> Option<String> {
    /// No more warnings of one kind are kept.
    const MOST_WARNINGS: usize = 50;
    let (pages, warnings) = pages(&written.rtf);
    let of_kind = |kind| warnings.iter().filter(move |warning| warning.kind == kind);
    let warned = |kind, about: &dyn Fn(&Warning) -> bool| {
        of_kind(kind).any(about) || of_kind(kind).count() == MOST_WARNINGS
    };
    let mut printed = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        for (letter, sight) in shown::letters(page) {
            printed.push(letter);
            // The header is warned of on the first page that loses it.
            let repeats = Fate::Repeated.letters().contains(letter);
            let here = |warning: &Warning| {
                warning.message.contains('"')
                    && (repeats || warning.location == Location::Page(index + 1))
            };
            let told = match sight {
                Sight::Shown => true,
                Sight::OffPaper => warned(WarningKind::ContentLost, &here),
                Sight::CutAway => warned(WarningKind::Approximated, &here),
            };
            if !told {
                return Some(format!("{letter} is {sight:?} on page {}", index + 1));
            }
        }
    }
    let printed = tally(printed);
    let header_shows = printed.keys().any(|&letter| Fate::Repeated.letters().contains(letter));
    tally(written.letters.iter().copied()).into_iter().find_map(|(letter, wanted)| {
        let (count, is) = (printed.get(&letter).copied().unwrap_or(0), |fate: Fate| {
            fate.letters().contains(letter)
        });
        let right = if is(Fate::MayBeCut) && count < wanted {
            warned(WarningKind::Approximated, &|warning| warning.message.contains("the text"))
        } else if is(Fate::NeverPrinted) {
            let named =
                warned(WarningKind::ContentLost, &|warning| warning.message.contains("of a note"));
            count == 0 && (named || !header_shows)
        } else {
            is(Fate::Repeated) || count == wanted
        };
        (!right).then(|| format!("{letter} is printed {count} times, not {wanted}: {warnings:?}"))
    })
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
    let printed: String =
        pages(rtf).0.iter().flat_map(shown::letters).map(|found| found.0).collect();
    assert_eq!(printed, "xyz");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_character_shows_once_or_a_warning_names_it(document in generate::document()) {
        let written = spell::write(&document, Spelling::default());
        prop_assert_eq!(unreported_loss(&written), None, "{}", written.rtf);
    }

    #[test]
    fn spelling_does_not_change_the_pages(document in generate::document(), other in spelling()) {
        let [usual, other] = [Spelling::default(), other].map(|way| spell::write(&document, way).rtf);
        let [first, second] = [&usual, &other].map(|rtf| CONVERTER.convert(rtf.as_bytes()).unwrap());
        prop_assert!(second.warnings.iter().all(|warning| warning.kind != rtf2pdf::WarningKind::Damaged));
        prop_assert_eq!(first.warnings, second.warnings);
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
