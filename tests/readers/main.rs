//! Our PDFs as readers see them. The tests that need another program are ignored by default.

mod archives;
mod economy;
mod embedding;
mod extraction;
mod finishing;
mod fonts;
mod packages;
mod samples;
mod validation;

use std::{fs, process::Command, sync::LazyLock};

use rtf2pdf::{Converter, FontOptions, Options, Pdf};

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

/// Runs a program with `FILE` standing for the PDF, and gives its standard output.
fn inspect(pdf: &[u8], program: &str, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("FILE"), pdf).unwrap();
    let output = Command::new(program).args(arguments).current_dir(&folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    assert!(output.status.success() && output.stderr.is_empty(), "{program}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

fn convert(rtf: &str, set: impl FnOnce(&mut Options)) -> Pdf {
    CONVERTER.convert_with(rtf.as_bytes(), &options(set)).unwrap()
}

/// poppler's words of each page, with single spaces.
fn texts(pdf: &Pdf) -> Vec<String> {
    let all = inspect(&pdf.bytes, "pdftotext", &["-raw", "FILE", "-"]);
    all.split_terminator('\x0c')
        .map(|page| page.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

/// How often `needle` stands in the file outside its compressed streams.
fn count(pdf: &Pdf, needle: &str) -> usize {
    pdf.bytes.windows(needle.len()).filter(|bytes| *bytes == needle.as_bytes()).count()
}

/// A page at one pixel to the point.
struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    fn of(file: Vec<u8>) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes.chunks(frame.color_type.samples()).map(|all| [all[0], all[1], all[2]]);
        Self { width: frame.width as usize, pixels: pixels.collect() }
    }

    fn of_pages(pdf: &Pdf) -> Vec<Self> {
        pdf.page_images(72.0).map(|file| Self::of(file.unwrap())).collect()
    }

    fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.pixels[y * self.width + x]
    }

    /// Where the pixels are that pass `test`.
    fn places(&self, test: impl Fn([u8; 3]) -> bool) -> Vec<(usize, usize)> {
        let found = (0..self.pixels.len()).filter(|&index| test(self.pixels[index]));
        found.map(|index| (index % self.width, index / self.width)).collect()
    }
}
