//! Fonts, images and paints, each stored once and shared by all pages. A resource is named after
//! its object number.

use pdf_writer::{Dict, Name, Ref};

use crate::{Options, file::File, font::Fonts, image::Images, paint::Paints};

pub struct Resources {
    pub fonts: Fonts,
    pub images: Images,
    pub paints: Paints,
}

impl Resources {
    pub fn new(options: &Options) -> Self {
        Self {
            fonts: Fonts::new(options.is_pdf_a1()),
            images: Images::new(options),
            paints: Paints::default(),
        }
    }

    pub fn write(self, file: &mut File) -> Ref {
        let fonts = self.fonts.write(file);
        let id = file.id();
        let mut all = file.pdf.indirect(id).dict();
        list(&mut all, b"Font", &fonts);
        list(&mut all, b"XObject", &self.images.ids);
        list(&mut all, b"ExtGState", &self.paints.states);
        list(&mut all, b"Shading", &self.paints.shadings);
        list(&mut all, b"Pattern", &self.paints.patterns);
        id
    }
}

pub fn list(resources: &mut Dict, kind: &[u8], ids: &[Ref]) {
    if !ids.is_empty() {
        let mut names = resources.insert(Name(kind)).dict();
        for &id in ids {
            names.pair(Name(format!("R{}", id.get()).as_bytes()), id);
        }
    }
}
