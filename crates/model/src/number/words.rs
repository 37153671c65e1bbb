//! Numbers spelled out.

fn nth(words: &'static str, index: u32) -> &'static str {
    words.split(' ').nth(index as usize).unwrap_or_default()
}

pub fn capitalized(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

pub fn ordinal(n: u32) -> String {
    let suffix = match (n % 100, n % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{n}{suffix}")
}

pub fn english(n: u32) -> Option<String> {
    const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve \
        thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
    let (head, joint, rest) = match n {
        0..20 => return Some(nth(SMALL, n).to_owned()),
        20..100 => (nth(TENS, n / 10 - 2).to_owned(), '-', n % 10),
        100..1000 => (english(n / 100)? + " hundred", ' ', n % 100),
        1000..1_000_000 => (english(n / 1000)? + " thousand", ' ', n % 1000),
        _ => return None,
    };
    Some(if rest == 0 { head } else { format!("{head}{joint}{}", english(rest)?) })
}

pub fn english_ordinal(n: u32) -> Option<String> {
    const ENDINGS: [(&str, &str); 9] = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
        ("", "th"),
    ];
    let cardinal = english(n)?;
    ENDINGS.iter().find_map(|(from, to)| Some(format!("{}{to}", cardinal.strip_suffix(from)?)))
}

pub fn korean(n: u32) -> Option<String> {
    const TENS: &str = " 열 스물 서른 마흔 쉰 예순 일흔 여든 아흔";
    const UNITS: &str = " 하나 둘 셋 넷 다섯 여섯 일곱 여덟 아홉";
    (1..100).contains(&n).then(|| [nth(TENS, n / 10), nth(UNITS, n % 10)].concat())
}

pub fn thai(n: u32) -> Option<String> {
    const DIGITS: &str = " หนึ่ง สอง สาม สี่ ห้า หก เจ็ด แปด เก้า";
    const POWERS: &str = " สิบ ร้อย พัน หมื่น แสน";
    let word = |place: u32| match (place, n / 10u32.pow(place) % 10) {
        (_, 0) => ["", ""],
        (0, 1) if n > 10 => ["เอ็ด", ""],
        (1, 1) => ["", nth(POWERS, 1)],
        (1, 2) => ["ยี่", nth(POWERS, 1)],
        (_, digit) => [nth(DIGITS, digit), nth(POWERS, place)],
    };
    (1..1_000_000).contains(&n).then(|| (0..6).rev().flat_map(word).collect())
}

pub fn vietnamese(n: u32) -> Option<String> {
    const DIGITS: &str = "không một hai ba bốn năm sáu bảy tám chín mười";
    let head = match n {
        0..=10 => return Some(nth(DIGITS, n).to_owned()),
        11..20 => nth(DIGITS, 10).to_owned(),
        20..100 => format!("{} mươi", nth(DIGITS, n / 10)),
        _ => return None,
    };
    Some(match n % 10 {
        0 => head,
        1 if n > 20 => head + " mốt",
        5 => head + " lăm",
        unit => format!("{head} {}", nth(DIGITS, unit)),
    })
}
