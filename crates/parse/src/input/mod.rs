//! From a file as it comes to the bytes of its RTF.

mod base64;
mod compressed;
pub mod folder;
mod hl7;
mod sniff;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use model::{Exceeded, Limits, Warnings};

use crate::Error;

/// Each system that a report passes through may wrap it once more.
const MOST_WRAPPINGS: usize = 4;

pub struct Input<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The offset of the opening brace.
    pub start: usize,
    /// Raw bytes in the text are known to be UTF-8.
    pub utf8: bool,
}

pub fn prepare<'a>(
    bytes: &'a [u8],
    limits: &Limits,
    warnings: &mut Warnings,
) -> Result<Input<'a>, Error> {
    if bytes.len() as u64 > limits.input_bytes {
        return Err(Exceeded::InputBytes.into());
    }
    let mut input = Input { bytes: Cow::Borrowed(bytes), start: 0, utf8: false };
    let mut unpacked = false;
    for _ in 0..MOST_WRAPPINGS {
        let bytes = &input.bytes;
        let inner = if !unpacked && let Some(rtf) = compressed::unpack(bytes, limits, warnings)? {
            // Packing inside packing would multiply the size each time.
            unpacked = true;
            rtf
        } else if let Some(encoding) = utf16(bytes) {
            input.utf8 = true;
            encoding.decode(bytes).0.into_owned().into_bytes()
        } else if let Some(inner) = hl7::unescape(bytes).or_else(|| base64::decode(bytes)) {
            inner
        } else {
            break;
        };
        input.bytes = Cow::Owned(inner);
    }
    let bytes = &input.bytes;
    input.start = find_start(bytes).ok_or_else(|| Error::NotRtf(sniff::describe(bytes)))?;
    Ok(input)
}

/// What is known of a file that starts with `head`, if it is RTF in no wrapping.
pub fn plain(head: &[u8]) -> Option<Input<'static>> {
    let start = find_start(head).filter(|_| utf16(head).is_none() && !hl7::is_escaped(head))?;
    Some(Input { bytes: Cow::Owned(head[..start].to_vec()), start, utf8: false })
}

fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [b'\t'..=b'{', 0, b'\t'..=b'{', 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, b'\t'..=b'{', 0, b'\t'..=b'{', ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn find_start(bytes: &[u8]) -> Option<usize> {
    let unmarked = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let blank =
        unmarked.iter().take_while(|byte| byte.is_ascii_whitespace() || **byte == 0).count();
    let rest = &unmarked[blank..];
    let word = rest.strip_prefix(b"{")?.trim_ascii_start().strip_prefix(b"\\")?;
    let opens = |name: &&str| {
        word.get(..name.len()).is_some_and(|head| head.eq_ignore_ascii_case(name.as_bytes()))
    };
    ["rtf", "urtf", "pwd"].iter().any(opens).then_some(bytes.len() - rest.len())
}
