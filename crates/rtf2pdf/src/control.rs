//! Following a conversion, and stopping it.

use std::{
    fmt,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use page::{Item, Page, PageSink};

/// Stops conversions from another thread. Clones share one switch, which cannot be turned back.
///
/// ```
/// use rtf2pdf::{Cancellation, Converter, Error, Options};
///
/// let (switch, mut options) = (Cancellation::new(), Options::default());
/// options.cancellation = Some(switch.clone());
/// std::thread::spawn(move || switch.cancel()).join().unwrap();
/// let result = Converter::new().convert_with(br"{\rtf1 Hello}", &options);
/// assert_eq!(result.err(), Some(Error::Cancelled));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Cancellation(pub(crate) Arc<AtomicBool>);

impl Cancellation {
    /// One that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns at once. Each conversion that has this switch ends with
    /// [`Error::Cancelled`](crate::Error::Cancelled) where it would next check its time limit.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// A function that hears of each page as it is laid out.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(usize) + Send + Sync>);

// A panic in the function ends its conversion, and `Options` must stay fit for `catch_unwind`.
impl UnwindSafe for Progress {}
impl RefUnwindSafe for Progress {}

impl Progress {
    /// `report` is given the number of the document's pages so far, selected or not. Their total
    /// is not known before the last. A merged document that is laid out again counts from 1 again.
    pub fn new(report: impl Fn(usize) + Send + Sync + 'static) -> Self {
        Self(Arc::new(report))
    }

    pub(crate) fn report(&self, pages: usize) {
        self.0(pages);
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}

/// Passes pages on, and reports each.
pub struct Reporting<'a> {
    sink: &'a mut dyn PageSink,
    progress: Option<&'a Progress>,
    pages: usize,
}

impl<'a> Reporting<'a> {
    pub fn new(sink: &'a mut dyn PageSink, progress: Option<&'a Progress>) -> Self {
        Self { sink, progress, pages: 0 }
    }
}

impl PageSink for Reporting<'_> {
    fn add_page(&mut self, page: Page) {
        self.sink.add_page(page);
        self.pages += 1;
        if let Some(progress) = self.progress {
            progress.report(self.pages);
        }
    }

    fn add_to_page(&mut self, index: usize, items: Vec<Item>, depth: page::Depth) {
        self.sink.add_to_page(index, items, depth);
    }
}
