//! What all parts of one layout share: the document, the caches and the limits.

use std::rc::Rc;

use drawing::Artist;
use model::{CharFormat, Document, Exceeded, Id, Limits, Location, WarningKind, Warnings};
use rustc_hash::FxHashMap;
use text::{FontLibrary, Shaper, Typeface};

use crate::Options;
use crate::inline::Scratch;
use crate::rules::Rules;
use crate::table::Grids;
use crate::values::Values;

pub struct Engine<'a> {
    pub document: &'a Document,
    pub rules: Rules,
    pub tagged: bool,
    pub limits: Limits,
    pub shaper: Shaper<'a>,
    pub artist: Artist<'a>,
    pub warnings: &'a mut Warnings,
    pub values: Values<'a>,
    pub grids: Grids,
    pub scratch: Scratch,
    pub average_widths: FxHashMap<Id<CharFormat>, f32>,
    /// By character format.
    faces: Vec<Option<Rc<Typeface>>>,
    steps: u32,
    stopped: Option<Exceeded>,
}

impl<'a> Engine<'a> {
    /// Reading the clock for every line would show in a profile.
    const STEPS_PER_CLOCK_READING: u32 = 256;

    pub fn new(
        document: &'a Document,
        fonts: &'a FontLibrary,
        options: &Options,
        warnings: &'a mut Warnings,
    ) -> Self {
        Self {
            document,
            rules: Rules::new(&document.settings.compat),
            tagged: options.tagged,
            limits: options.limits,
            shaper: Shaper::new(fonts),
            artist: Artist::new(document, options.limits),
            warnings,
            values: Values::new(document),
            grids: Grids::default(),
            scratch: Scratch::default(),
            average_widths: FxHashMap::default(),
            faces: vec![None; document.char_formats.len()],
            steps: 0,
            stopped: None,
        }
    }

    pub fn face(&mut self, id: Id<CharFormat>) -> Rc<Typeface> {
        let format = &self.document.char_formats[id];
        let resolve = || {
            self.shaper.library().resolve(
                &self.document.fonts[format.font],
                format.bold,
                format.italic,
            )
        };
        self.faces[id.index()].get_or_insert_with(|| Rc::new(resolve())).clone()
    }

    pub fn location(&self) -> Location {
        Location::Page(self.values.page.index + 1)
    }

    pub fn warn(&mut self, kind: WarningKind, message: &str) {
        self.warnings.push(kind, self.location(), message);
    }

    /// Counts a step of work. Once this is false, loops give up and [`Self::check`] says why.
    pub fn may_go_on(&mut self) -> bool {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(Self::STEPS_PER_CLOCK_READING)
            && let Err(exceeded) = self.limits.check_deadline()
        {
            self.stop(exceeded);
        }
        self.stopped.is_none()
    }

    pub fn stop(&mut self, exceeded: Exceeded) {
        self.stopped.get_or_insert(exceeded);
    }

    pub fn check(&self) -> Result<(), Exceeded> {
        self.stopped.map_or_else(|| self.limits.check_deadline(), Err)
    }
}
