//! What a group saves and restores.

use std::rc::Rc;

use crate::format::character::CharState;
use crate::format::paragraph::ParaState;

#[derive(Clone)]
pub struct State {
    pub chars: CharState,
    /// Shared until changed, since few groups change it.
    pub para: Rc<ParaState>,
    pub dest: Dest,
    /// How many characters stand in for each `\u`.
    pub fallback_length: u8,
    /// Finished graphics are collected, and do not go into the text.
    pub divert: bool,
    /// This is the stored result of a table of contents.
    pub in_contents: bool,
    /// Tells the innermost field from all others; 0 outside of fields.
    pub field: u32,
}

/// Where a group's text goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dest {
    /// Into the current paragraph.
    Text,
    /// Into the innermost capture.
    Capture,
    /// It is hexadecimal data.
    Data,
    Nowhere,
    FontTable,
    ColorTable,
    StyleSheet,
    /// Nowhere, but character formats are recorded for the level's labels.
    ListLevel,
    Math,
}
