//! Counts the items of the list table's lists, and writes their labels.

use std::rc::Rc;

use model::{ListLabel, NumberFormat};

use super::{LEVELS, Level, ListTables};
use crate::format::paragraph::ParaState;
use crate::list::dress_label;
use crate::parser::Context;

impl ListTables {
    pub fn label(&mut self, cx: &mut Context, para: &ParaState) -> Option<ListLabel> {
        let depth = usize::from(para.list_level).min(LEVELS - 1);
        let level = self.level_of(para.list, depth)?.clone();
        let list = self.count(para.list, depth, &level)?;
        let text = self.write(para.list, list, &level);
        let (text, format) = dress_label(cx, &text, &level.chars);
        Some(ListLabel {
            text,
            format,
            picture: level.picture.and_then(|index| self.pictures.get(index).copied()),
            align: level.align,
            follow: level.follow(para.first.is_some_and(|first| first.0 < 0)),
            list: list as u32,
            level: depth as u8,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.lists.is_empty() && self.overrides.is_empty()
    }

    fn level_of(&self, number: i32, depth: usize) -> Option<&Rc<Level>> {
        let entry = self.overrides.get(&number)?;
        let own = entry.levels.get(depth).and_then(|changed| changed.level.as_ref());
        own.or_else(|| self.lists.get(&entry.list)?.get(depth))
    }

    /// Counts one more item, and gives its list. Overrides of one list share its numbers.
    fn count(&mut self, number: i32, depth: usize, level: &Level) -> Option<i32> {
        let entry = self.overrides.get_mut(&number)?;
        let restart = entry.levels.get_mut(depth).and_then(|changed| changed.restart_at.take());
        let list = entry.list;
        let mut counters = self.counters.get(&list).copied().unwrap_or_default();
        let next = counters[depth].map(|last| last.saturating_add(1));
        counters[depth] = restart.or(next).or(level.start).or(Some(1));
        for (other, counter) in counters.iter_mut().enumerate() {
            let definition = self.level_of(number, other);
            if other < depth && counter.is_none() {
                *counter = Some(definition.and_then(|level| level.start).unwrap_or(1));
            } else if other > depth && !definition.is_some_and(|level| level.no_restart) {
                *counter = None;
            }
        }
        self.counters.insert(list, counters);
        Some(list)
    }

    fn write(&self, number: i32, list: i32, level: &Level) -> String {
        let counters = self.counters.get(&list).copied().unwrap_or_default();
        let mut text = String::new();
        for character in level.template.chars() {
            let Some(counter) = counters.get(character as usize) else {
                text.push(character);
                continue;
            };
            let format = match self.level_of(number, character as usize).map(|level| level.format) {
                Some(format) if !level.legal || format == NumberFormat::Padded(2) => format,
                _ => NumberFormat::Decimal,
            };
            text += &format.format(counter.unwrap_or(1));
        }
        text
    }
}
