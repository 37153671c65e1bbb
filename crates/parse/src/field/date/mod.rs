//! Dates and times, written after Word's picture switch.

mod calendar;
mod locale;

use model::{DateTime, Language, NumberFormat};

pub use calendar::Calendar;
use calendar::{Date, Era};
use locale::{List, Locale};

use super::instruction::Instruction;
use crate::field::Fields;
use crate::format::Class;
use crate::parser::Output;

const ARABIC: u16 = 0x01;
const CHINESE: u16 = 0x04;
const ENGLISH: u16 = 0x09;
const FINNISH: u16 = 0x0b;
const HEBREW: u16 = 0x0d;
const JAPANESE: u16 = 0x11;
const KOREAN: u16 = 0x12;
const HINDI: u16 = 0x39;
const TAIWAN: Language = Language(0x0404);
const THAILAND: Language = Language(0x041e);
/// Word allows no longer picture, and each letter may stand for a word.
const LONGEST_PICTURE: usize = 255;

/// What a date shows if it has no picture of its own.
#[derive(Clone, Copy)]
pub enum Usual {
    Short,
    Long,
    Abbreviated,
    Time,
    ShortWithTime,
}

/// Dates that were worked out from the moon's course, which is slow.
pub type Sightings = rustc_hash::FxHashMap<i64, Date>;

pub fn valid([year, month, day, hour, minute, second]: [u16; 6]) -> Option<DateTime> {
    let days = match month {
        2 => 28 + u16::from(calendrical_calculations::gregorian::is_leap_year(year.into())),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let date = (1..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days).contains(&day);
    let [month, day, hour, minute, second] =
        [month, day, hour.min(23), minute.min(59), second.min(59)].map(|part| part as u8);
    date.then_some(DateTime { year, month, day, hour, minute, second })
}

fn primary(language: Language) -> u16 {
    language.0 & 0x3ff
}

fn is_east_asian(language: &Language) -> bool {
    matches!(primary(*language), CHINESE | JAPANESE | KOREAN)
}

impl Fields {
    pub(super) fn date_text(
        &mut self,
        out: &mut Output,
        time: DateTime,
        field: &Instruction,
        usual: Usual,
    ) -> String {
        let chars = out.cx.state.chars;
        let own = out.cx.resolved_format(chars.class_of(' ')).language;
        let own = if own.tag().is_some() { own } else { Language(ENGLISH) };
        let stated = field.switch('@').filter(|picture| !picture.is_empty());
        let picture: String = match stated {
            Some(picture) => picture.chars().take(LONGEST_PICTURE).collect(),
            None => Locale::of(own).picture(usual),
        };
        // A run has a language for each kind of script, and the picture tells which is meant.
        let has_ideographs = picture.chars().any(|c| chars.class_of(c) == Class::EastAsian);
        let east_asian = [own, out.cx.resolved_format(Class::EastAsian).language]
            .into_iter()
            .chain(picture.contains('年').then_some(Language(0x0411)))
            .find(is_east_asian);
        let is_hebrew = match primary(own) {
            HEBREW => true,
            ARABIC => false,
            _ => chars.complex.language.map(primary) == Some(HEBREW),
        };
        let calendar = match ['h', 'u', 's'].map(|letter| field.switch(letter).is_some()) {
            [true, ..] if is_hebrew => Calendar::Hebrew,
            [_, true, _] => Calendar::UmmAlQura,
            [true, ..] => Calendar::Hijri,
            // Word leaves the switch alone in India's other languages.
            [.., true] if matches!(primary(own), HINDI | ENGLISH) => Calendar::Saka,
            _ => Calendar::Gregorian,
        };
        let language = east_asian.filter(|_| has_ideographs).unwrap_or(own);
        let date = calendar.date(time, &mut self.sightings);
        Writer { time, date, calendar, language, east_asian }.write(&picture)
    }
}

struct Writer {
    time: DateTime,
    /// The same day in `calendar`.
    date: Date,
    calendar: Calendar,
    language: Language,
    /// Without it, the letters of eras and of ideographic numbers are ordinary text.
    east_asian: Option<Language>,
}

enum Piece<'a> {
    Literal(&'a str),
    /// One letter, once or several times.
    Run(char, &'a str),
    HalfOfDay,
}

fn pieces(mut rest: &str) -> Vec<Piece<'_>> {
    let mut found = Vec::new();
    while let Some(letter) = rest.chars().next() {
        let starts =
            |word: &&str| rest.get(..word.len()).is_some_and(|h| h.eq_ignore_ascii_case(word));
        let (piece, after) = if let Some(quoted) = rest.strip_prefix('\'') {
            let (literal, after) = quoted.split_once('\'').unwrap_or((quoted, ""));
            (Piece::Literal(literal), after)
        } else if let Some(word) = ["am/pm", "ampm"].into_iter().find(starts) {
            (Piece::HalfOfDay, &rest[word.len()..])
        } else {
            let (run, after) = rest.split_at(rest.len() - rest.trim_start_matches(letter).len());
            (Piece::Run(letter, run), after)
        };
        found.push(piece);
        rest = after;
    }
    found
}

fn padded(number: impl Into<u32>, count: usize) -> String {
    format!("{:0width$}", number.into(), width = count.min(2))
}

fn year(year: u32, count: usize) -> String {
    if count > 2 { year.to_string() } else { padded(year % 100, 2) }
}

fn in_digits(zero: char, text: &str) -> String {
    let digit = |c: char| c.to_digit(10).and_then(|n| char::from_u32(u32::from(zero) + n));
    text.chars().map(|c| digit(c).unwrap_or(c)).collect()
}

/// Letters as numerals, with the mark that tells them from a word.
fn hebrew_numeral(number: u32) -> String {
    let mut letters = NumberFormat::HebrewNumerals.format(number);
    match letters.char_indices().next_back() {
        Some((last @ 1.., _)) => letters.insert(last, '"'),
        _ => letters.push('\''),
    }
    letters
}

impl Writer {
    fn write(&self, picture: &str) -> String {
        let pieces = pieces(picture);
        let has_day = pieces.iter().any(|p| matches!(p, Piece::Run('d' | 'D', r) if r.len() < 3));
        let mut text = String::new();
        for (index, piece) in pieces.iter().enumerate() {
            match *piece {
                Piece::Literal(literal) => text += literal,
                Piece::HalfOfDay => {
                    let half = usize::from(self.time.hour >= 12);
                    text += &Locale::of(self.language).name(List::HalvesOfDay, half);
                }
                Piece::Run('M', run) if run.len() > 2 => {
                    // Finnish and Catalan pictures may spell out what makes the genitive.
                    let is_spelled = text.ends_with("de ")
                        || matches!(pieces.get(index + 1), Some(Piece::Literal(next))
                            if next.starts_with("ta"));
                    text += &self.month(run.len() == 3, has_day && !is_spelled);
                }
                Piece::Run(letter, run) => {
                    let count = run.chars().count();
                    let part = (self.common(letter, count))
                        .or_else(|| self.thai(letter, count))
                        .or_else(|| self.hindi(letter, count))
                        .or_else(|| self.ideographic(letter, count));
                    text += part.as_deref().unwrap_or(run);
                }
            }
        }
        text
    }

    fn month(&self, short: bool, genitive: bool) -> String {
        if let Some(name) = self.calendar.month_name(self.date, primary(self.language)) {
            return name.to_owned();
        }
        let list = match (short, genitive) {
            (true, true) => List::ShortMonthsInDates,
            (true, false) => List::ShortMonths,
            (false, true) => List::MonthsInDates,
            (false, false) => List::Months,
        };
        let name = Locale::of(self.language).name(list, usize::from(self.date.month) - 1);
        // Finnish takes the partitive, which the locale does not list.
        if primary(self.language) == FINNISH && genitive && !short { name + "ta" } else { name }
    }

    fn weekday(&self, language: Language, short: bool) -> String {
        const HIJRI_DAYS: [&str; 7] =
            ["AlAhad", "AlEthnien", "AthTholatha'a", "AlArbia'a", "AlKhamees", "AlJumaa", "AsSabt"];
        if matches!(self.calendar, Calendar::Hijri | Calendar::UmmAlQura)
            && primary(language) == ENGLISH
        {
            return HIJRI_DAYS[calendar::weekday(self.time)].to_owned();
        }
        let list = if short { List::ShortDays } else { List::Days };
        Locale::of(language).name(list, calendar::weekday(self.time))
    }

    fn buddhist_year(&self) -> u32 {
        u32::from(self.time.year) + 543
    }

    fn common(&self, letter: char, count: usize) -> Option<String> {
        let (time, date) = (self.time, self.date);
        let in_letters = self.calendar == Calendar::Hebrew && primary(self.language) == HEBREW;
        Some(match (letter, count) {
            ('y' | 'Y', _) if in_letters => hebrew_numeral(date.year % 1000),
            ('y' | 'Y', _) => year(date.year, count),
            ('b' | 'B', 2..) if primary(self.language) == CHINESE => year(date.year, count),
            ('b' | 'B', 2..) => year(self.buddhist_year(), count),
            ('M', _) => padded(date.month, count),
            ('d' | 'D', 3..) => self.weekday(self.language, count == 3),
            ('d' | 'D', _) if in_letters => hebrew_numeral(date.day.into()),
            ('d' | 'D', _) => padded(date.day, count),
            ('H', _) => padded(time.hour, count),
            ('h', _) => padded((time.hour % 12 + 11) % 12 + 1, count),
            ('m', _) => padded(time.minute, count),
            ('s' | 'S', _) => padded(time.second, count),
            _ => return None,
        })
    }

    /// Thai letters give Thai names and digits, and the Buddhist year, in any language.
    fn thai(&self, letter: char, count: usize) -> Option<String> {
        let month = |list| Locale::of(THAILAND).name(list, usize::from(self.time.month) - 1);
        let text = match (letter, count) {
            ('ว', 3..) => self.weekday(THAILAND, count == 3),
            ('ว', _) => padded(self.time.day, count),
            ('ด', 4..) => month(List::Months),
            ('ด', 3) => month(List::ShortMonths),
            ('ด', _) => padded(self.time.month, count),
            ('ป', 2..) => year(self.buddhist_year(), count),
            ('ช', _) => padded((self.time.hour + 11) % 12 + 1, count),
            ('ม', 2) => padded(self.time.hour, count),
            ('น', 2) => padded(self.time.minute, count),
            ('ท', 2) => padded(self.time.second, count),
            _ => return None,
        };
        Some(in_digits('๐', &text))
    }

    /// In Hindi, these Latin letters give Devanagari digits.
    fn hindi(&self, letter: char, count: usize) -> Option<String> {
        let number = match letter {
            _ if primary(self.language) != HINDI => return None,
            'g' => return Some(in_digits('०', &year(self.date.year, 2 * count))),
            'a' => return Some(in_digits('०', &padded(self.date.day, count))),
            'o' => self.date.month,
            'r' => (self.time.hour + 11) % 12 + 1,
            'i' => self.time.minute,
            'c' => self.time.second,
            _ => return None,
        };
        Some(in_digits('०', &padded(number, 2)))
    }

    fn ideographic(&self, letter: char, count: usize) -> Option<String> {
        let language = self.east_asian?;
        let era = Era::of(self.time, language);
        let counted = |number: u32| match primary(language) {
            CHINESE => NumberFormat::ChineseCounting.format(number),
            _ => NumberFormat::JapaneseCounting.format(number),
        };
        Some(match (letter, count, era) {
            ('g' | 'G', _, Some(era)) => era.names[count.min(3) - 1].to_owned(),
            ('g' | 'G', _, None) => String::new(),
            ('e', _, Some(era)) => padded(era.year, count),
            ('e', _, None) => self.time.year.to_string(),
            ('E', 1, Some(era)) => counted(era.year),
            ('E', ..) => NumberFormat::IdeographDigits.format(self.time.year.into()),
            ('O', ..) => counted(self.time.month.into()),
            ('A', ..) => counted(self.time.day.into()),
            ('a', 3.., _) => self.weekday(language, count == 3),
            ('w' | 'W', ..) => self.weekday(language, true),
            _ => return None,
        })
    }
}
