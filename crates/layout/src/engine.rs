//! What all parts of one layout share: the document, the caches and the limits.

use std::rc::Rc;

use drawing::Artist;
use model::{CharFormat, Document, Exceeded, Id, Limits, Location, WarningKind, Warnings};
use rustc_hash::FxHashMap;
use text::{FontLibrary, Shaper, Typeface};

use crate::Options;
use crate::bare::BareFormats;
use crate::flow::CellPatterns;
use crate::inline::{Scratch, Stock};
use crate::rules::{Rules, Unmeasured};
use crate::table::Grids;
use crate::values::Values;

pub struct Engine<'a> {
    pub document: &'a Document,
    pub rules: Rules,
    pub tagged: bool,
    pub shrink_to_fit: bool,
    pub skip_filler_pages: bool,
    pub show_boxes: bool,
    pub last_page: Option<usize>,
    pub limits: Limits,
    pub shaper: Shaper<'a>,
    pub artist: Artist<'a>,
    pub warnings: &'a mut Warnings,
    pub values: Values<'a>,
    pub grids: Grids,
    /// Away while a paragraph is prepared.
    pub scratch: Option<Box<Scratch>>,
    pub stock: Stock<'a>,
    pub bare: BareFormats,
    pub cell_patterns: CellPatterns,
    pub average_widths: FxHashMap<Id<CharFormat>, f32>,
    /// By character format.
    faces: Vec<Option<Rc<Typeface>>>,
    work_left: u64,
    /// Steps since the clock was read.
    steps: usize,
    stopped: Option<Exceeded>,
}

impl<'a> Engine<'a> {
    /// Reading the clock for every line would show in a profile.
    const STEPS_PER_CLOCK_READING: usize = 16_384;

    pub fn new(
        document: &'a Document,
        fonts: &'a FontLibrary,
        options: &Options,
        warnings: &'a mut Warnings,
    ) -> Self {
        Self {
            document,
            rules: Rules::new(&document.settings),
            tagged: options.tagged,
            shrink_to_fit: options.shrink_to_fit,
            skip_filler_pages: options.skip_filler_pages,
            show_boxes: options.show_boxes,
            last_page: options.last_page,
            limits: options.limits.clone(),
            shaper: Shaper::new(fonts),
            artist: Artist::new(document, options.limits.clone()),
            warnings,
            values: Values::new(document, options.sequence),
            grids: Grids::default(),
            scratch: None,
            stock: Stock::default(),
            bare: BareFormats::new(document),
            cell_patterns: CellPatterns::default(),
            average_widths: FxHashMap::default(),
            faces: vec![None; document.char_formats.len()],
            work_left: 0,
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

    /// Warns if the document has a switch that makes Word lay out `what` in another way.
    #[cold]
    pub fn approximate(&mut self, what: Unmeasured) {
        if let Some(message) = self.rules.warning(what) {
            self.warnings.push(WarningKind::Approximated, Location::Document, message);
        }
    }
    /// Each pass over the pages has the whole allowance of work, as there are only a few.
    pub fn begin_pass(&mut self) {
        self.work_left = self.limits.work_for(self.document.input_bytes);
    }

    /// Counts a turn of a loop. Once this is false, loops give up and [`Self::check`] says why.
    pub fn may_go_on(&mut self) -> bool {
        self.spend(4);
        self.stopped.is_none()
    }

    /// Counts work that the input can ask for again and again. A step is about one character.
    pub fn spend(&mut self, steps: usize) {
        match self.work_left.checked_sub(steps as u64) {
            Some(left) => self.work_left = left,
            None => self.stop(Exceeded::Work),
        }
        self.steps += steps;
        if self.steps >= Self::STEPS_PER_CLOCK_READING {
            self.steps = 0;
            if let Err(exceeded) = self.limits.check_deadline() {
                self.stop(exceeded);
            }
        }
    }

    pub fn stop(&mut self, exceeded: Exceeded) {
        self.stopped.get_or_insert(exceeded);
    }

    pub fn check(&self) -> Result<(), Exceeded> {
        self.stopped.map_or_else(|| self.limits.check_deadline(), Err)
    }
}
