//! Numbers written with letters, signs or another script's digits.

pub const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";
pub const RUSSIAN: &str = "абвгдежзиклмнопрстуфхцчшщыэюя";
pub const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψω";
pub const STEMS: &str = "甲乙丙丁戊己庚辛壬癸";
pub const BRANCHES: &str = "子丑寅卯辰巳午未申酉戌亥";
pub const AIUEO: &str =
    "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン";
pub const AIUEO_HALF_WIDTH: &str = "ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ";
pub const IROHA: &str = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン";
pub const IROHA_HALF_WIDTH: &str = "ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ";

/// Word stops repeating a letter here too.
const MOST_REPEATS: usize = 30;

pub fn once(letters: &str, n: u32) -> Option<String> {
    letters.chars().nth(n.checked_sub(1)? as usize).map(String::from)
}

pub fn cycle(letters: &str, n: u32) -> Option<String> {
    once(letters, n.checked_sub(1)? % letters.chars().count() as u32 + 1)
}

/// a to z, then aa to zz, and so on.
pub fn repeating(letters: &str, n: u32) -> Option<String> {
    let times = n.checked_sub(1)? as usize / letters.chars().count() + 1;
    cycle(letters, n).filter(|_| times <= MOST_REPEATS).map(|letter| letter.repeat(times))
}

/// One of `count` consecutive characters.
pub fn block(first: char, count: u32, n: u32) -> Option<String> {
    let index = n.checked_sub(1).filter(|&index| index < count)?;
    char::from_u32(u32::from(first) + index).map(String::from)
}

pub fn digits(digits: &str, n: u32) -> Option<String> {
    n.to_string().bytes().map(|digit| digits.chars().nth(usize::from(digit - b'0'))).collect()
}

pub fn roman(mut n: u32) -> Option<String> {
    const VALUES: [u32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    if !(1..=32_767).contains(&n) {
        return None;
    }
    let mut text = String::new();
    for (value, sign) in VALUES.into_iter().zip("M CM D CD C XC L XL X IX V IV I".split(' ')) {
        text += &sign.repeat((n / value) as usize);
        n %= value;
    }
    Some(text)
}

pub fn hebrew(n: u32) -> Option<String> {
    if !(1..10_000).contains(&n) {
        return None;
    }
    let mut text = "ת".repeat(n as usize / 400);
    text.extend(once("קרש", n % 400 / 100));
    match n % 100 {
        // These two avoid spelling a name of God.
        15 => text += "טו",
        16 => text += "טז",
        rest => {
            text.extend(once("יכלמנסעפצ", rest / 10));
            text.extend(once("אבגדהוזחט", rest % 10));
        }
    }
    Some(text)
}
