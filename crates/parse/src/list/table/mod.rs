//! The list table and the override table.

mod count;

use std::mem::take;
use std::rc::Rc;

use model::{Align, Graphic, Id, LabelFollow, NumberFormat, Twips};
use rustc_hash::{FxHashMap, FxHashSet};

use super::numbering;
use crate::format::character::Recording;
use crate::lexer::Arg;
use crate::parser::{Context, Dest, FormatHandler, Words};

pub const LEVELS: usize = 9;

#[derive(Clone, Default)]
struct Level {
    format: NumberFormat,
    start: Option<u32>,
    /// Characters 0 to 8 stand for the numbers of those levels.
    template: String,
    align: Align,
    follow: u8,
    legal: bool,
    no_restart: bool,
    picture: Option<usize>,
    legacy: bool,
    legacy_width: Twips,
    legacy_gap: Twips,
    chars: Recording,
}

/// What `\ls` names: a list, with changes to some of its levels.
struct Override {
    list: i32,
    levels: Vec<LevelOverride>,
}

struct LevelOverride {
    level: Option<Rc<Level>>,
    /// Taken by the first paragraph at this level.
    restart_at: Option<u32>,
}

#[derive(Default)]
pub struct ListTables {
    lists: FxHashMap<i32, Vec<Rc<Level>>>,
    overrides: FxHashMap<i32, Override>,
    /// By list: the last number of each level, if it has had one since its restart.
    counters: FxHashMap<i32, [Option<u32>; LEVELS]>,
    pictures: Vec<Id<Graphic>>,
    /// The lists that start again in each section.
    by_section: FxHashSet<i32>,
    draft: Draft,
    /// These are still the tables of the document that the one being read is pasted into.
    are_hosts: bool,
    /// Those, once it has tables of its own.
    host: Option<Box<ListTables>>,
}

#[derive(Default)]
struct Draft {
    id: i32,
    level: Level,
    levels: Vec<Rc<Level>>,
    overrides: Vec<LevelOverride>,
    restarts: bool,
    restarts_in_sections: bool,
    /// `Some` while an override is being read.
    number: Option<i32>,
}

/// What a host gets back when a pasted document ends.
pub struct HostTables(bool, Option<Box<ListTables>>);

pub const WORDS: Words<ListTables> = &[
    ("listtable", |lists, cx, _| lists.begin_table(cx)),
    ("listoverridetable", |lists, cx, _| lists.begin_table(cx)),
    ("list", |_, cx, _| {
        cx.on_close(|lists: &mut ListTables, _| {
            let draft = take(&mut lists.draft);
            lists.by_section.extend(draft.restarts_in_sections.then_some(draft.id));
            lists.lists.insert(draft.id, draft.levels);
        })
    }),
    ("ls", |lists, cx, a| match &mut lists.draft.number {
        Some(own) => *own = a.int(),
        None => cx.para().list = a.int(),
    }),
    ("listid", |lists, _, a| lists.draft.id = a.int()),
    ("listrestarthdn", |lists, _, a| lists.draft.restarts_in_sections = a.on()),
    ("listlevel", |lists, cx, _| lists.begin_level(cx)),
    ("levelnfc", |lists, _, a| lists.draft.level.format = numbering::by_code(a.int())),
    ("levelnfcn", |lists, _, a| lists.draft.level.format = numbering::by_code(a.int())),
    ("leveljc", |lists, _, a| lists.draft.level.align = align(a.int())),
    ("leveljcn", |lists, _, a| lists.draft.level.align = align(a.int())),
    ("levelstartat", |lists, _, a| lists.draft.level.start = Some(a.u32())),
    ("levelfollow", |lists, _, a| lists.draft.level.follow = a.u8()),
    ("levellegal", |lists, _, a| lists.draft.level.legal = a.on()),
    ("levelnorestart", |lists, _, a| lists.draft.level.no_restart = a.on()),
    ("levelpicture", |lists, _, a| lists.draft.level.picture = Some(a.u32() as usize)),
    ("levelold", |lists, _, a| lists.draft.level.legacy = a.on()),
    ("levelindent", |lists, _, a| lists.draft.level.legacy_width = a.size()),
    ("levelspace", |lists, _, a| lists.draft.level.legacy_gap = a.size()),
    ("leveltext", |_, cx, _| {
        cx.capture(|lists: &mut ListTables, _, text| {
            lists.draft.level.template = template(&text.text)
        })
    }),
    ("levelnumbers", |_, cx, _| cx.skip_group()),
    ("listpicture", |_, cx, _| {
        cx.divert(|lists: &mut ListTables, cx, found| {
            lists.pictures = found.into_iter().map(|one| cx.doc.graphics.push(one)).collect();
        })
    }),
    ("listoverride", |lists, cx, _| {
        lists.draft = Draft { number: Some(0), ..Draft::default() };
        cx.on_close(|lists: &mut ListTables, _| {
            let Draft { id, overrides, number, .. } = take(&mut lists.draft);
            lists.overrides.insert(number.unwrap_or(0), Override { list: id, levels: overrides });
        });
    }),
    ("lfolevel", |_, cx, _| {
        cx.on_close(|lists: &mut ListTables, _| lists.draft.end_level_override())
    }),
    ("listoverridestartat", |lists, _, a| lists.draft.restarts = a.on()),
    ("listoverridestart", |lists, _, a| lists.draft.restarts = a.on()),
];

fn align(code: i32) -> Align {
    match code {
        1 => Align::Center,
        2 => Align::End,
        _ => Align::Start,
    }
}

/// The text starts with its own length, and ends with a semicolon.
fn template(text: &str) -> String {
    let mut characters = text.strip_suffix(';').unwrap_or(text).trim_start_matches(' ').chars();
    let length = characters.next().map_or(0, |length| length as usize & 0xff);
    characters.take(length).collect()
}

impl Level {
    fn follow(&self, hanging: bool) -> LabelFollow {
        match self.follow {
            _ if self.legacy && !hanging => {
                LabelFollow::Legacy { width: self.legacy_width, gap: self.legacy_gap }
            }
            1 => LabelFollow::Space,
            2 => LabelFollow::Nothing,
            _ => LabelFollow::Tab,
        }
    }
}

impl Draft {
    fn end_level_override(&mut self) {
        let level = self.levels.pop();
        let start = take(&mut self.level).start.or(level.as_ref().and_then(|level| level.start));
        let restart_at = take(&mut self.restarts).then_some(start.unwrap_or(1));
        let level = level.filter(|level| !level.template.is_empty());
        self.overrides.push(LevelOverride { level, restart_at });
    }
}

impl ListTables {
    pub fn end_section(&mut self) {
        if !self.by_section.is_empty() {
            self.counters.retain(|list, _| !self.by_section.contains(list));
        }
    }

    pub(super) fn begin_pasted(&mut self) -> HostTables {
        HostTables(std::mem::replace(&mut self.are_hosts, true), self.host.take())
    }

    pub(super) fn end_pasted(&mut self, saved: HostTables) {
        if let Some(host) = self.host.take() {
            *self = *host;
        }
        HostTables(self.are_hosts, self.host) = saved;
    }

    /// Keeps a character format of the level being read, for its labels.
    pub fn record(&mut self, word: FormatHandler, arg: Arg) {
        self.draft.level.chars.record(word, arg);
    }

    fn begin_table(&mut self, cx: &mut Context) {
        cx.state.dest = Dest::Nowhere;
        if self.are_hosts {
            self.host = Some(Box::new(take(self)));
        }
    }

    fn begin_level(&mut self, cx: &mut Context) {
        cx.state.dest = Dest::ListLevel;
        cx.reset_paragraph();
        cx.on_close(|lists: &mut Self, _| {
            let level = take(&mut lists.draft.level);
            lists.draft.levels.push(Rc::new(level));
        });
    }
}
