//! Word 6 numbering, which each paragraph describes for itself.

use std::mem::take;
use std::rc::Rc;

use model::{Align, Block, LabelFollow, ListLabel, NumberFormat, Row, Twips};

use super::table::LEVELS;
use super::{Item, dress_label};
use crate::format::character::Recording;
use crate::format::paragraph::ParaState;
use crate::lexer::Arg;
use crate::parser::{Context, Dest, Words};

#[derive(Clone, Default)]
pub struct LegacyList {
    kind: Kind,
    format: Option<NumberFormat>,
    start: Option<u32>,
    before: String,
    after: String,
    width: Twips,
    gap: Twips,
    hang: bool,
    align: Align,
    /// The numbers of the levels above come first.
    with_previous: bool,
    /// In a table, only the first paragraph of each cell is numbered.
    once_in_a_cell: bool,
    /// In a table, the numbers run along the rows rather than down the columns.
    across: bool,
    /// An outline starts again in each section.
    restarts: bool,
    chars: Recording,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    None,
    Outline(usize),
    Numbered,
    Bullet,
    /// No label, but the list goes on.
    Skipped,
}

#[derive(Default)]
pub struct LegacyLists {
    draft: LegacyList,
    /// The last number of each outline level, and how it was written.
    outline: [Option<(u32, String)>; LEVELS],
    /// The section's formats, for outline levels that state none of their own.
    section_levels: [Option<LegacyList>; LEVELS],
    /// The outline in progress starts again in the next section.
    restarts: bool,
    /// The last item of the simple list in progress.
    last: Option<(u32, Rc<LegacyList>)>,
}

/// A numbered paragraph of a table whose numbers run down its columns.
pub struct InColumn {
    /// The row, cell and block.
    place: [usize; 3],
    number: u32,
    list: Rc<LegacyList>,
}

pub const WORDS: Words<LegacyLists> = &[
    ("pnseclvl", |lists, cx, a| lists.begin_section_level(cx, a)),
    ("pnrestart", |lists, _, a| lists.draft.restarts = a.on()),
    ("pnlvl", |lists, _, a| {
        lists.draft.kind = match a.int() {
            level @ 1..=9 => Kind::Outline(level as usize - 1),
            10 => Kind::Numbered,
            11 => Kind::Bullet,
            _ => Kind::None,
        }
    }),
    ("pnlvlbody", |lists, _, _| lists.draft.kind = Kind::Numbered),
    ("pnlvlblt", |lists, _, _| lists.draft.kind = Kind::Bullet),
    ("pnlvlcont", |lists, _, _| lists.draft.kind = Kind::Skipped),
    ("pnstart", |lists, _, a| lists.draft.start = Some(a.u32())),
    ("pnindent", |lists, _, a| lists.draft.width = a.size()),
    ("pnsp", |lists, _, a| lists.draft.gap = a.size()),
    ("pnhang", |lists, _, a| lists.draft.hang = a.on()),
    ("pnprev", |lists, _, a| lists.draft.with_previous = a.on()),
    ("pnnumonce", |lists, _, a| lists.draft.once_in_a_cell = a.on()),
    ("pnacross", |lists, _, a| lists.draft.across = a.on()),
    ("pnql", |lists, _, _| lists.draft.align = Align::Start),
    ("pnqc", |lists, _, _| lists.draft.align = Align::Center),
    ("pnqr", |lists, _, _| lists.draft.align = Align::End),
    ("pntxtb", |_, cx, _| {
        cx.capture(|lists: &mut LegacyLists, _, text| {
            lists.draft.before = text.text.chars().take(32).collect()
        })
    }),
    ("pntxta", |_, cx, _| {
        cx.capture(|lists: &mut LegacyLists, _, text| {
            lists.draft.after = text.text.chars().take(32).collect()
        })
    }),
    ("pnf", |lists, cx, a| {
        lists.label_word("f", a);
        // The text around the number is in this font's character set.
        cx.state.chars.latin = cx.header.fonts.find(a.int());
    }),
    ("pnfs", |lists, _, a| lists.label_word("fs", a)),
    ("pnb", |lists, _, a| lists.label_word("b", a)),
    ("pni", |lists, _, a| lists.label_word("i", a)),
    ("pncf", |lists, _, a| lists.label_word("cf", a)),
    ("pncaps", |lists, _, a| lists.label_word("caps", a)),
    ("pnscaps", |lists, _, a| lists.label_word("scaps", a)),
    ("pnstrike", |lists, _, a| lists.label_word("strike", a)),
    ("pnul", |lists, _, a| lists.label_word("ul", a)),
    ("pnuld", |lists, _, a| lists.label_word("uld", a)),
    ("pnuldb", |lists, _, a| lists.label_word("uldb", a)),
    ("pnuldash", |lists, _, a| lists.label_word("uldash", a)),
    ("pnuldashd", |lists, _, a| lists.label_word("uldashd", a)),
    ("pnuldashdd", |lists, _, a| lists.label_word("uldashdd", a)),
    ("pnulhair", |lists, _, a| lists.label_word("ulhair", a)),
    ("pnulnone", |lists, _, a| lists.label_word("ulnone", a)),
    ("pnulth", |lists, _, a| lists.label_word("ulth", a)),
    ("pnulwave", |lists, _, a| lists.label_word("ulwave", a)),
    ("pnulw", |lists, _, a| lists.label_word("ulw", a)),
];

impl LegacyList {
    fn write(&self, number: u32) -> String {
        self.format.unwrap_or_default().format(number)
    }
}

impl LegacyLists {
    pub fn set_format(&mut self, format: NumberFormat) {
        self.draft.format = Some(format);
    }

    /// Whether a simple list is in progress.
    pub(super) fn is_counting(&self) -> bool {
        self.last.is_some()
    }

    fn label_word(&mut self, name: &str, arg: Arg) {
        let word = crate::format::character::WORDS.iter().find(|word| word.0 == name);
        word.into_iter().for_each(|word| self.draft.chars.record(word.1, arg));
    }

    pub fn end_section(&mut self) {
        if take(&mut self.restarts) {
            self.outline.fill(None);
        }
    }

    fn count(&mut self, list: &Rc<LegacyList>) -> Option<String> {
        let next =
            |last: Option<u32>| last.map_or(list.start.unwrap_or(1), |n| n.saturating_add(1));
        if list.kind == Kind::Skipped {
            return None;
        }
        let last = self.last.take();
        match list.kind {
            Kind::None | Kind::Skipped => None,
            Kind::Bullet => Some(String::new()),
            Kind::Numbered => {
                let alike = |other: &LegacyList| {
                    (other.format.unwrap_or_default(), other.start, &other.after)
                        == (list.format.unwrap_or_default(), list.start, &list.after)
                };
                let number = next(last.filter(|(_, other)| alike(other)).map(|last| last.0));
                self.last = Some((number, list.clone()));
                Some(list.write(number))
            }
            Kind::Outline(level) => {
                let number = next(self.outline[level].as_ref().map(|last| last.0));
                self.restarts |= list.restarts;
                self.outline[level..].fill(None);
                self.outline[level] = Some((number, list.write(number)));
                let from = if list.with_previous { 0 } else { level };
                let parts = self.outline[from..=level].iter().flatten().map(|part| &*part.1);
                Some(parts.collect::<Vec<_>>().join("."))
            }
        }
    }

    /// The group describes the paragraph around it.
    pub fn begin(&mut self, cx: &mut Context) {
        self.draft = LegacyList::default();
        cx.state.dest = Dest::Nowhere;
        cx.on_close(|lists: &mut Self, cx| {
            let mut list = take(&mut lists.draft);
            if let (Kind::Outline(level), None) = (list.kind, list.format)
                && list.before.is_empty()
                && list.after.is_empty()
                && let Some(usual) = &lists.section_levels[level]
            {
                list = LegacyList { kind: list.kind, ..usual.clone() };
            }
            Rc::make_mut(&mut cx.outer_state().para).legacy_list = Some(Rc::new(list));
        });
    }

    fn begin_section_level(&mut self, cx: &mut Context, level: Arg) {
        let level = usize::from(level.u8()).wrapping_sub(1);
        if cx.depth() == 0 || level >= LEVELS {
            return cx.skip_group();
        }
        self.draft = LegacyList::default();
        cx.state.dest = Dest::Nowhere;
        cx.on_close(move |lists: &mut Self, _| {
            lists.section_levels[level] = Some(take(&mut lists.draft))
        });
    }

    pub(super) fn label(
        &mut self,
        cx: &mut Context,
        para: &mut Rc<ParaState>,
        overruled: bool,
        item: &Item,
    ) -> Option<(ListLabel, Option<InColumn>)> {
        let Some(list) = para.legacy_list.clone().filter(|_| !overruled) else {
            // The other cells of a table do not end its list.
            if item.in_body && item.place.is_none() {
                self.last = None;
            }
            return None;
        };
        if list.once_in_a_cell && item.place.is_some_and(|[.., block]| block > 0) {
            return None;
        }
        let number = self.count(&list)?;
        // A writer that stores the number of the reading order saw it so on its page.
        let stored = item.stored.as_ref().map(|label| &*label.text).or(item.dropped.as_deref());
        let is_as_stored =
            |stored: &str| stored.trim() == format!("{}{number}{}", list.before, list.after).trim();
        let runs_down = list.kind == Kind::Numbered && !list.across;
        let in_column = (item.place.zip(self.last.as_ref()))
            .filter(|_| runs_down && !stored.is_some_and(is_as_stored))
            .map(|(place, last)| InColumn { place, number: last.0, list: list.clone() });
        // The dot that follows a higher level's number is already in `number`.
        let before = list.before.trim_start_matches(|c| c == '.' && list.with_previous);
        let (text, format) =
            dress_label(cx, &format!("{before}{number}{}", list.after), &list.chars);
        if list.hang && para.first.is_none() && list.width.0 > 0 {
            let para = Rc::make_mut(para);
            para.first = Some(Twips(-list.width.0));
            para.left = para.left.or(Some(list.width));
        }
        let follow = match para.first {
            Some(Twips(..0)) => LabelFollow::Tab,
            _ => LabelFollow::Legacy { width: list.width, gap: list.gap },
        };
        let level = if let Kind::Outline(level) = list.kind { level as u8 } else { 0 };
        let id = u32::MAX - u32::from(list.kind == Kind::Bullet);
        Some((
            ListLabel { text, format, picture: None, align: list.align, follow, list: id, level },
            in_column,
        ))
    }
}

/// Hands the numbers that `items` got in reading order out again, down the columns of `rows`.
pub fn number_down_columns(cx: &mut Context, mut items: Vec<InColumn>, rows: &mut [Row]) {
    let numbers: Vec<u32> = items.iter().map(|item| item.number).collect();
    // Several lists in one table have no one order.
    if !numbers.is_sorted_by(|a, b| a < b) {
        return;
    }
    items.sort_by_key(|item| item.place[1]);
    for (InColumn { place: [row, cell, block], list, .. }, number) in items.into_iter().zip(numbers)
    {
        let found =
            rows.get_mut(row).and_then(|row| row.cells.get_mut(cell)?.blocks.get_mut(block));
        if let Some(Block::Paragraph(paragraph)) = found
            && let Some(label) = &mut paragraph.label
        {
            label.text =
                cx.store_printable(&format!("{}{}{}", list.before, list.write(number), list.after));
        }
    }
}
