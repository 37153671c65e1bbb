//! Chinese, Japanese and Korean counting: each digit is followed by its power of ten.

pub struct Counting {
    digits: &'static str,
    /// Ten, hundred, thousand and ten thousand.
    powers: [char; 4],
    one: One,
    /// Skipped places are marked with a zero.
    zeros: bool,
}

/// Whether the digit one is written before a power of ten.
enum One {
    Never,
    ExceptInTeens,
    Always,
}

impl Counting {
    pub const JAPANESE: Self =
        Self::new("〇一二三四五六七八九", ['十', '百', '千', '万'], One::Never, false);
    pub const JAPANESE_LEGAL: Self =
        Self::new("〇壱弐参四伍六七八九", ['拾', '百', '阡', '萬'], One::Always, false);
    pub const CHINESE: Self =
        Self::new("零一二三四五六七八九", ['十', '百', '千', '万'], One::ExceptInTeens, true);
    pub const SIMPLIFIED_LEGAL: Self =
        Self::new("零壹贰叁肆伍陆柒捌玖", ['拾', '佰', '仟', '萬'], One::Always, true);
    pub const TRADITIONAL_LEGAL: Self =
        Self::new("零壹貳參肆伍陸柒捌玖", ['拾', '佰', '仟', '萬'], One::Always, true);
    pub const KOREAN: Self =
        Self::new("영일이삼사오육칠팔구", ['십', '백', '천', '만'], One::Never, false);

    const fn new(digits: &'static str, powers: [char; 4], one: One, zeros: bool) -> Self {
        Self { digits, powers, one, zeros }
    }

    pub fn write(&self, n: u32) -> Option<String> {
        if n >= 100_000 {
            return None;
        }
        let sign = |digit: u32| self.digits.chars().nth(digit as usize);
        let writes_one = match self.one {
            One::Never => false,
            One::ExceptInTeens => n >= 20,
            One::Always => true,
        };
        let (mut text, mut skipped) = (String::new(), false);
        for place in (0..5).rev() {
            let digit = n / 10u32.pow(place) % 10;
            if digit == 0 {
                skipped = !text.is_empty();
                continue;
            }
            if std::mem::take(&mut skipped) && self.zeros {
                text.extend(sign(0));
            }
            if digit > 1 || writes_one || place == 0 || place == 4 {
                text.extend(sign(digit));
            }
            text.extend(place.checked_sub(1).map(|power| self.powers[power as usize]));
        }
        if n == 0 { sign(0).map(String::from) } else { Some(text) }
    }
}
