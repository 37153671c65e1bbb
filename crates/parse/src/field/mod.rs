//! Fields. Those that depend on the pages or on other fields go to the layout; the rest become
//! text here.

pub mod bookmarks;
mod code;
mod computed;
mod contents;
pub mod date;
mod entries;
pub mod form;
mod instruction;
pub mod marks;
mod reference;
mod value;

use std::mem::{replace, take};
use std::rc::Rc;

use model::{DateTime, Field, FieldKind, Id, Link, Span, WarningKind};
use rustc_hash::FxHashMap;

use date::Usual;
pub use entries::{Entries, Gathered};
use instruction::Instruction;

use crate::format::character::CharState;
use crate::graphics::linked::LinkedPictures;
use crate::parser::{Capture, Dest, Keep, Output, PrintingWords};

/// Every piece of a link's text carries a copy. Servers refuse longer ones.
const LONGEST_ADDRESS: usize = 8000;

#[derive(Default)]
pub struct Fields {
    open: Vec<OpenField>,
    form: form::Form,
    bookmarks: bookmarks::Bookmarks,
    /// What a first reading found, when fields are updated.
    known: Rc<Gathered>,
    marks: marks::Drafts,
    pictures: LinkedPictures,
    /// How many fields have begun.
    count: u32,
    sequences: FxHashMap<String, u32>,
    /// How many entries tables of contents and indexes have printed.
    generated: usize,
    sightings: date::Sightings,
}

#[derive(Default)]
struct OpenField {
    depth: usize,
    locked: bool,
    instruction: Instruction,
    /// The format of the instruction.
    chars: CharState,
    plan: Plan,
    link: Option<Id<Link>>,
    /// What an IF, COMPARE or formula is worked out from.
    computation: Option<computed::Computation>,
    /// If it is in the instruction of such a field: the run of that at which it starts.
    first_run: Option<usize>,
}

/// What becomes of the stored result.
#[derive(Clone, Copy, Default, PartialEq)]
enum Plan {
    /// It is shown. If there is none, a value is worked out.
    #[default]
    Stored,
    /// A value takes its place, and perhaps its format.
    Recompute,
    /// The field has been printed.
    Done,
}

pub const WORDS: PrintingWords<Fields> = &[
    ("field", |fields, out, _| fields.begin_field(out)),
    ("fldlock", |fields, _, _| {
        fields.open.last_mut().into_iter().for_each(|field| field.locked = true)
    }),
    ("fldinst", |_, out, _| {
        let start = out.cx.hold_source();
        out.capture_into(
            Capture::keeping(Keep::CodeIfAny),
            move |fields: &mut Fields, out, capture| fields.take_instruction(out, capture, start),
        )
    }),
    ("fldrslt", |fields, out, _| fields.begin_result(out)),
    ("chpgn", |_, out, _| out.put_field(Field::new(FieldKind::Page))),
    ("sectnum", |_, out, _| out.put_field(Field::new(FieldKind::Section))),
    ("chdate", |fields, out, _| fields.clock(out, Usual::Short)),
    ("chdpl", |fields, out, _| fields.clock(out, Usual::Long)),
    ("chdpa", |fields, out, _| fields.clock(out, Usual::Abbreviated)),
    ("chtime", |fields, out, _| fields.clock(out, Usual::Time)),
];

impl Fields {
    pub fn new(known: Gathered) -> Self {
        Self { known: known.into(), ..Self::default() }
    }

    fn begin_field(&mut self, out: &mut Output) {
        let depth = out.cx.depth();
        // Fields without groups of their own follow one another; they do not nest.
        if self.open.last().is_some_and(|field| field.depth == depth) {
            self.print_last(out);
            self.end_field(out);
        } else {
            out.cx.nest(1);
            out.on_close(Self::end_field);
            // On its own, so that a file which the field includes is read before it ends.
            out.on_close(Self::print_last);
        }
        self.count = self.count.wrapping_add(1);
        out.cx.state.field = self.count;
        let first_run = out.cx.code().map(|code| code.runs.len());
        self.open.push(OpenField { depth, first_run, ..OpenField::default() });
    }

    fn take_instruction(&mut self, out: &mut Output, capture: Capture, start: usize) {
        let Some(mut field) = self.open.pop() else { return };
        field.instruction = Instruction::new(&capture.text);
        field.chars = capture.chars.unwrap_or(out.cx.state.chars);
        field.link = self.link_of(out, &field.instruction).map(|link| out.cx.doc.links.push(link));
        self.gather_field(out, &field.instruction);
        field.computation = self.computation(out, &mut field.instruction, capture, start);
        let is_live = field.computation.as_ref().is_some_and(|found| found.replaces_result);
        if !field.locked && (is_live || self.recomputes(out, &field.instruction)) {
            field.plan = Plan::Recompute;
        }
        self.open.push(field);
    }

    fn recomputes(&mut self, out: &mut Output, instruction: &Instruction) -> bool {
        let in_text = out.cx.state.dest == Dest::Text;
        let in_code = out.cx.code().is_some();
        let on_every_page = in_code || out.in_furniture();
        match instruction.name.as_str() {
            "PAGE" | "NUMPAGES" | "SECTION" | "SECTIONPAGES" => in_text || in_code,
            "EQ" | "FORMCHECKBOX" => in_text,
            "FORMDROPDOWN" => self.form.has_choices(),
            "STYLEREF" => on_every_page,
            "DATE" | "TIME" => out.cx.options.clock().is_some(),
            "SYMBOL" | "SET" | "ASK" => true,
            "PAGEREF" if on_every_page => !instruction.has_any("p"),
            "REF" if in_code => self.follows_bookmark(out, instruction),
            "PAGEREF" | "TOC" | "INDEX" => in_text && out.cx.options.update_fields,
            "SEQ" => out.cx.options.update_fields,
            "INCLUDETEXT" | "INCLUDE" | "LINK" => {
                in_text
                    && out.cx.options.update_fields
                    && out.can_include(instruction.linked_file())
            }
            "REF" => {
                self.known.bookmark(instruction.argument(0)).is_some()
                    && !instruction.has_any("nrwp")
            }
            _ => false,
        }
    }

    fn link_of(&mut self, out: &mut Output, instruction: &Instruction) -> Option<Link> {
        let target = instruction.argument(0).trim();
        let scheme = target.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
        match (instruction.name.as_str(), scheme.as_deref(), instruction.switch('l')) {
            ("HYPERLINK", Some("http" | "https" | "mailto"), place) => {
                let address = place.map_or(target.to_owned(), |place| format!("{target}#{place}"));
                (address.len() <= LONGEST_ADDRESS)
                    .then(|| Link::Address(address.replace(char::is_control, "")))
            }
            ("HYPERLINK", _, Some(place)) if target.is_empty() => {
                Some(Link::Bookmark(out.cx.name(place)))
            }
            ("HYPERLINK", ..) => Some(Link::Bookmark(out.cx.name(target.strip_prefix('#')?))),
            ("REF" | "PAGEREF" | "NOTEREF", ..) if instruction.has_any("h") => {
                Some(Link::Bookmark(out.cx.name(target)))
            }
            _ => None,
        }
    }

    fn begin_result(&mut self, out: &mut Output) {
        let Some(field) = self.open.last() else { return };
        let (mut plan, index) = (field.plan, self.open.len() - 1);
        if field.instruction.name == "PAGEREF"
            && !field.locked
            && out.cx.state.dest == Dest::Text
            && is_placeholder(out.cx.rest())
        {
            plan = Plan::Recompute;
        }
        out.cx.state.in_contents |= plan != Plan::Recompute && field.instruction.name == "TOC";
        let generated = matches!(
            field.instruction.name.as_str(),
            "TOC" | "INDEX" | "INCLUDETEXT" | "INCLUDE" | "LINK"
        );
        out.cx.state.chars.format.link = field.link.or(out.cx.state.chars.format.link);
        out.cx.state.chars.format.form_entry |=
            out.cx.doc.settings.only_form_entries && field.instruction.is_form();
        if plan == Plan::Recompute && generated && out.cx.depth() > field.depth {
            out.cx.skip_group();
        } else if plan == Plan::Recompute {
            out.capture_into(Capture::printable(), move |fields: &mut Self, out, stored| {
                fields.print_field(out, index, stored)
            });
        } else if self.checks_result(out, index) {
            self.begin_checked_result(out, index);
        } else {
            let before = out.progress();
            out.on_close(move |fields: &mut Self, out| {
                if out.progress() != before
                    && let Some(field) = fields.open.get_mut(index)
                {
                    field.plan = Plan::Done;
                }
            });
        }
    }

    fn print_last(&mut self, out: &mut Output) {
        self.print_field(out, self.open.len().saturating_sub(1), Capture::default());
    }

    fn end_field(&mut self, out: &mut Output) {
        if let Some(field) = self.open.pop() {
            if field.plan == Plan::Done
                && field.instruction.name == "SEQ"
                && !out.cx.options.update_fields
            {
                // Later fields without a result count on from this one.
                self.sequence(out, &field.instruction, true);
            }
            if let (Some(first), Some(code)) = (field.first_run, out.cx.code()) {
                code.seal_from(first);
            }
        }
    }

    fn print_field(&mut self, out: &mut Output, index: usize, stored: Capture) {
        let Some(field) = self.open.get_mut(index) else { return };
        if replace(&mut field.plan, Plan::Done) == Plan::Done {
            return;
        }
        let (instruction, computation) = (take(&mut field.instruction), field.computation.take());
        let mut chars = stored.chars.filter(|_| instruction.keeps_format()).unwrap_or(field.chars);
        chars.format.link = field.link.or(out.cx.state.chars.format.link);
        chars.format.form_entry |= out.cx.doc.settings.only_form_entries && instruction.is_form();
        // Word may leave a date's instruction in the document's language. Its result has the true one.
        if let Some(result) = stored.chars.filter(|_| chars.format.language.0 == 0)
            && matches!(instruction.name.as_str(), "DATE" | "TIME")
        {
            chars.format.language = result.format.language;
        }
        let outer = replace(&mut out.cx.state.chars, chars);
        match computation {
            Some(computation) => self.print_computed(out, computation, &instruction, &stored),
            None => self.print_value(out, &instruction, &stored.text),
        }
        out.cx.state.chars = outer;
    }

    fn switched_field(
        &mut self,
        out: &mut Output,
        kind: FieldKind,
        instruction: &Instruction,
        stored: &str,
    ) -> Field {
        let stored =
            if stored.is_empty() { Span::default() } else { out.cx.store_printable(stored) };
        let (number_format, switches) =
            (instruction.number_format(), instruction.result_switches());
        Field { kind, number_format, switches, stored }
    }

    fn clock(&mut self, out: &mut Output, usual: Usual) {
        if let Some(now) = self.time_shown(out) {
            let text = self.date_text(out, now, &Instruction::default(), usual);
            out.text(&text);
        }
    }

    /// For a date without a stored result: the clock, or else when the file was written.
    fn time_shown(&mut self, out: &mut Output) -> Option<DateTime> {
        let properties = &out.cx.header.properties;
        let written = properties.time("SAVEDATE").or(properties.time("CREATEDATE"));
        let time = out.cx.options.clock().or(written);
        if time.is_none() && out.cx.options.keep_dates && out.cx.is_visible() {
            let message = "a date or time field has no stored result to keep, and is left empty";
            out.cx.warn(WarningKind::Approximated, message);
        }
        time
    }
}

/// Whether a result that starts at `source` is a word or sign that only holds the place of a page
/// number. Programs that cannot know the page leave it to Word, which works it out as it prints.
fn is_placeholder(source: &[u8]) -> bool {
    const LONGEST: usize = 16;
    let Some(end) = source.iter().take(LONGEST).position(|&byte| byte == b'}') else {
        return false;
    };
    let text = source[..end].trim_ascii();
    let is_number = text.iter().any(u8::is_ascii_digit)
        || text.iter().all(|byte| b"ivxlcdm".contains(&byte.to_ascii_lowercase()))
        || text.iter().all(|byte| byte.is_ascii_alphabetic() && *byte == text[0]);
    !is_number && !text.iter().any(|byte| b"\\{".contains(byte))
}
