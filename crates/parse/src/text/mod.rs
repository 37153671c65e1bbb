//! Characters, runs and paragraphs, and the words that format them.

pub mod associated;
pub mod border;
pub mod capture;
pub mod character;
pub mod codepage;
mod combined;
pub mod decode;
mod misread;
pub mod opening;
pub mod paragraph;
pub mod restyle;
pub mod revision;
pub mod run;
pub mod shading;
pub mod special;
