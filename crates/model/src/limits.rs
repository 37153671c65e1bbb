//! Bounds on the work that one document may cause.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Instant,
};

#[derive(Debug, Clone)]
pub struct Limits {
    pub input_bytes: u64,
    pub decompressed_bytes: u64,
    pub group_depth: usize,
    /// Tables, fields, notes, shapes and equations inside one another.
    pub nesting: usize,
    pub pages: usize,
    pub picture_pixels: u64,
    pub metafile_records: usize,
    /// Steps of layout for each byte of input. A step is about the setting of one character.
    pub work_per_byte: u64,
    pub deadline: Option<Instant>,
    /// Another thread may set it, which ends the work as the deadline would.
    pub cancelled: Option<Arc<AtomicBool>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            input_bytes: 1 << 30,
            decompressed_bytes: 1 << 30,
            group_depth: 10_000,
            nesting: 32,
            pages: 100_000,
            picture_pixels: 150_000_000,
            metafile_records: 5_000_000,
            work_per_byte: 25,
            deadline: None,
            cancelled: None,
        }
    }
}

impl Limits {
    /// The steps that the layout of this much input may take.
    pub fn work_for(&self, input_bytes: usize) -> u64 {
        // A short file may still repeat a letterhead on many pages.
        const FREE_BYTES: u64 = 500_000;
        self.work_per_byte.saturating_mul(FREE_BYTES + input_bytes as u64)
    }

    /// Reads the clock, so hot loops call it only now and then.
    pub fn check_deadline(&self) -> Result<(), Exceeded> {
        if self.cancelled.as_ref().is_some_and(|cancelled| cancelled.load(Relaxed)) {
            return Err(Exceeded::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Exceeded::Deadline),
            _ => Ok(()),
        }
    }
}

/// The limit that stopped a conversion.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exceeded {
    InputBytes,
    DecompressedBytes,
    GroupDepth,
    Nesting,
    Pages,
    PicturePixels,
    MetafileRecords,
    Work,
    Deadline,
    Cancelled,
}
