//! LibreOffice's four settings for pictures, which Gotenberg passes on, as our two.

/// Each is `None` unless it was given. With none given, pictures lose nothing.
#[derive(Debug, Clone, Copy, Default)]
pub struct PictureSettings {
    pub lossless: Option<bool>,
    pub quality: Option<u8>,
    pub reduce: Option<bool>,
    pub resolution: Option<u32>,
}

impl PictureSettings {
    const USUAL_QUALITY: u8 = 90;
    const USUAL_RESOLUTION: u32 = 300;

    pub fn jpeg_quality(self) -> Option<u8> {
        match self.lossless {
            Some(true) => None,
            Some(false) => self.quality.or(Some(Self::USUAL_QUALITY)),
            None => self.quality,
        }
    }

    pub fn max_dpi(self) -> Option<u32> {
        self.reduce?.then(|| self.resolution.unwrap_or(Self::USUAL_RESOLUTION))
    }
}
