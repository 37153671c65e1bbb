//! Form fields, which print their text, tick or choice.

use model::InlineKind;

use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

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

pub const WORDS: Words = &[
    ("formfield", |p, _| {
        p.fields.form = Form::default();
        p.state.dest = Dest::Nowhere;
    }),
    ("ffres", |p, a| p.fields.form.result = Some(a.u32()).filter(|&result| result != UNSET)),
    ("ffdefres", |p, a| p.fields.form.default = a.u32()),
    ("ffsize", |p, a| p.fields.form.exact_size = a.int() == 1),
    ("ffhps", |p, a| p.fields.form.size = a.u16().min(3276)),
    ("ffdeftext", |p, _| p.capture(|p, text| p.fields.form.default_text = text.text)),
    ("ffl", |p, _| p.capture(|p, choice| p.fields.form.choices.push(choice.text))),
];

impl Form {
    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    pub fn print(self, p: &mut Parser<'_>, field: &str) {
        let result = self.result.unwrap_or(self.default);
        match field {
            "FORMCHECKBOX" => {
                let size = Some(self.size).filter(|&size| self.exact_size && size > 0);
                p.inline(InlineKind::CheckBox { checked: result != 0, size });
            }
            "FORMDROPDOWN" => p.text(self.choices.get(result as usize).map_or("", String::as_str)),
            // Word shows an empty text field as five en spaces.
            _ if self.default_text.is_empty() => p.text(&"\u{2002}".repeat(5)),
            _ => p.text(&self.default_text),
        }
    }
}
