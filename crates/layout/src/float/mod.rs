//! Frames and floating graphics: where they stand, and the room they take from the text.

mod exclusion;
mod frame;
mod site;

pub use exclusion::{Exclusion, Exclusions, FloatKey};
pub use frame::{lay_out_frame, turn};
pub use site::{Anchors, Site};
