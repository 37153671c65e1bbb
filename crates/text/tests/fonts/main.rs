//! Choosing and shaping, with the bundled fonts.

mod shaping;
mod stand_ins;
