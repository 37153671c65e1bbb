//! The tables and settings at the head of a document.

pub mod colors;
pub mod fonts;
pub mod info;
pub mod settings;
pub mod styles;

use std::mem::take;
use std::rc::Rc;

use model::{Language, Twips};

/// The finished tables, and the settings that only the reading needs.
#[derive(Default)]
pub struct Header {
    pub fonts: fonts::Fonts,
    pub colors: colors::Colors,
    pub styles: styles::Styles,
    pub properties: info::Properties,
    pub stated_code_page: Option<u16>,
    /// The caller's, which overrules the file and its fonts.
    pub chosen_code_page: Option<u16>,
    pub east_asian_language: Option<Language>,
    pub widow_control: bool,
    pub hyphenate: bool,
    /// A page or column break parts a frame in two.
    pub breaks_in_frames: bool,
    pub only_endnotes: bool,
    /// Written by Apple's text system.
    pub cocoa: bool,
    /// It is that of a document inside another.
    pub is_pasted: bool,
    pub booklet_pages: u16,
    pub math: crate::math::Defaults,
    pub last_fit_width: Option<Twips>,
}

/// What a host gets back when a document that was pasted into it ends.
pub struct HostHeader {
    font_numbers: fonts::Numbers,
    rest: Header,
}

/// A table to add to. A pasted document shares its host's until it states its own.
fn own<T: Clone + Default>(table: &mut Rc<T>) -> &mut T {
    if Rc::strong_count(table) > 1 {
        *table = Rc::default();
    }
    Rc::make_mut(table)
}

impl Header {
    /// Makes way for the header of a pasted document. What that leaves unsaid stays as it is.
    pub fn begin_pasted(&mut self) -> HostHeader {
        let rest = Self {
            fonts: Default::default(),
            colors: self.colors.clone(),
            styles: self.styles.shared(),
            properties: take(&mut self.properties),
            ..*self
        };
        (self.cocoa, self.is_pasted) = (false, true);
        HostHeader { font_numbers: self.fonts.begin_pasted(), rest }
    }

    pub fn end_pasted(&mut self, host: HostHeader) {
        self.fonts.end_pasted(host.font_numbers);
        *self = Self { fonts: take(&mut self.fonts), ..host.rest };
    }

    pub fn code_page(&self) -> u16 {
        self.chosen_code_page.or(self.stated_code_page).unwrap_or(crate::text::codepage::WESTERN)
    }
}
