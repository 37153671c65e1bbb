//! Cuts the next line off a prepared paragraph: as many words as fit.

use model::{Align, Respelling, TabKind};

use super::east_asian::{Half, blank_of, half_of};
use super::line::TabWidth;
use super::tabs::{self, Stop};
use super::{Class, Ending, Line, Prepared, RunKind, Snippet, hyphenate, kashida, snippet};
use crate::EPSILON;
use crate::engine::Engine;
use crate::rules::Unmeasured;

/// How far a line may run once a tab has taken it past the margin: Word's widest page.
const FARTHEST_EDGE: f32 = 1584.0;
const HANGING_PUNCTUATION: &str = "、。，．";

/// The stretch of a column that a line may fill.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    pub start: f32,
    pub end: f32,
    pub column_width: f32,
    pub in_cell: bool,
    /// Automatic hyphenation has not reached its limit of lines in a row.
    pub may_hyphenate: bool,
}

/// The line that starts at unit `from`. It takes at least one cluster if there is one.
pub fn break_line(engine: &mut Engine, prepared: &Prepared, from: usize, room: &Room) -> Line {
    let mut room = *room;
    if from == 0 {
        room.start -= label_overhang(prepared);
    }
    if engine.rules.compresses_line_start() && half_of(prepared, from) == Some(Half::Opening) {
        room.start -= blank_of(prepared, from);
    }
    let overfill =
        if prepared.format.align == Align::Justify { engine.rules.overfill() } else { 0.0 };
    let mut breaker = Breaker {
        prepared,
        room,
        from,
        pen: room.start,
        limit: room.end - kashida::reserve(prepared) * (room.end - room.start),
        hung: None,
        overfill: overfill * (room.end - room.start),
        tabs: Vec::new(),
        open: None,
    };
    if let Some(stop) = tabs::implied_decimal_stop(prepared).filter(|_| room.in_cell && from == 0) {
        breaker.open_tab(engine, stop, from, None);
    }
    let overflow = breaker.fill(engine);
    if !breaker.tabs.is_empty() && engine.rules.doubts_tabs() {
        breaker.doubt_tabs(engine);
    }
    let mut line = match overflow {
        Outcome::Ended(end, ending) => breaker.finish(end, ending),
        Outcome::Overflowed(unit) => breaker.wrap(engine, unit),
    };
    line.end += line.hyphen.as_ref().map_or(0.0, |hyphen| hyphen.width);
    line
}

/// How far a centred or right-aligned label reaches back from the first line's indent.
fn label_overhang(prepared: &Prepared) -> f32 {
    let width = || prepared.width_of(0..prepared.label_length());
    match prepared.paragraph.label.as_ref().map(|label| label.align) {
        Some(Align::Center) => width() / 2.0,
        Some(Align::End) => width(),
        _ => 0.0,
    }
}

enum Outcome {
    Ended(usize, Ending),
    /// This unit is the first that does not fit.
    Overflowed(usize),
}

/// A tab whose width depends on the text after it.
#[derive(Clone, Copy)]
struct OpenTab {
    stop: Stop,
    /// Its place in the line's tabs; none for a decimal stop without a tab.
    index: Option<usize>,
    pen: f32,
    /// The first unit after the tab, and the one that a decimal stop aligns.
    first: usize,
    point: usize,
}

struct Breaker<'p, 'a> {
    prepared: &'p Prepared<'a>,
    room: Room,
    from: usize,
    /// Counts an open tab as having no width.
    pen: f32,
    limit: f32,
    /// A stop or comma that stands beyond the limit.
    hung: Option<usize>,
    /// How far the text may pass the limit, once it has a space that can be narrowed.
    overfill: f32,
    tabs: Vec<TabWidth>,
    open: Option<OpenTab>,
}

impl Breaker<'_, '_> {
    fn fill(&mut self, engine: &Engine) -> Outcome {
        let spaces_hang =
            engine.rules.trailing_spaces_hang() && !self.prepared.format.break_inside_words;
        let (start, mut give) = self.pass_what_surely_fits();
        for (index, unit) in self.prepared.units.iter().enumerate().skip(start) {
            if self.open.is_some_and(|open| open.point == index) {
                self.close_tab(index);
            }
            match unit.class {
                // Spaces shrink for the one word that crosses the limit, and not for any after it.
                Class::Space if spaces_hang && self.pen > self.limit + EPSILON => give = f32::MIN,
                Class::Space if spaces_hang => {}
                Class::Attached | Class::Invisible | Class::SoftHyphen => {}
                Class::Tab if self.tab(engine, index) => {}
                Class::Tab => return Outcome::Overflowed(index),
                Class::Break => {
                    if let RunKind::Break(kind) = self.prepared.run_of(index).kind {
                        return Outcome::Ended(index + 1, Ending::Break(kind));
                    }
                }
                _ if self.pen + unit.width <= self.limit + give + EPSILON
                    || index == self.from
                    || self.hangs(engine, index)
                    || self.overfills(index) => {}
                _ if self.pen <= self.limit + give + EPSILON && self.may_hang(engine, index) => {
                    self.hung = Some(index)
                }
                _ => return Outcome::Overflowed(index),
            }
            self.pen += unit.width;
            if unit.give > 0 {
                give += unit.width * f32::from(unit.give) / 100.0;
            } else if unit.class == Class::Tab {
                give = 0.0;
            }
        }
        Outcome::Ended(self.prepared.units.len(), Ending::Text)
    }

    /// Most of most lines is letters and spaces well inside the limit, about which nothing is to be
    /// decided. Gives the first other unit, and what the spaces before it can give up.
    fn pass_what_surely_fits(&mut self) -> (usize, f32) {
        let (mut next, mut pen, mut give) = (self.from, self.pen, 0.0);
        let units = self.prepared.units.get(next..).filter(|_| self.open.is_none());
        for unit in units.unwrap_or_default() {
            let is_text = !matches!(unit.class, Class::Tab | Class::Break);
            if !(is_text & (unit.width >= 0.0) & (pen + unit.width <= self.limit)) {
                break;
            }
            (next, pen) = (next + 1, pen + unit.width);
            if unit.give > 0 {
                give += unit.width * f32::from(unit.give) / 100.0;
            }
        }
        self.pen = pen;
        (next, give)
    }

    fn hangs(&self, engine: &Engine, unit: usize) -> bool {
        let (prepared, rules) = (self.prepared, &engine.rules);
        if prepared.units[unit].class != Class::EastAsian {
            return false;
        }
        let hangs = prepared.format.hanging_punctuation
            && rules.punctuation_hangs(prepared.on_character_grid)
            && self.pen <= self.limit + EPSILON
            && prepared.char_at(unit).is_some_and(|c| HANGING_PUNCTUATION.contains(c));
        hangs
            || rules.compresses_line_end(prepared.on_character_grid)
                && half_of(prepared, unit) == Some(Half::Closing)
                && self.pen + blank_of(prepared, unit) <= self.limit + EPSILON
    }

    /// Whether the spaces since the last tab can give up what the unit lacks, and half remain.
    fn overfills(&self, unit: usize) -> bool {
        let excess = self.pen + self.prepared.units[unit].width - self.limit;
        excess <= self.overfill && {
            let start = self.tabs.last().map_or(self.from, |tab| tab.unit);
            let spaces =
                self.prepared.units[start..unit].iter().filter(|unit| unit.class == Class::Space);
            excess <= spaces.map(|space| space.width).sum::<f32>() / 2.0
        }
    }

    #[cold]
    fn doubt_tabs(&self, engine: &mut Engine) {
        engine.approximate(Unmeasured::Tab);
        if matches!(self.prepared.format.align, Align::Center | Align::End)
            && self.open.is_some_and(|open| open.stop.kind != TabKind::Start)
        {
            engine.approximate(Unmeasured::TabInAlignedLine);
        }
    }

    fn may_hang(&self, engine: &Engine, unit: usize) -> bool {
        engine.rules.western_punctuation_hangs()
            && self.prepared.format.hanging_punctuation
            && matches!(self.prepared.char_at(unit), Some(',' | '.'))
    }

    /// Moves the pen over a tab; false if the tab belongs on the next line.
    fn tab(&mut self, engine: &Engine, unit: usize) -> bool {
        self.close_tab(unit);
        let mut stop = tabs::stop_for(engine, self.prepared, unit, &self.room, self.pen);
        if stop.position > self.limit + EPSILON {
            let beside_float = self.room.end
                < self.room.column_width - self.prepared.format.indent_end.pt() - EPSILON;
            if !stop.explicit || beside_float {
                if unit > self.from.max(self.prepared.label_length()) {
                    return false;
                }
                stop.position = self.limit.max(self.pen);
            } else if self.room.in_cell {
                self.limit = self.limit.max(stop.position.min(self.room.column_width));
                stop.position = stop.position.min(self.limit).max(self.pen);
            } else if stop.position <= self.room.column_width + EPSILON {
                self.limit = self.room.column_width;
            } else {
                self.limit = FARTHEST_EDGE.max(self.limit);
            }
        }
        self.tabs.push(TabWidth { unit, width: 0.0, leader: stop.leader });
        self.open_tab(engine, stop, unit + 1, Some(self.tabs.len() - 1));
        true
    }

    fn open_tab(&mut self, engine: &Engine, stop: Stop, first: usize, index: Option<usize>) {
        let point = match stop.kind {
            TabKind::Decimal => {
                tabs::decimal_point(self.prepared, first, engine.document.settings.language)
            }
            TabKind::Start | TabKind::Bar => first,
            TabKind::Center | TabKind::End => usize::MAX,
        };
        self.open = Some(OpenTab { stop, index, pen: self.pen, first, point });
    }

    /// Gives the open tab its width, now that the text after it is known to stop at `end`.
    fn close_tab(&mut self, end: usize) {
        let Some(open) = self.open.take().filter(|open| open.first <= end) else { return };
        let text = self.prepared.width_of(open.first..end);
        let before_stop = if open.stop.kind == TabKind::Center { text / 2.0 } else { text };
        let mut width = open.stop.position - open.pen - before_stop;
        if open.stop.kind == TabKind::Center {
            width = width.min(self.limit - open.pen - text);
        }
        let width = width.max(0.0);
        match open.index {
            Some(index) => self.tabs[index].width = width,
            None => self.room.start += width,
        }
        self.pen += width;
    }

    /// Ends the line at the last chance before `overflow`.
    fn wrap(self, engine: &mut Engine, overflow: usize) -> Line {
        let units = &self.prepared.units;
        let pen_at = |unit: usize| self.pen - self.prepared.width_of(unit..overflow);
        let (mut hyphen, mut kept) = (None, None);
        let chance = (self.from + 1..=overflow).rev().find(|&unit| {
            if units[unit - 1].class == Class::SoftHyphen {
                let (end, text) = self.ending_at_hyphen(engine, unit);
                hyphen = text.filter(|hyphen| pen_at(end) + hyphen.width <= self.limit + EPSILON);
                kept = hyphen.is_some().then_some(end);
                return hyphen.is_some();
            }
            self.may_break_before(unit, overflow)
        });
        let word = chance.unwrap_or(self.from);
        if hyphen.is_none() && self.room.may_hyphenate && self.prepared.format.hyphenate {
            let room = self.limit - pen_at(word);
            if let Some((end, hyphen)) = hyphenate::split_word(engine, self.prepared, word, room) {
                return Line {
                    hyphen: Some(Box::new(hyphen)),
                    ..self.finish(end, Ending::Wrapped)
                };
            }
        }
        let (prepared, end) = (self.prepared, chance.unwrap_or(overflow));
        if let Some(run) = units.get(end).map(|_| prepared.run_of(end))
            && let RunKind::Formula(formula) = &run.kind
            && let Some(operator) = formula.repeated
        {
            hyphen = snippet(engine, &format!(" {operator}"), run.format);
        }
        let mut line = self.finish(end, Ending::Wrapped);
        if let Some(kept) = kept.filter(|&kept| kept < line.visible_end) {
            line.end -= prepared.width_of(kept..line.visible_end);
            line.visible_end = kept;
        }
        Line { hyphen: hyphen.map(Box::new), cut_word: chance.is_none(), ..line }
    }

    /// For a break after the optional hyphen before `unit`: where the text ends, and what follows.
    fn ending_at_hyphen(&self, engine: &mut Engine, unit: usize) -> (usize, Option<Snippet>) {
        let format = self.prepared.run_of(unit - 1).format;
        let respelling = [unit - 1, unit.saturating_sub(2)].into_iter().find_map(|unit| {
            engine.document.char_formats[self.prepared.run_of(unit).format].respelling
        });
        let Some(Respelling { dropped, added }) = respelling else {
            return (unit, snippet(engine, "-", format));
        };
        let letter = char::from_u32(added.into()).filter(|letter| !letter.is_control());
        let text: String = letter.into_iter().chain(['-']).collect();
        let end = (unit - 1).saturating_sub(dropped.into()).max(self.from + 1);
        (end, snippet(engine, &text, format))
    }
    /// A tab goes to the next line together with the word after it.
    fn may_break_before(&self, unit: usize, overflow: usize) -> bool {
        let units = &self.prepared.units;
        if unit <= self.prepared.label_length() {
            return false;
        }
        let is_formula = |unit| matches!(self.prepared.run_of(unit).kind, RunKind::Formula(_));
        match (units[unit - 1].class, units[unit].class) {
            (_, Class::Tab) => true,
            (Class::Tab, _) => unit - 1 == self.from && unit == overflow,
            (_, Class::Space) => unit == overflow,
            // An equation comes in pieces, each from an operator on.
            (Class::Object, Class::Object) if is_formula(unit - 1) && is_formula(unit) => true,
            // To Word a picture is one more letter of its word.
            (Class::Letter | Class::Object, Class::Object) | (Class::Object, Class::Letter) => {
                false
            }
            (_, class) => {
                units[unit].break_before
                    || (self.prepared.format.break_inside_words && class == Class::Letter)
            }
        }
    }

    fn finish(mut self, end: usize, ending: Ending) -> Line {
        let units = &self.prepared.units;
        let trailing = |unit: &usize| {
            matches!(units[*unit].class, Class::Space | Class::Break | Class::Invisible)
        };
        let visible_end = end - (self.from..end).rev().take_while(trailing).count();
        self.close_tab(visible_end);
        self.tabs.retain(|tab| tab.unit < end);
        let width = self.prepared.width_of(self.from..visible_end)
            + self.tabs.iter().map(|tab| tab.width).sum::<f32>();
        let limit = if self.room.start + width > self.room.end {
            self.limit.max(self.room.end)
        } else {
            self.room.end
        };
        let hung = self.hung.filter(|&unit| unit < end).map_or(0.0, |unit| units[unit].width);
        Line {
            units: self.from..end,
            visible_end,
            start: self.room.start,
            end: self.room.start + width,
            limit: limit + hung,
            tabs: self.tabs,
            hyphen: None,
            ending,
            cut_word: false,
        }
    }
}
