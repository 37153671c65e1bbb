//! All the fonts a converter can use, each opened at most once.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use page::FontData;
use rustc_hash::FxHashMap;

use crate::{
    embedded::Embedded,
    face::{Face, Style},
    installed::Installed,
    stand_in::StandIn,
};

#[derive(Clone, Default)]
pub struct FontOptions {
    pub system_fonts: bool,
    /// Whole font files, searched with the folders.
    pub files: Vec<FontData>,
    /// Searched before all others.
    pub folders: Vec<PathBuf>,
    /// A name in documents, and the font to use for it.
    pub substitutions: Vec<(String, String)>,
}

/// Where a face comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Bundled(StandIn),
    Installed { shelf: usize, id: fontdb::ID },
}

impl Origin {
    pub fn bundled(family: &'static str) -> Self {
        Self::Bundled(StandIn::plain(family))
    }
}

type Faces = FxHashMap<(Origin, Style), Option<Arc<Face>>>;

pub struct FontLibrary {
    /// The user's files and folders, then the system's if they are allowed.
    shelves: Vec<Installed>,
    pub(crate) substitutions: Vec<(String, String)>,
    pub(crate) embedded: Embedded,
    faces: Mutex<Faces>,
}

impl FontLibrary {
    /// Gives the same pages on every machine.
    pub fn bundled() -> Self {
        Self::new(FontOptions::default())
    }

    pub fn new(options: FontOptions) -> Self {
        let mut shelves = vec![Installed::own(options.files, options.folders)];
        shelves.extend(options.system_fonts.then(Installed::system));
        let (embedded, faces) = Default::default();
        Self { shelves, substitutions: options.substitutions, embedded, faces }
    }

    pub(crate) fn find_installed(&self, name: &str, style: Style, system: bool) -> Option<Origin> {
        let shelves = self.shelves.iter().enumerate().take(if system { 2 } else { 1 });
        shelves
            .filter_map(|(shelf, fonts)| {
                Some(Origin::Installed { shelf, id: fonts.find(name, style)? })
            })
            .find(|origin| self.face(*origin, style).is_some())
    }

    pub(crate) fn find_covering(&self, c: char, style: Style) -> Option<Origin> {
        let mut shelves = self.shelves.iter().enumerate();
        shelves.find_map(|(shelf, fonts)| {
            Some(Origin::Installed { shelf, id: fonts.covering(c, style)? })
        })
    }

    pub(crate) fn name_of(&self, origin: Origin) -> String {
        match origin {
            Origin::Bundled(stand_in) => stand_in.face.to_owned(),
            Origin::Installed { shelf, id } => self.shelves[shelf].name(id),
        }
    }

    pub(crate) fn face(&self, origin: Origin, style: Style) -> Option<Arc<Face>> {
        let mut faces = self.faces.lock().unwrap_or_else(PoisonError::into_inner);
        faces
            .entry((origin, style))
            .or_insert_with(|| self.open(origin, style).map(Arc::new))
            .clone()
    }

    fn open(&self, origin: Origin, style: Style) -> Option<Face> {
        match origin {
            Origin::Installed { shelf, id } => self.shelves[shelf].open(id, style),
            Origin::Bundled(stand_in) => stand_in.open(style),
        }
    }
}
