//! Formats that ask for nothing but glyphs in a row. Most cells of a long table have them, and take
//! a short way through the flow and the painter.

use model::{CharFormat, Document, Id, ParaFormat};

/// Which formats are bare, by their ids. Each is looked at when it is first used.
pub struct BareFormats {
    characters: Vec<Option<bool>>,
    paragraphs: Vec<Option<bool>>,
}

impl BareFormats {
    pub fn new(document: &Document) -> Self {
        Self {
            characters: vec![None; document.char_formats.len()],
            paragraphs: vec![None; document.para_formats.len()],
        }
    }

    /// Whether both formats are bare.
    pub fn include(
        &mut self,
        document: &Document,
        paragraph: Id<ParaFormat>,
        characters: Id<CharFormat>,
    ) -> bool {
        *self.characters[characters.index()]
            .get_or_insert_with(|| is_bare_character(&document.char_formats[characters]))
            && *self.paragraphs[paragraph.index()]
                .get_or_insert_with(|| is_bare_paragraph(&document.para_formats[paragraph]))
    }
}

/// These two list what does no harm, so a field that is added to a format takes the long way.
fn is_bare_character(format: &CharFormat) -> bool {
    let CharFormat { font, size, bold, italic, color, kerning, language, style, .. } = *format;
    let bare = CharFormat::default();
    *format == CharFormat { font, size, bold, italic, color, kerning, language, style, ..bare }
}

fn is_bare_paragraph(format: &ParaFormat) -> bool {
    let mut bare = ParaFormat::default();
    macro_rules! allow {
        ($($field:ident)*) => { $(bare.$field = format.$field;)* };
    }
    allow!(align indent_start indent_end indent_first space_before space_after line_spacing style);
    allow!(keep_together keep_with_next widow_control hyphenate hanging_punctuation off_grid);
    allow!(space_around_latin space_around_digits whole_grid_cells);
    *format == bare
}
