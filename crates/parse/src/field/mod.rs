//! Fields. Those that depend on the pages or on other fields go to the layout; the rest become
//! text here.

pub mod bookmarks;
mod code;
mod computed;
mod contents;
pub mod date;
pub mod entries;
pub mod form;
mod instruction;
mod reference;
mod value;

use std::mem::{replace, take};

use model::{DateTime, Field, FieldKind, Id, InlineKind, Link, Span, Term, WarningKind};
use rustc_hash::FxHashMap;

use date::Usual;
pub use entries::Gathered;
use instruction::Instruction;

use crate::parser::Parser;
use crate::state::Dest;
use crate::structure::flow::FlowKind;
use crate::text::capture::{Capture, Keep};
use crate::text::character::CharState;
use crate::words::Words;

/// Every piece of a link's text carries a copy. Servers refuse longer ones.
const LONGEST_ADDRESS: usize = 8000;

#[derive(Default)]
pub struct Fields {
    open: Vec<OpenField>,
    form: form::Form,
    bookmarks: bookmarks::Bookmarks,
    pub gathered: Gathered,
    entries: entries::Drafts,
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

impl Fields {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn in_contents(&self) -> bool {
        self.open.iter().any(|field| field.instruction.name == "TOC")
    }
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

pub const WORDS: Words = &[
    ("field", |p, _| p.begin_field()),
    ("fldlock", |p, _| p.fields.open.last_mut().into_iter().for_each(|field| field.locked = true)),
    ("fldinst", |p, _| {
        let start = p.reader.hold();
        p.on_close(|p| p.reader.release());
        p.capture_keeping(Keep::CodeIfAny, move |p, capture| p.take_instruction(capture, start))
    }),
    ("fldrslt", |p, _| p.begin_result()),
    ("chpgn", |p, _| p.put_field(Field::new(FieldKind::Page))),
    ("sectnum", |p, _| p.put_field(Field::new(FieldKind::Section))),
    ("chdate", |p, _| p.clock(Usual::Short)),
    ("chdpl", |p, _| p.clock(Usual::Long)),
    ("chdpa", |p, _| p.clock(Usual::Abbreviated)),
    ("chtime", |p, _| p.clock(Usual::Time)),
];

impl Parser<'_> {
    fn begin_field(&mut self) {
        let depth = self.depth();
        // Fields without groups of their own follow one another; they do not nest.
        if self.fields.open.last().is_some_and(|field| field.depth == depth) {
            self.end_field();
        } else {
            self.nest(1);
            self.on_close(Parser::end_field);
        }
        let first_run = self.code().map(|code| code.runs.len());
        self.fields.open.push(OpenField { depth, first_run, ..OpenField::default() });
    }

    fn take_instruction(&mut self, capture: Capture, start: usize) {
        let Some(mut field) = self.fields.open.pop() else { return };
        field.instruction = Instruction::new(&capture.text);
        field.chars = capture.chars.unwrap_or(self.state.chars);
        field.link = self.link_of(&field.instruction).map(|link| self.doc.links.push(link));
        self.gather_field(&field.instruction);
        field.computation = self.computation(&mut field.instruction, capture, start);
        let is_live = field.computation.as_ref().is_some_and(|found| found.replaces_result);
        if !field.locked && (is_live || self.recomputes(&field.instruction)) {
            field.plan = Plan::Recompute;
        }
        self.fields.open.push(field);
    }

    fn recomputes(&mut self, instruction: &Instruction) -> bool {
        let in_text = self.state.dest == Dest::Text;
        let in_code = self.code().is_some();
        let on_every_page = in_code || in_text && self.flow.kind == FlowKind::HeaderOrFooter;
        match instruction.name.as_str() {
            "PAGE" | "NUMPAGES" | "SECTION" | "SECTIONPAGES" => in_text || in_code,
            "EQ" | "FORMCHECKBOX" => in_text,
            "FORMDROPDOWN" => self.fields.form.has_choices(),
            "STYLEREF" => on_every_page,
            "DATE" | "TIME" => self.options.clock().is_some(),
            "SYMBOL" | "SET" | "ASK" => true,
            "PAGEREF" if on_every_page => !instruction.has_any("p"),
            "REF" if in_code => self.follows_bookmark(instruction),
            "PAGEREF" | "TOC" | "INDEX" => in_text && self.options.update_fields,
            "SEQ" => self.options.update_fields,
            "INCLUDETEXT" | "INCLUDE" | "LINK" => {
                in_text && self.options.update_fields && self.can_include(instruction.linked_file())
            }
            "REF" => {
                self.known.bookmark(instruction.argument(0)).is_some()
                    && !instruction.has_any("nrwp")
            }
            _ => false,
        }
    }

    fn link_of(&mut self, instruction: &Instruction) -> Option<Link> {
        let target = instruction.argument(0).trim();
        let scheme = target.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
        match (instruction.name.as_str(), scheme.as_deref(), instruction.switch('l')) {
            ("HYPERLINK", Some("http" | "https" | "mailto"), place) => {
                let address = place.map_or(target.to_owned(), |place| format!("{target}#{place}"));
                (address.len() <= LONGEST_ADDRESS)
                    .then(|| Link::Address(address.replace(char::is_control, "")))
            }
            ("HYPERLINK", _, Some(place)) if target.is_empty() => {
                Some(Link::Bookmark(self.name(place)))
            }
            ("HYPERLINK", ..) => Some(Link::Bookmark(self.name(target.strip_prefix('#')?))),
            ("REF" | "PAGEREF" | "NOTEREF", ..) if instruction.has_any("h") => {
                Some(Link::Bookmark(self.name(target)))
            }
            _ => None,
        }
    }

    fn begin_result(&mut self) {
        let Some(field) = self.fields.open.last() else { return };
        let (mut plan, index) = (field.plan, self.fields.open.len() - 1);
        if field.instruction.name == "PAGEREF"
            && !field.locked
            && self.state.dest == Dest::Text
            && is_placeholder(self.reader.rest())
        {
            plan = Plan::Recompute;
        }
        let generated = matches!(
            field.instruction.name.as_str(),
            "TOC" | "INDEX" | "INCLUDETEXT" | "INCLUDE" | "LINK"
        );
        self.state.chars.format.link = field.link.or(self.state.chars.format.link);
        self.state.chars.format.form_entry |=
            self.doc.settings.only_form_entries && field.instruction.is_form();
        if plan == Plan::Recompute && generated && self.depth() > field.depth {
            self.skip_group();
        } else if plan == Plan::Recompute {
            self.capture_printable(move |p, stored| p.print_field(index, stored));
        } else if self.checks_result(index) {
            self.begin_checked_result(index);
        } else {
            let before = self.progress();
            self.on_close(move |p| {
                if p.progress() != before
                    && let Some(field) = p.fields.open.get_mut(index)
                {
                    field.plan = Plan::Done;
                }
            });
        }
    }

    /// Changes whenever something is added to the text.
    fn progress(&self) -> [usize; 4] {
        let captured = self.captures.last().map_or(0, |capture| capture.text.len());
        [self.doc.text.len(), self.flow.inlines.len(), self.paragraph_count as usize, captured]
    }

    fn end_field(&mut self) {
        self.print_field(self.fields.open.len().saturating_sub(1), Capture::default());
        if let Some(field) = self.fields.open.pop() {
            if field.plan == Plan::Done
                && field.instruction.name == "SEQ"
                && !self.options.update_fields
            {
                // Later fields without a result count on from this one.
                self.sequence(&field.instruction, true);
            }
            if let (Some(first), Some(code)) = (field.first_run, self.code()) {
                code.seal_from(first);
            }
            self.graphics.after_inline_shape = false;
        }
    }

    fn print_field(&mut self, index: usize, stored: Capture) {
        let Some(field) = self.fields.open.get_mut(index) else { return };
        if replace(&mut field.plan, Plan::Done) == Plan::Done {
            return;
        }
        let (instruction, computation) = (take(&mut field.instruction), field.computation.take());
        let mut chars = stored.chars.filter(|_| instruction.keeps_format()).unwrap_or(field.chars);
        chars.format.link = field.link.or(self.state.chars.format.link);
        chars.format.form_entry |= self.doc.settings.only_form_entries && instruction.is_form();
        // Word may leave a date's instruction in the document's language. Its result has the true one.
        if let Some(result) = stored.chars.filter(|_| chars.format.language.0 == 0)
            && matches!(instruction.name.as_str(), "DATE" | "TIME")
        {
            chars.format.language = result.format.language;
        }
        let outer = replace(&mut self.state.chars, chars);
        match computation {
            Some(computation) => self.print_computed(computation, &instruction, &stored),
            None => self.print_value(&instruction, &stored.text),
        }
        self.state.chars = outer;
    }

    fn switched_field(
        &mut self,
        kind: FieldKind,
        instruction: &Instruction,
        stored: &str,
    ) -> Field {
        let stored = if stored.is_empty() { Span::default() } else { self.store_printable(stored) };
        let (number_format, switches) =
            (instruction.number_format(), instruction.result_switches());
        Field { kind, number_format, switches, stored }
    }

    /// Hands a field to the layout, or to the field whose instruction it is in.
    pub fn put_field(&mut self, field: Field) {
        if self.state.dest == Dest::Text {
            let field = self.doc.fields.push(field);
            return self.inline(InlineKind::Field(field));
        }
        let stored = self.doc.str(field.stored).to_owned();
        if self.keeps_runs() {
            self.captured_term(Term::Field(field), &stored);
        } else {
            self.text(&stored);
        }
    }

    fn clock(&mut self, usual: Usual) {
        if let Some(now) = self.time_shown() {
            let text = self.date_text(now, &Instruction::default(), usual);
            self.text(&text);
        }
    }

    /// For a date without a stored result: the clock, or else when the file was written.
    fn time_shown(&mut self) -> Option<DateTime> {
        let properties = &self.header.properties;
        let written = properties.time("SAVEDATE").or(properties.time("CREATEDATE"));
        let time = self.options.clock().or(written);
        if time.is_none() && self.options.keep_dates && self.is_visible() {
            let message = "a date or time field has no stored result to keep, and is left empty";
            self.warn(WarningKind::Approximated, message);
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
