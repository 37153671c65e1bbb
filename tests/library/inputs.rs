//! Files as they really come: ordinary ones give the pages of a clean one, damaged ones what can
//! be saved, and others a message that names them.

use rtf2pdf::{Converter, Error, FontOptions, Location, Options, Pdf, WarningKind};

const CLEAN: &str = r"{\rtf1\ansi caf\'e9\par au lait\par}";

fn convert_with(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Pdf, Error> {
    Converter::with_fonts(FontOptions::bundled()).convert_with(bytes.as_ref(), options)
}

fn convert(bytes: impl AsRef<[u8]>) -> Pdf {
    convert_with(bytes, &Options::default()).unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Outlook's wrapping, with literals only and then the end marker.
fn lzfu(rtf: &[u8]) -> Vec<u8> {
    const PRESET_LENGTH: usize = 207;
    let mut file = b"\0\0\0\0\0\0\0\0LZFu\0\0\0\0".to_vec();
    let (whole, rest) = rtf.as_chunks::<8>();
    file.extend(whole.iter().flat_map(|run| [&[0], &run[..]].concat()));
    let end = ((PRESET_LENGTH + rtf.len()) as u16) << 4;
    [&file, &[1 << rest.len()][..], rest, &end.to_be_bytes()].concat()
}

#[test]
fn ordinary_files_give_the_pages_of_a_clean_one() {
    let changed = |from: &str, to: &str| CLEAN.replace(from, to).into_bytes();
    let raw = CLEAN.replace(r"\'e9", "é");
    let files = [
        ("mark", format!("\u{feff}{CLEAN}").into_bytes()),
        ("blank lines", format!("\r\n \n{CLEAN}").into_bytes()),
        ("UTF-16LE", utf16(&format!("\u{feff}{raw}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(&raw, u16::to_le_bytes)),
        ("raw UTF-8", raw.clone().into_bytes()),
        ("raw code page", raw.chars().map(|c| c as u8).collect()),
        ("code page 65001", changed(r" caf\'e9", r"\ansicpg65001 caf\'c3\'a9")),
        ("CR", changed("par ", "par\r")),
        ("LF", changed("lait", "la\nit")),
        ("CRLF", changed(r"\par ", "\\\r\n")),
        ("padding", format!("{CLEAN}\0\0\0\0").into_bytes()),
        ("rubbish", [CLEAN.as_bytes(), b"\r\n\x1a\xff rubbish"].concat()),
        ("no version", changed("rtf1", "rtf")),
        ("urtf", raw.replace("rtf1", "urtf1").into_bytes()),
        ("LZFu", lzfu(CLEAN.as_bytes())),
        ("MELA", [b"\0\0\0\0\0\0\0\0MELA\0\0\0\0", CLEAN.as_bytes()].concat()),
        ("base64", b"e1xydGYxXGFuc2kgY2FmXCdlOVxwYXIgYXUgbGFpdFxwYXJ9\n".to_vec()),
        ("HL7", changed(r"\", r"\E\")),
        ("fractions", changed(" caf", r"\fs24.0\li0.25 caf")),
        ("mail from text", changed(r"\ansi", r"\ansi\fromtext")),
        ("mail from HTML", changed(" caf", r"\fromhtml1{\*\htmltag64 <p>}\htmlrtf{}\htmlrtf0 caf")),
    ];
    let clean = convert(CLEAN);
    for (name, file) in files {
        let pdf = convert(file);
        assert_eq!(pdf.warnings, [], "{name}");
        assert!(pdf.bytes == clean.bytes, "{name}");
    }
}

#[test]
fn damaged_files_keep_their_text_and_say_where() {
    use WarningKind::{Damaged, Truncated};
    let cases = [
        (r"{\rtf1\ansi caf\'e9\par au lait\par", Truncated),
        (r"{\rtf1\ansi {caf\'e9\par au lait\par}", Truncated),
        (r"{\rtf1\ansi caf\'e9}\par au lait\par}", Damaged),
        (r"{\rtf1\ansi\f7 caf\'e9\par au lait\par}", Damaged),
        (r"{\rtf1\ansi{\colortbl;}\cf7 caf\'e9\par au lait\par}", Damaged),
        (r"{\rtf1\ansi{\stylesheet{Normal;}}\s7 caf\'e9\par au lait\par}", Damaged),
        (
            r"{\rtf1\ansi{\*\listoverridetable{\listoverride\listid1\ls1}}\ls7 caf\'e9\par au lait\par}",
            Damaged,
        ),
        (r"{\rtf1\ansi\paperw-99999999999 caf\'e9\par au lait\par}", Damaged),
        (r"{\rtf1\ansi\margl9000\margr9000 caf\'e9\par au lait\par}", Damaged),
        (r"{\rtf1\ansi caf\'e9\par au lait\'\par}", Damaged),
        (r"{\rtf1\ansi caf\'e9\par au lait\par\bin99 }", Truncated),
    ];
    let clean = convert(CLEAN);
    for (file, kind) in cases {
        let pdf = convert(file);
        assert_eq!(pdf.warnings.first().map(|warning| warning.kind), Some(kind), "{file}");
        assert!(matches!(pdf.warnings[0].location, Location::Byte(1..)), "{file}");
        assert!(pdf.bytes == clean.bytes, "{file}");
    }
}

#[test]
fn a_file_cut_anywhere_fails_when_strict() {
    let file = r"{\rtf1{\fonttbl{\f0 Arial;}}{\*\unknown a}\u233?{\pict\bin2 }}}\trowd\cellx99\intbl x\cell\row}";
    let mut options = Options::default();
    options.strict = true;
    for length in r"{\rtf".len()..file.len() {
        let warnings = convert(&file[..length]).warnings;
        assert!(warnings.iter().any(|warning| warning.kind == WarningKind::Truncated), "{length}");
        assert!(matches!(convert_with(&file[..length], &options), Err(Error::Strict(_))));
    }
}

#[test]
fn mail_that_is_only_html_is_reported() {
    let warnings = convert(r"{\rtf1\fromhtml1{\*\htmltag0 <img src=a.png>}}").warnings;
    assert!(warnings[0].kind.is_loss() && warnings[0].message.contains("HTML"));
}

#[test]
fn a_broken_picture_costs_a_box_of_its_size_and_a_warning() {
    let absurd = format!("89504e470d0a1a0a{}", "ff".repeat(40));
    let text: String =
        "data:image/png;base64,iVBORw0KGgo".bytes().map(|b| format!("{b:02x}")).collect();
    for size in [r"\picwgoal2000\pichgoal2000", r"\picw8\pich8"] {
        let file =
            |data: &str| format!(r"{{\rtf1 Before\par{{\pict\pngblip{size} {data}}}\par After}}");
        for data in [&absurd, &text] {
            let pdf = convert(file(data));
            let kinds: Vec<_> = pdf.warnings.iter().map(|warning| warning.kind).collect();
            assert_eq!(kinds, [WarningKind::ContentLost]);
            assert!(pdf.bytes == convert(file("")).bytes);
        }
    }
}

#[test]
fn other_files_are_named() {
    let files: [(&[u8], &str); 7] = [
        (b"", "empty"),
        (b"PK\x03\x04....[Content_Types].xml", "DOCX"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "DOC"),
        (b"%PDF-1.7", "PDF"),
        (b"\n<!DOCTYPE html>", "HTML"),
        (b"Dear reader,", "plain text"),
        (b"MSH|^~\\&|LAB", "HL7"),
    ];
    for (file, name) in files {
        let message = convert_with(file, &Options::default()).unwrap_err().to_string();
        assert!(message.starts_with("not RTF") && message.contains(name), "{message}");
    }
}
