//! Form fields, which print their text, tick or choice.

use model::InlineKind;

use crate::field::Fields;
use crate::parser::{Dest, Output, PrintingWords};

/// The result that means "as the default".
const UNSET: u32 = 25;

#[derive(Default)]
pub struct Form {
    result: Option<u32>,
    default: u32,
    default_text: String,
    choices: Vec<String>,
    exact_size: bool,
    size: u16,
}

pub const WORDS: PrintingWords<Fields> = &[
    ("formfield", |fields, out, _| {
        fields.form = Form::default();
        out.cx.state.dest = Dest::Nowhere;
    }),
    ("ffres", |fields, _, a| fields.form.result = Some(a.u32()).filter(|&result| result != UNSET)),
    ("ffdefres", |fields, _, a| fields.form.default = a.u32()),
    ("ffsize", |fields, _, a| fields.form.exact_size = a.int() == 1),
    ("ffhps", |fields, _, a| fields.form.size = a.u16().min(3276)),
    ("ffdeftext", |_, out, _| {
        out.capture(|fields: &mut Fields, _, text| fields.form.default_text = text.text)
    }),
    ("ffl", |_, out, _| {
        out.capture(|fields: &mut Fields, _, choice| fields.form.choices.push(choice.text))
    }),
];

impl Form {
    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    pub fn print(self, out: &mut Output, field: &str) {
        let result = self.result.unwrap_or(self.default);
        match field {
            "FORMCHECKBOX" => {
                let size = Some(self.size).filter(|&size| self.exact_size && size > 0);
                out.inline(InlineKind::CheckBox { checked: result != 0, size });
            }
            "FORMDROPDOWN" => {
                out.text(self.choices.get(result as usize).map_or("", String::as_str))
            }
            // Word shows an empty text field as five en spaces.
            _ if self.default_text.is_empty() => out.text(&"\u{2002}".repeat(5)),
            _ => out.text(&self.default_text),
        }
    }
}
