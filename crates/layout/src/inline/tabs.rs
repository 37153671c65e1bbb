//! Finds the stop that a tab goes to.

use model::{Align, Language, Leader, TabKind};

use super::{Prepared, Room, RunKind};
use crate::EPSILON;
use crate::engine::Engine;

#[derive(Debug, Clone, Copy)]
pub struct Stop {
    pub position: f32,
    pub kind: TabKind,
    pub leader: Option<Leader>,
    /// The paragraph names this stop.
    pub explicit: bool,
}

impl Stop {
    fn implied(position: f32) -> Self {
        Self { position, kind: TabKind::Start, leader: None, explicit: false }
    }
}

/// The stop for the tab at `unit`, when the pen is at `pen` on a line that began at `line_start`.
pub fn stop_for(engine: &Engine, prepared: &Prepared, unit: usize, room: &Room, pen: f32) -> Stop {
    let format = prepared.format;
    match prepared.run_of(unit).kind {
        RunKind::LabelGap { width, gap } => Stop::implied((room.start + width).max(pen + gap)),
        RunKind::AlignmentTab { align, to_indent, leader } => {
            let (start, end) = if to_indent {
                (format.indent_start.pt(), room.column_width - format.indent_end.pt())
            } else {
                (0.0, room.column_width)
            };
            let (position, kind) = match align {
                Align::Center => ((start + end) / 2.0, TabKind::Center),
                Align::End => (end, TabKind::End),
                _ => (start, TabKind::Start),
            };
            Stop { position: position.max(pen), kind, leader, explicit: true }
        }
        _ => next_stop(engine, prepared, pen, unit < prepared.label_length()),
    }
}

fn next_stop(engine: &Engine, prepared: &Prepared, pen: f32, for_label: bool) -> Stop {
    let format = prepared.format;
    let beyond = |position: f32| position > pen + EPSILON;
    let passed = format.tabs.partition_point(|tab| !beyond(tab.position.pt()));
    let explicit = format.tabs[passed..].iter().find(|tab| tab.kind != TabKind::Bar).map(|tab| {
        Stop { position: tab.position.pt(), kind: tab.kind, leader: tab.leader, explicit: true }
    });
    let indent = format.indent_start.pt();
    let indent_stops = beyond(indent)
        && (engine.rules.hanging_indent_is_tab_stop(for_label) || explicit.is_none());
    match explicit {
        Some(stop) if !indent_stops || stop.position <= indent => stop,
        _ if indent_stops && engine.rules.hanging_indent_is_tab_stop(for_label) => {
            Stop::implied(indent)
        }
        _ if indent_stops && for_label => Stop::implied(indent),
        _ => {
            let step = engine.document.settings.default_tab.pt();
            Stop::implied(if step > 0.0 {
                (((pen + EPSILON) / step).floor() + 1.0) * step
            } else {
                pen
            })
        }
    }
}

/// In a cell, a lone decimal stop aligns text that has no tab.
pub fn implied_decimal_stop(prepared: &Prepared) -> Option<Stop> {
    match prepared.format.tabs[..] {
        [tab]
            if tab.kind == TabKind::Decimal
                && !prepared.text.contains('\t')
                && prepared.format.align != Align::Center
                && prepared.format.align != Align::End =>
        {
            Some(Stop {
                position: tab.position.pt(),
                kind: TabKind::Decimal,
                leader: None,
                explicit: true,
            })
        }
        _ => None,
    }
}

/// The unit at which the text from `from` on is aligned to a decimal stop: its decimal point, or
/// whatever ends its first number.
pub fn decimal_point(prepared: &Prepared, from: usize, language: Language) -> usize {
    let separator = decimal_separator(language);
    let mut in_number = false;
    let ends = |unit: &usize| match prepared.char_at(*unit) {
        Some('\t') | None => true,
        Some(c) if c == separator => true,
        Some(c) if c.is_ascii_digit() => {
            in_number = true;
            false
        }
        Some(',' | '.') => false,
        Some(_) => in_number,
    };
    // No line holds more than this, and looking further would cost every line a whole stretch.
    const LONGEST_LINE: usize = 2000;
    let end = prepared.units.len().min(from + LONGEST_LINE);
    (from..end).find(ends).unwrap_or(end)
}

/// Word takes the separator from the computer's region, which the document's language hints at.
fn decimal_separator(language: Language) -> char {
    const WITH_COMMA: [&str; 28] = [
        "bg", "ca", "cs", "da", "de", "el", "es", "et", "fi", "fr", "hr", "hu", "id", "it", "lt",
        "lv", "nb", "nl", "pl", "pt", "ro", "ru", "sk", "sl", "sv", "tr", "uk", "vi",
    ];
    let primary = language.tag().and_then(|tag| tag.split('-').next());
    if primary.is_some_and(|primary| WITH_COMMA.contains(&primary)) { ',' } else { '.' }
}
