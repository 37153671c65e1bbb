//! Picture files carried in the document.

use std::sync::Arc;

use crate::{Color, Sides};

#[derive(Debug, Clone)]
pub struct Picture {
    /// What the document says it is. The bytes' own signature counts for more.
    pub format: PictureFormat,
    /// Equal pictures share one allocation.
    pub data: Arc<[u8]>,
    /// Shares of the whole picture cut from each side; negative adds a margin.
    pub crop: Sides<f32>,
    pub tone: Tone,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum PictureFormat {
    #[default]
    Unknown,
    Png,
    Jpeg,
    Emf,
    /// With the extent that holds if the metafile sets none.
    Wmf {
        width: i32,
        height: i32,
    },
    Dib,
    /// A device-dependent bitmap: bare rows of `stride` bytes.
    Ddb {
        width: u32,
        height: u32,
        bits: u16,
        stride: u32,
    },
    QuickDraw,
    Os2Metafile,
}

/// Changes to a picture's colours. The default is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Tone {
    pub gray: bool,
    pub black_and_white: bool,
    /// From -100 (black) to 100 (white).
    pub brightness: i8,
    /// From -100 (flat grey) to 100.
    pub contrast: i8,
    pub transparent: Option<Color>,
}
