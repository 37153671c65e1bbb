//! Word keeps of a run only how it differs from the style in force where it was read. The rest comes
//! from the style that its paragraph has at the mark, so programs can switch styles in mid-paragraph.

use model::{CharFormat, Id, Inline};

use super::StoryBuilder;
use crate::parser::Context;

type Style = Option<Id<String>>;

/// The paragraph styles under which the open paragraph's inlines were read.
#[derive(Default)]
pub struct RunStyles {
    first: Style,
    /// Each from the inline with this index on.
    later: Vec<(usize, Style)>,
    /// Some of them have a character style, and are the result of a table of contents.
    in_contents: bool,
}

impl RunStyles {
    /// Notes the styles of the inline that will have `index`. True if it may join the one before.
    pub fn keep(&mut self, cx: &Context, index: usize) -> bool {
        let style = cx.state.para.format.style;
        self.in_contents |= cx.state.in_contents && cx.state.chars.format.style.is_some();
        if index == 0 {
            self.first = style;
            self.later.clear();
        }
        let same = self.later.last().map_or(self.first, |last| last.1) == style;
        self.later.extend((!same).then_some((index, style)));
        same
    }

    fn of(&self, index: usize) -> Style {
        let before = &self.later[..self.later.partition_point(|change| change.0 <= index)];
        before.last().map_or(self.first, |change| change.1)
    }
}

/// Gives `run` the values of `to` wherever it has those of `from`, unless `own` sets them.
fn rebase(run: &mut CharFormat, from: &CharFormat, to: &CharFormat, own: Option<&CharFormat>) {
    let unset = CharFormat::default();
    macro_rules! each {
        ($($field:ident)*) => {$(
            if run.$field == from.$field && own.is_none_or(|own| own.$field == unset.$field) {
                run.$field = to.$field;
            }
        )*};
    }
    each!(font size bold italic color underline underline_color strike case script raise spacing);
    each!(scale kerning shading border outline shadow relief emphasis);
}

impl StoryBuilder<'_, '_> {
    /// Settles the formats of the open paragraph's inlines, now that its mark has come.
    pub(super) fn restyle_inlines(&mut self) {
        let (style, read_under) = (self.cx.state.para.format.style, &self.story.run_styles);
        let mixed = read_under.first != style || !read_under.later.is_empty();
        let in_contents = std::mem::take(&mut self.story.run_styles.in_contents);
        if !mixed && !in_contents && self.cx.state.para.table_style.is_none() {
            return;
        }
        for index in 0..self.story.inlines.len() {
            let Inline { format: id, .. } = self.story.inlines[index];
            let mut format = self.cx.doc.char_formats[id];
            self.leave_style(&mut format, self.story.run_styles.of(index), style);
            if in_contents {
                self.leave_link_style(&mut format, style);
            }
            self.story.inlines[index].format = self.overrule_table_style(format);
        }
    }

    fn leave_style(&self, format: &mut CharFormat, from: Style, to: Style) {
        let styles = &self.cx.header.styles;
        if let Some((old, new)) = styles.format(from).zip(styles.format(to)).filter(|_| from != to)
        {
            rebase(format, old, new, format.style.and_then(|own| styles.format(Some(own))));
        }
    }

    /// In a table of contents, Word prints a link like the rest of its entry.
    fn leave_link_style(&self, format: &mut CharFormat, entry: Style) {
        let styles = &self.cx.header.styles;
        let is_link = |name: &Id<String>| self.cx.doc.names[*name] == "hyperlink";
        let Some(link) = format.style.filter(is_link).and_then(|name| styles.format(Some(name)))
        else {
            return;
        };
        let plain = styles.format(entry).copied().unwrap_or_default();
        if format.color == link.color {
            format.color = plain.color;
        }
        if format.underline == link.underline {
            format.underline = plain.underline;
        }
    }

    /// The format that text has in the open paragraph's table.
    pub(super) fn overrule_table_style(&mut self, mut format: CharFormat) -> Id<CharFormat> {
        let para = &self.cx.state.para;
        if let Some(table_style) = para.table_style.filter(|_| para.format.style.is_none())
            && let Some((sizes, normal)) = self.cx.header.styles.sizes_overruled(table_style)
            && sizes.contains(&format.size)
        {
            format.size = normal;
        }
        self.cx.intern_format(format)
    }
}
