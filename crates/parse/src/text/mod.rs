//! Code pages, and the words that stand for characters.

pub mod codepage;
pub mod misread;
pub mod special;
