//! The tables and settings at the head of a document.

pub mod colors;
pub mod fonts;
pub mod info;
pub mod settings;
pub mod styles;

use model::{Language, Twips};

#[derive(Default)]
pub struct Header {
    pub fonts: fonts::Fonts,
    pub colors: colors::Colors,
    pub styles: styles::Styles,
    pub properties: info::Properties,
    pub stated_code_page: Option<u16>,
    pub east_asian_language: Option<Language>,
    pub widow_control: bool,
    pub hyphenate: bool,
    pub only_endnotes: bool,
    /// Written by Apple's text system.
    pub cocoa: bool,
    /// It is mail that carries its HTML source.
    pub has_html: bool,
    pub last_fit_width: Option<Twips>,
}

impl Header {
    pub fn code_page(&self) -> u16 {
        self.stated_code_page.unwrap_or(crate::text::codepage::WESTERN)
    }
}
