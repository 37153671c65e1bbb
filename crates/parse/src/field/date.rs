//! Dates and times, written after Word's picture switch.

use model::{DateTime, Language};

pub const SHORT: &str = "M/d/yyyy";
pub const TIME: &str = "h:mm AM/PM";

/// A primary language, its months, and its days from Sunday. The first is the default.
const NAMES: [(u16, &str, &str); 7] = [
    (
        0x09,
        "January February March April May June July August September October November December",
        "Sunday Monday Tuesday Wednesday Thursday Friday Saturday",
    ),
    (
        0x07,
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag",
    ),
    (
        0x0c,
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "dimanche lundi mardi mercredi jeudi vendredi samedi",
    ),
    (
        0x0a,
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre \
        diciembre",
        "domingo lunes martes miércoles jueves viernes sábado",
    ),
    (
        0x10,
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre \
        dicembre",
        "domenica lunedì martedì mercoledì giovedì venerdì sabato",
    ),
    (
        0x13,
        "januari februari maart april mei juni juli augustus september oktober november december",
        "zondag maandag dinsdag woensdag donderdag vrijdag zaterdag",
    ),
    (
        0x16,
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro \
        dezembro",
        "domingo segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado",
    ),
];

pub fn valid([year, month, day, hour, minute, second]: [u16; 6]) -> Option<DateTime> {
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match month {
        2 => 28 + u16::from(leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let date = (1..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days).contains(&day);
    let [month, day, hour, minute, second] =
        [month, day, hour.min(23), minute.min(59), second.min(59)].map(|part| part as u8);
    date.then_some(DateTime { year, month, day, hour, minute, second })
}

/// Zeller's congruence, with Sunday as 0.
fn weekday(time: DateTime) -> usize {
    let early = usize::from(time.month < 3);
    let (year, month) =
        (usize::from(time.year) + 400 - early, usize::from(time.month) + 12 * early);
    (usize::from(time.day) + 13 * (month + 1) / 5 + year + year / 4 - year / 100 + year / 400 + 6)
        % 7
}

pub fn format(time: DateTime, picture: &str, language: Language) -> String {
    let (mut text, mut rest) = (String::new(), picture);
    while let Some(letter) = rest.chars().next() {
        if let Some(quoted) = rest.strip_prefix('\'') {
            let (literal, after) = quoted.split_once('\'').unwrap_or((quoted, ""));
            text += literal;
            rest = after;
        } else if rest.get(..5).is_some_and(|head| head.eq_ignore_ascii_case("am/pm")) {
            text += if time.hour < 12 { "AM" } else { "PM" };
            rest = &rest[5..];
        } else {
            let (run, after) = rest.split_at(rest.len() - rest.trim_start_matches(letter).len());
            text += part(time, letter, run.len(), language).as_deref().unwrap_or(run);
            rest = after;
        }
    }
    text
}

fn part(time: DateTime, letter: char, count: usize, language: Language) -> Option<String> {
    let (_, months, days) =
        NAMES.iter().find(|names| names.0 == language.0 & 0x3ff).unwrap_or(&NAMES[0]);
    let name = |names: &str, index| {
        Some(names.split(' ').nth(index)?.chars().take(if count == 3 { 3 } else { 20 }).collect())
    };
    let number = match (letter, count) {
        ('y' | 'Y', 3..) => return Some(time.year.to_string()),
        ('y' | 'Y', _) => return Some(format!("{:02}", time.year % 100)),
        ('M', 3..) => return name(months, usize::from(time.month.saturating_sub(1))),
        ('d' | 'D', 3..) => return name(days, weekday(time)),
        ('M', _) => time.month,
        ('d' | 'D', _) => time.day,
        ('H', _) => time.hour,
        ('h', _) => (time.hour % 12 + 11) % 12 + 1,
        ('m', _) => time.minute,
        ('s' | 'S', _) => time.second,
        _ => return None,
    };
    Some(format!("{number:0width$}", width = count.min(2)))
}
