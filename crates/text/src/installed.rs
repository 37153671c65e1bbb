//! Fonts in folders on this machine, or handed over as files. Nothing is read before the first question.

use std::{
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use fontdb::{Database, FaceInfo, ID, Source};
use page::FontData;
use rustc_hash::FxHashMap;

use crate::{
    face::{Face, Style},
    foreign,
    name::key,
};

pub struct Installed {
    /// `None` stands for the system's own.
    folders: Option<Vec<PathBuf>>,
    files: Vec<FontData>,
    database: OnceLock<Database>,
    /// By [`key`] of family name and of PostScript name.
    by_name: OnceLock<FxHashMap<String, Vec<ID>>>,
}

impl Installed {
    pub fn system() -> Self {
        Self { folders: None, ..Self::own(Vec::new(), Vec::new()) }
    }

    pub fn own(files: Vec<FontData>, folders: Vec<PathBuf>) -> Self {
        Self { folders: Some(folders), files, database: OnceLock::new(), by_name: OnceLock::new() }
    }

    fn database(&self) -> &Database {
        self.database.get_or_init(|| {
            let mut database = Database::new();
            for file in &self.files {
                database.load_font_source(Source::Binary(file.clone()));
            }
            match &self.folders {
                Some(folders) => folders.iter().for_each(|folder| database.load_fonts_dir(folder)),
                None => database.load_system_fonts(),
            }
            database
        })
    }

    /// The face of a family, or with a full name such as "Calibri Light", nearest to `style`.
    pub fn find(&self, name: &str, style: Style) -> Option<ID> {
        let by_name = self.by_name.get_or_init(|| {
            let mut index: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for face in self.database().faces() {
                let families = face.families.iter().map(|(family, _)| family);
                for name in families.chain([&face.post_script_name]) {
                    index.entry(key(name)).or_default().push(face.id);
                }
            }
            index.remove("");
            index
        });
        let faces = by_name.get(&key(name))?.iter().filter_map(|&id| self.database().face(id));
        faces.min_by_key(|face| rank(face, style)).map(|face| face.id)
    }

    /// The face nearest to `style` among those that have `c`. This opens every file.
    pub fn covering(&self, c: char, style: Style) -> Option<ID> {
        let mut faces: Vec<_> = self.database().faces().collect();
        faces.sort_by_key(|face| rank(face, style));
        let draws = |data: &[u8], index| {
            let face = ttf_parser::Face::parse(data, index).ok().filter(foreign::may_embed)?;
            face.glyph_bounding_box(face.glyph_index(c)?)
        };
        let mut ids = faces.iter().map(|face| face.id);
        ids.find(|&id| self.database().with_face_data(id, draws).flatten().is_some())
    }

    pub fn name(&self, id: ID) -> String {
        self.database().face(id).map(|face| face.post_script_name.clone()).unwrap_or_default()
    }

    pub fn open(&self, id: ID, style: Style) -> Option<Face> {
        let open = |data: &[u8], index| foreign::open(Arc::new(data.to_vec()), index, style);
        self.database().with_face_data(id, open)?
    }
}

/// Whether `file` holds a face that has a name and outlines that can be read.
pub fn is_font(file: FontData) -> bool {
    let shelf = Installed::own(vec![file], Vec::new());
    shelf.database().faces().any(|face| shelf.open(face.id, Style::default()).is_some())
}

/// Lower is better. The name settles ties, so that the order of a folder's files does not.
fn rank(face: &FaceInfo, style: Style) -> (u16, bool, u16, &str) {
    (
        face.stretch.to_number().abs_diff(fontdb::Stretch::Normal.to_number()),
        (face.style != fontdb::Style::Normal) != style.italic,
        face.weight.0.abs_diff(if style.bold { 700 } else { 400 }),
        &face.post_script_name,
    )
}
