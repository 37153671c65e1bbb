//! Splits RTF into tokens that borrow from the input.

use memchr::memchr3;
use model::Twips;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Open,
    Close,
    Word(&'a [u8], Arg),
    /// A backslash and one character that is no letter.
    Symbol(u8),
    /// `\'hh`.
    Byte(u8),
    BrokenByte,
    /// May hold line ends, which mean nothing.
    Text(&'a [u8]),
    /// The data of `\bin`, and whether all of it is there.
    Binary(&'a [u8], bool),
}

/// A control word's number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Arg(pub Option<i32>);

impl Arg {
    pub fn or(self, default: i32) -> i32 {
        self.0.unwrap_or(default)
    }

    pub fn int(self) -> i32 {
        self.or(0)
    }

    /// A switch is on unless its number is zero.
    pub fn on(self) -> bool {
        self.0 != Some(0)
    }

    pub fn twips(self) -> Twips {
        Twips::clamped(self.int())
    }

    /// A length on the page. Word ignores one beyond its largest paper.
    pub fn on_page(self) -> Option<Twips> {
        (self.int().unsigned_abs() <= 31_680).then(|| self.twips())
    }

    /// A length that cannot be negative.
    pub fn size(self) -> Twips {
        Twips::clamped(self.int().max(0))
    }

    pub fn u8(self) -> u8 {
        self.int().clamp(0, 255) as u8
    }

    pub fn u16(self) -> u16 {
        self.int().clamp(0, 65_535) as u16
    }

    pub fn u32(self) -> u32 {
        self.int().max(0) as u32
    }
}

/// The value of each hexadecimal digit, and 255 for other bytes.
pub static HEX: [u8; 256] = {
    let mut table = [255; 256];
    let mut digit = 0;
    while digit < 16 {
        table[b"0123456789abcdef"[digit] as usize] = digit as u8;
        table[b"0123456789ABCDEF"[digit] as usize] = digit as u8;
        digit += 1;
    }
    table
};

/// The number at the start of the bytes, if there is one, and what follows it.
#[inline]
fn number(bytes: &[u8]) -> (Arg, &[u8]) {
    let (sign, mut rest) = match bytes {
        [b'0'..=b'9', ..] => (1, bytes),
        [b'-', b'0'..=b'9', ..] => (-1, &bytes[1..]),
        _ => return (Arg(None), bytes),
    };
    let mut value = 0i64;
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        value = (value * 10 + i64::from(digit - b'0')).min(i64::from(i32::MAX));
        rest = after;
    }
    (Arg(Some(sign * value as i32)), rest)
}

/// The name of the control word whose number the bytes end with.
fn numbered_word_at_end(bytes: &[u8]) -> Option<&[u8]> {
    let digits = bytes.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let before = &bytes[..bytes.len() - digits];
    let before = before.strip_suffix(b"-").unwrap_or(before);
    let letters = before.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let (before, name) = before.split_at(before.len() - letters);
    (digits > 0 && letters > 0 && before.ends_with(b"\\")).then_some(name)
}

#[derive(Clone)]
pub struct Lexer<'a> {
    bytes: &'a [u8],
    pub at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.bytes.get(self.at).copied()
    }

    pub fn token(&mut self) -> Option<Token<'a>> {
        self.inlined_token()
    }

    /// For the reading loop, where a call for each token would show.
    #[inline(always)]
    pub fn inlined_token(&mut self) -> Option<Token<'a>> {
        loop {
            let byte = self.peek()?;
            self.at += 1;
            return Some(match byte {
                b'\\' => self.control()?,
                b'{' => Token::Open,
                b'}' => Token::Close,
                b'\r' | b'\n' | 0 => continue,
                b'.' | b',' if self.skips_fraction(byte) => continue,
                _ => {
                    let start = self.at - 1;
                    self.advance_to_syntax();
                    Token::Text(&self.bytes[start..self.at])
                }
            });
        }
    }

    /// The next token, if it starts right here with a backslash.
    #[inline]
    pub fn word(&mut self) -> Option<Token<'a>> {
        self.peek().filter(|&byte| byte == b'\\')?;
        self.at += 1;
        self.control()
    }

    fn advance_to_syntax(&mut self) {
        let rest = self.rest();
        self.at += memchr3(b'\\', b'{', b'}', rest).unwrap_or(rest.len());
    }

    #[inline(always)]
    fn control(&mut self) -> Option<Token<'a>> {
        let rest = self.rest();
        let letters = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        if letters == 0 {
            let symbol = *rest.first()?;
            self.at += 1;
            return Some(if symbol == b'\'' { self.byte() } else { Token::Symbol(symbol) });
        }
        let (name, rest) = rest.split_at(letters);
        let (arg, rest) = number(rest);
        self.at = self.bytes.len() - rest.len() + usize::from(rest.first() == Some(&b' '));
        Some(match name {
            b"bin" => self.binary(arg.u32() as usize),
            name => Token::Word(name, arg),
        })
    }

    /// Programs that compute a length print it as they have it, as in `\picw211.667`. But the same
    /// characters can be text, as in `2\b0.5 mg`, and that must not be lost.
    #[cold]
    fn skips_fraction(&mut self, separator: u8) -> bool {
        let Some(word) = numbered_word_at_end(&self.bytes[..self.at - 1]) else { return false };
        let rest = self.rest();
        let (digits, after) = rest.split_at(rest.iter().take_while(|b| b.is_ascii_digit()).count());
        let is_fraction = match word {
            b"u" | b"bin" => false,
            // These switch or choose, so only a whole number makes sense.
            b"b" | b"i" | b"ul" | b"strike" | b"caps" | b"scaps" | b"v" | b"super" | b"sub"
            | b"f" | b"cf" | b"cb" | b"highlight" | b"lang" | b"uc" => {
                separator == b'.' && digits == b"0"
            }
            // A decimal comma, where no text can be meant.
            _ if separator == b',' => {
                word.starts_with(b"pic") || word != b"fs" && after.starts_with(b"\\")
            }
            _ => true,
        };
        let skips = is_fraction && !digits.is_empty();
        if skips {
            self.at += digits.len() + usize::from(after.starts_with(b" "));
        }
        skips
    }

    fn byte(&mut self) -> Token<'a> {
        let mut value = 0;
        for _ in 0..2 {
            while matches!(self.peek(), Some(b'\r' | b'\n')) {
                self.at += 1;
            }
            match self.peek().map(|digit| HEX[usize::from(digit)]) {
                Some(digit @ 0..16) => value = value << 4 | digit,
                _ => return Token::BrokenByte,
            }
            self.at += 1;
        }
        Token::Byte(value)
    }

    fn binary(&mut self, length: usize) -> Token<'a> {
        let rest = self.rest();
        let data = &rest[..length.min(rest.len())];
        self.at += data.len();
        Token::Binary(data, data.len() == length)
    }

    /// Moves to just before the brace that closes the current group.
    pub fn skip_group(&mut self) {
        let mut depth = 0usize;
        loop {
            self.advance_to_syntax();
            if depth == 0 && self.peek() == Some(b'}') {
                return;
            }
            match self.token() {
                Some(Token::Open) => depth += 1,
                Some(Token::Close) => depth -= 1,
                Some(_) => {}
                None => return,
            }
        }
    }
}
