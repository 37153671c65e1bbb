//! All the fonts a converter can use, each opened at most once.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use page::Fitting;
use rustc_hash::FxHashMap;

use crate::{
    bundled,
    face::{Face, Source, Style},
    installed::Installed,
    widths::{self, Target},
};

#[derive(Debug, Clone, Default)]
pub struct FontOptions {
    pub system_fonts: bool,
    /// Searched before all others.
    pub folders: Vec<PathBuf>,
    /// A name in documents, and the font to use for it.
    pub substitutions: Vec<(String, String)>,
}

/// Where a face comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Bundled { family: &'static str, widths: Option<&'static str> },
    Installed { shelf: usize, id: fontdb::ID },
}

impl Origin {
    pub const fn bundled(family: &'static str) -> Self {
        Self::Bundled { family, widths: None }
    }
}

type Faces = FxHashMap<(Origin, Style), Option<Arc<Face>>>;

pub struct FontLibrary {
    /// The user's folders, then the system's if they are allowed.
    shelves: Vec<Installed>,
    pub(crate) substitutions: Vec<(String, String)>,
    faces: Mutex<Faces>,
}

/// How far a letter's scale may stray from its face's.
const LETTER_TOLERANCE: f32 = 1.12;
/// Joined letters must fill their advance.
const ANY_SCALE: f32 = 4.0;
/// Noto Naskh is drawn larger on its body than the Arabic of Arial and Times New Roman.
const ARABIC_HEIGHT: f32 = 0.95;

impl FontLibrary {
    /// Gives the same pages on every machine.
    pub fn bundled() -> Self {
        Self::new(FontOptions::default())
    }

    pub fn new(options: FontOptions) -> Self {
        let mut shelves = vec![Installed::in_folders(options.folders)];
        shelves.extend(options.system_fonts.then(Installed::system));
        Self { shelves, substitutions: options.substitutions, faces: Mutex::default() }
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
            Origin::Bundled { family, .. } => family.to_owned(),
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
            Origin::Installed { shelf, id } => {
                let source = self.shelves[shelf].open(id)?;
                let synthetic = style.beyond(source.style());
                Some(Face::new(source, synthetic, None))
            }
            Origin::Bundled { family, widths } => {
                // The symbol fonts have one style, which Windows thickens and slants.
                let symbolic = widths.and_then(widths::symbol_table).is_some();
                let (source, real) =
                    open_bundled(family, if symbolic { Style::default() } else { style })?;
                let fitting = widths.map(|widths| fit(&source, family, widths, style));
                let face = Face::new(source, style.beyond(real), fitting);
                Some(if widths == Some("HalfWidth") { face.below('\u{370}') } else { face })
            }
        }
    }
}

fn open_bundled(family: &str, style: Style) -> Option<(Source, Style)> {
    let (data, real) = bundled::find(family, style)?;
    Some((Source::open(Arc::new(data), 0)?, real))
}

fn fit(source: &Source, family: &str, table: &str, style: Style) -> Fitting {
    let (mut targets, measured) = widths::targets(table, style);
    let reference = (measured != style).then(|| open_bundled(family, measured)).flatten();
    if let Some((reference, _)) = reference {
        // An unmeasured style differs from the measured one as the stand-in's own styles do.
        for target in &mut targets {
            let own = |source: &Source| source.compare(std::iter::once(&*target)).0;
            let (styled, plain) = (own(source), own(&reference));
            if styled > 0.0 && plain > 0.0 {
                target.advance *= styled / plain;
            }
        }
    }
    let scale_of =
        |counts: fn(&&Target) -> bool| match source.compare(targets.iter().filter(counts)) {
            (own, original) if own > 0.0 && original > 0.0 => original / own,
            _ => 1.0,
        };
    let proportional = widths::symbol_table(table).is_some();
    let (x_scale, y_scale, tolerance) = if table.ends_with("Arabic") {
        (scale_of(|_| true), ARABIC_HEIGHT, ANY_SCALE)
    } else if proportional {
        (1.0, 1.0, LETTER_TOLERANCE)
    } else {
        (scale_of(|target| target.character.is_ascii_lowercase()), 1.0, LETTER_TOLERANCE)
    };
    Fitting { x_scale, y_scale, tolerance, proportional, glyphs: source.fits(&targets) }
}
