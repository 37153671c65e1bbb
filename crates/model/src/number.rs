//! The ways of writing a list, page or note number.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum NumberFormat {
    #[default]
    Decimal,
    UpperRoman,
    LowerRoman,
    UpperLetter,
    LowerLetter,
}

impl NumberFormat {
    pub fn format(self, number: u32) -> String {
        number.to_string()
    }
}
