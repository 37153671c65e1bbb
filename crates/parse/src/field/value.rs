//! Works out what a field prints.

use std::mem::take;

use model::{FieldKind, NumberFormat};

use super::date::Usual;
use super::instruction::Instruction;
use crate::field::Fields;
use crate::format::character::Bytes;
use crate::parser::Output;
use crate::text::codepage;

impl Fields {
    pub(super) fn print_value(&mut self, out: &mut Output, field: &Instruction, stored: &str) {
        if let Some(kind) = self.page_kind(out, field) {
            let field = self.switched_field(out, kind, field, stored);
            return out.put_field(field);
        }
        match field.name.as_str() {
            "SYMBOL" => self.print_symbol(out, field),
            "EQ" => crate::math::print_field(out, &field.rest),
            "TOC" if out.cx.options.update_fields => self.print_contents(out, field),
            "INDEX" if out.cx.options.update_fields => self.print_index(out, field),
            _ if field.is_form() => take(&mut self.form).print(out, &field.name),
            "INCLUDEPICTURE" | "IMPORT" => self.pictures.print(out, field.argument(0)),
            "SET" | "ASK" => {
                let is_stated = field.name == "SET" && stored.is_empty();
                self.assign_bookmark(
                    out,
                    field.argument(0),
                    if is_stated { field.argument(1) } else { stored },
                )
            }
            "INCLUDETEXT" | "INCLUDE" | "LINK" => {
                out.include(field.linked_file(), field.linked_part())
            }
            _ => {
                let value = self.text_value(out, field).map(|text| field.styled(text));
                if (value.is_none() || field.name == "MERGEFIELD")
                    && let Some(code) = out.cx.code()
                {
                    code.has_unknown |= stored.is_empty();
                }
                out.text(value.as_deref().unwrap_or(stored));
            }
        }
    }

    fn page_kind(&mut self, out: &mut Output, field: &Instruction) -> Option<FieldKind> {
        Some(match field.name.as_str() {
            "PAGE" => FieldKind::Page,
            "NUMPAGES" => FieldKind::PageCount,
            "SECTION" => FieldKind::Section,
            "SECTIONPAGES" => FieldKind::SectionPageCount,
            "PAGEREF" => FieldKind::PageOf(out.cx.name(field.argument(0))),
            "REF" if self.follows_bookmark(out, field) => {
                self.text_of_bookmark(out, field.argument(0))
            }
            "STYLEREF" => {
                let style = match field.argument(0).as_bytes() {
                    [level @ b'1'..=b'9'] => {
                        out.cx.name(&format!("heading {}", char::from(*level)))
                    }
                    _ => out.cx.name(field.argument(0).split(',').next().unwrap_or_default()),
                };
                FieldKind::StyleText {
                    style,
                    from_bottom: field.has_any("l"),
                    label: field.has_any("nrws"),
                }
            }
            _ => return None,
        })
    }

    fn text_value(&mut self, out: &mut Output, field: &Instruction) -> Option<String> {
        let properties = &out.cx.header.properties;
        match field.name.as_str() {
            "DATE" => self.time_shown(out).map(|now| self.date_text(out, now, field, Usual::Short)),
            "TIME" => self.time_shown(out).map(|now| self.date_text(out, now, field, Usual::Time)),
            name @ ("CREATEDATE" | "SAVEDATE" | "PRINTDATE") => properties
                .time(name)
                .map(|time| self.date_text(out, time, field, Usual::ShortWithTime)),
            "FILENAME" => out.cx.options.file_name.clone(),
            "DOCPROPERTY" | "INFO" => properties.text(field.argument(0)),
            "SEQ" => self.sequence(out, field, false),
            "AUTONUM" | "AUTONUMLGL" | "AUTONUMOUT" => Some(format!(
                "{}{}",
                self.count(&field.name, None),
                field.switch('s').unwrap_or(".")
            )),
            "LISTNUM" => Some(self.list_number(field)),
            "REF" => self.known.bookmark(field.argument(0)).map(str::to_owned),
            "QUOTE" => Some(field.argument(0).to_owned()),
            "MACROBUTTON" | "GOTOBUTTON" => Some(field.rest.trim().split_once(' ')?.1.to_owned()),
            "MERGEFIELD" => Some(format!("«{}»", field.argument(0))),
            "HYPERLINK" => Some(field.argument(0).to_owned()),
            name => properties.text(name),
        }
    }

    fn count(&mut self, name: &str, restart: Option<u32>) -> u32 {
        let counter = self.sequences.entry(name.to_lowercase()).or_default();
        *counter = restart.unwrap_or(counter.saturating_add(1));
        *counter
    }

    /// `stored` says that the file's own result is what was printed.
    pub(super) fn sequence(
        &mut self,
        out: &mut Output,
        field: &Instruction,
        stored: bool,
    ) -> Option<String> {
        let name = field.argument(0).to_lowercase();
        let restart = match (field.switch('r'), field.switch('s')) {
            (Some(number), _) => number.parse().ok(),
            _ if field.has_any("c") => Some(self.sequences.get(&name).copied().unwrap_or(0)),
            (_, Some(level)) => {
                out.entries().heading_since(&name, level.parse().unwrap_or(1)).then_some(1)
            }
            _ => None,
        };
        let number = self.count(&name, restart);
        (!stored).then(|| if field.has_any("h") { String::new() } else { number.to_string() })
    }

    fn list_number(&mut self, field: &Instruction) -> String {
        let level = field.switch('l').and_then(|level| level.parse().ok()).unwrap_or(1u32);
        let list = field.argument(0);
        let number = self.count(
            &format!("LISTNUM {list} {level}"),
            field.switch('s').and_then(|n| n.parse().ok()),
        );
        match (list.eq_ignore_ascii_case("LegalDefault"), level % 3) {
            (true, _) => format!("{number}."),
            (_, 1) => format!("{number})"),
            (_, 2) => NumberFormat::LowerLetter.format(number) + ")",
            _ => NumberFormat::LowerRoman.format(number) + ")",
        }
    }

    fn print_symbol(&mut self, out: &mut Output, field: &Instruction) {
        let code = field.argument(0).to_ascii_lowercase();
        let code = code.strip_prefix("0x").map_or(code.parse(), |hex| u32::from_str_radix(hex, 16));
        let Ok(code) = code else { return };
        if let Some(name) = field.switch('f') {
            let font = Some(out.cx.font_named(name));
            let chars = &mut out.cx.state.chars;
            (chars.latin, chars.high, chars.complex.font, chars.bytes) =
                (font, None, None, Bytes::Any);
        }
        if let Some(points) = field.switch('s').and_then(|size| size.parse::<f32>().ok()) {
            out.cx.look().size = ((points * 2.0) as u16).clamp(2, 3276);
        }
        let page = out.cx.header.fonts.page(out.cx.state.chars.latin).unwrap_or(codepage::WESTERN);
        match u8::try_from(code) {
            Ok(byte) if !field.has_any("u") => out.text(&codepage::decode(page, &[byte])),
            _ => out.text(&char::from_u32(code).map(String::from).unwrap_or_default()),
        }
    }
}
