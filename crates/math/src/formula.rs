//! Putting formulas together.

use model::{Align, MathStyle};
use page::{Item, Transform};

use crate::Formula;

impl Formula {
    /// Takes the size that Word's own setting had. `None` if that is too far from ours, as when Word
    /// broke the equation into lines.
    pub fn fitted_to(self, width: f32, height: f32, display: bool) -> Option<Self> {
        let stretch = width / self.width;
        if !(0.6..1.6).contains(&stretch) || height > 2.5 * self.height().max(12.0) {
            return None;
        }
        let items = vec![Item::transformed(Transform::scale(stretch, 1.0), self.items)];
        // In a line of text, the picture's height is mostly that of the line.
        let extra =
            if display { (height - self.ascent - self.descent).max(0.0) / 2.0 } else { 0.0 };
        Some(Self {
            width,
            items,
            ascent: self.ascent + extra,
            descent: self.descent + extra,
            ..self
        })
    }

    /// Turned a quarter to the left, about the middle of a square character of this size.
    pub(crate) fn across(self, size: f32, squeezed: bool) -> Self {
        /// The height of that middle above the baseline, in ems.
        const MIDDLE: f32 = 0.36;
        let (middle, length) =
            (MIDDLE * size, if squeezed { self.width.min(size) } else { self.width });
        let turn = Transform::translate(-self.width / 2.0, middle)
            .then(Transform::scale(length / self.width.max(f32::MIN_POSITIVE), 1.0))
            .then(Transform::rotate(-90.0))
            .then(Transform::translate(size / 2.0, -middle));
        let items = vec![Item::transformed(turn, self.items)];
        Self {
            width: size,
            ascent: length / 2.0 + middle,
            descent: length / 2.0 - middle,
            items,
            ..self
        }
    }

    pub(crate) fn padded(self, style: &MathStyle) -> Self {
        Self {
            ascent: self.ascent + style.space_before,
            descent: self.descent + style.space_after,
            ..self
        }
    }

    /// How far it goes above or below the `axis`, whichever is more.
    pub(crate) fn reach(&self, axis: f32) -> f32 {
        (self.ascent - axis).max(self.descent + axis)
    }

    /// Drawn out about the `axis` to at least this height.
    pub(crate) fn grown_to(self, height: f32, axis: f32) -> Self {
        if height <= self.height() || self.height() <= 0.0 {
            return self;
        }
        let grow = Transform::translate(0.0, axis)
            .then(Transform::scale(1.0, height / self.height()))
            .then(Transform::translate(0.0, -axis));
        let items = vec![Item::transformed(grow, self.items)];
        Self { ascent: height / 2.0 + axis, descent: height / 2.0 - axis, items, ..self }
    }
    pub(crate) fn height(&self) -> f32 {
        self.ascent + self.descent
    }

    /// Puts `part` with its origin at `x`, and `raise` above the baseline.
    pub(crate) fn place(&mut self, mut part: Self, x: f32, raise: f32) {
        self.width = self.width.max(x + part.width);
        if part.height() > 0.0 {
            self.ascent = self.ascent.max(part.ascent + raise);
            self.descent = self.descent.max(part.descent - raise);
        }
        part.items.iter_mut().for_each(|item| item.translate(x, -raise));
        self.items.append(&mut part.items);
        self.text += &part.text;
    }

    pub(crate) fn with(mut self, part: Self, x: f32, raise: f32) -> Self {
        self.place(part, x, raise);
        self
    }

    pub(crate) fn append(&mut self, part: Self, raise: f32) {
        let end = self.width + part.width;
        self.place(part, self.width, raise);
        self.width = end.max(0.0);
    }

    /// Where it starts when aligned within `room`.
    pub(crate) fn offset(&self, room: f32, align: Align) -> f32 {
        match align {
            Align::Start => 0.0,
            Align::End => room - self.width,
            _ => (room - self.width) / 2.0,
        }
    }

    pub(crate) fn place_centered(&mut self, part: Self, room: f32, raise: f32) {
        let x = part.offset(room, Align::Center);
        self.place(part, x, raise);
    }

    /// Writes `sign` before its text, and brackets that if it is longer than a character.
    pub(crate) fn spelled(mut self, sign: &str) -> Self {
        match self.text.chars().count() {
            0 => {}
            1 => self.text.insert_str(0, sign),
            _ => self.text = format!("{sign}({})", self.text),
        }
        self
    }
}
