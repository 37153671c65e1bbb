//! The script, Fraktur, double-struck, sans-serif and monospaced letters of mathematics.

/// By the number and name of each: its A, its bold A, and letters that Unicode has elsewhere.
const ALPHABETS: [(&str, &str, [char; 2], &str); 5] = [
    ("1", "script", ['𝒜', '𝓐'], "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
    ("2", "fraktur", ['𝔄', '𝕬'], "CℭHℌIℑRℜZℨ"),
    ("3", "double-struck", ['𝔸', '𝔸'], "CℂHℍNℕPℙQℚRℝZℤ"),
    ("4", "sans-serif", ['𝖠', '𝗔'], ""),
    ("5", "monospace", ['𝙰', '𝙰'], ""),
];

pub fn respell(text: &str, alphabet: Option<&str>, bold: bool) -> String {
    let found = ALPHABETS.iter().find(|known| [Some(known.0), Some(known.1)].contains(&alphabet));
    let Some(&(_, _, firsts, exceptions)) = found else { return text.to_owned() };
    let first = firsts[usize::from(bold)];
    let letter = |c: char| {
        let index = match c {
            'A'..='Z' => c as u32 - 'A' as u32,
            'a'..='z' => c as u32 - 'a' as u32 + 26,
            _ => return None,
        };
        let exception = exceptions.split_once(c).filter(|_| first == firsts[0]);
        exception.map_or(char::from_u32(first as u32 + index), |(_, rest)| rest.chars().next())
    };
    text.chars().map(|c| letter(c).unwrap_or(c)).collect()
}

/// How the letters of differentials, and the constants e, i and j, are set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Differentials {
    #[default]
    Italic,
    Upright,
    /// Double-struck, as Unicode shows them.
    AsTyped,
}

impl Differentials {
    pub fn by_code(code: i32) -> Self {
        match code {
            1 => Self::Upright,
            2 => Self::AsTyped,
            _ => Self::Italic,
        }
    }

    /// The ordinary letter that is set for `character`, and whether it is slanted.
    pub fn letter(self, character: char) -> Option<(char, bool)> {
        let index = "ⅅⅆⅇⅈⅉ".chars().position(|own| own == character)?;
        (self != Self::AsTyped).then_some((['D', 'd', 'e', 'i', 'j'][index], self == Self::Italic))
    }
}
