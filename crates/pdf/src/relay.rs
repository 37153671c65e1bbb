//! Writes pages on a second thread while the first lays out the next.

use std::{
    panic::resume_unwind,
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, Sender, channel},
    },
    thread::{self, Scope, ScopedJoinHandle},
};

use page::{Depth, Item, Page, PageSink};

use crate::{Writer, threads::cores};

/// A letter is done before a thread has started.
const BYTES_BEFORE_THREAD: usize = 150 << 10;
/// The layout waits while the writer holds more than this.
const MOST_BYTES_UNDER_WAY: usize = 512 << 10;
/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

enum Delivery {
    Page(Page),
    Layer(usize, Vec<Item>, Depth),
}

/// With the bytes that it holds.
type Parcel = (Delivery, usize);

struct Relay<'s, 'e, 'w> {
    scope: &'s Scope<'s, 'e>,
    writer: &'e Mutex<&'w mut Writer>,
    bytes_so_far: usize,
    line: Option<Line<'s>>,
}

struct Line<'s> {
    outward: Sender<Parcel>,
    /// Written pages come back, as memory is freed far faster by the thread that took it.
    back: Receiver<Parcel>,
    under_way: usize,
    thread: ScopedJoinHandle<'s, ()>,
}

impl Writer {
    /// Takes the pages that `lay_out` gives to its sink.
    pub fn take_pages<R>(&mut self, lay_out: impl FnOnce(&mut dyn PageSink) -> R) -> R {
        if self.options.single_threaded {
            return lay_out(self);
        }
        let writer = Mutex::new(self);
        thread::scope(|scope| {
            let mut relay = Relay { scope, writer: &writer, bytes_so_far: 0, line: None };
            let result = lay_out(&mut relay);
            if let Some(Line { outward, back, thread, .. }) = relay.line {
                drop(outward);
                back.into_iter().for_each(drop);
                thread.join().unwrap_or_else(|panic| resume_unwind(panic));
            }
            result
        })
    }

    fn deliver(&mut self, delivery: &Delivery) {
        match delivery {
            Delivery::Page(page) => self.write_page(page),
            Delivery::Layer(index, items, depth) => self.write_layer(*index, items, *depth),
        }
    }
}

impl<'s> Relay<'s, '_, '_> {
    fn send(&mut self, bytes: usize, delivery: Delivery) {
        // One large page gives the thread nothing to overlap with.
        if self.line.is_none() && self.bytes_so_far > BYTES_BEFORE_THREAD && cores() > 1 {
            self.line = self.open_line();
        }
        self.bytes_so_far = self.bytes_so_far.saturating_add(bytes);
        let Some(line) = &mut self.line else {
            return self.writer.lock().unwrap_or_else(PoisonError::into_inner).deliver(&delivery);
        };
        // Sending fails only if the thread has panicked, which joining it tells.
        line.under_way += line.outward.send((delivery, bytes)).map_or(0, |()| bytes);
        while let Some((_, bytes)) = match line.under_way > MOST_BYTES_UNDER_WAY {
            true => line.back.recv().ok(),
            false => line.back.try_recv().ok(),
        } {
            line.under_way -= bytes;
        }
    }

    fn open_line(&self) -> Option<Line<'s>> {
        let ((outward, parcels), (done, back)) = (channel::<Parcel>(), channel());
        let writer = self.writer;
        let write = move || {
            let mut writer = writer.lock().unwrap_or_else(PoisonError::into_inner);
            // With two cores, a third thread would only take time from the layout.
            writer.file.keeps_pages = cores() == 2;
            for parcel in parcels {
                writer.deliver(&parcel.0);
                let _ = done.send(parcel);
            }
            writer.file.keeps_pages = false;
        };
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(self.scope, write);
        Some(Line { outward, back, under_way: 0, thread: thread.ok()? })
    }
}

impl PageSink for Relay<'_, '_, '_> {
    fn add_page(&mut self, page: Page) {
        self.send(bytes_of(&page.items), Delivery::Page(page));
    }

    fn add_to_page(&mut self, index: usize, items: Vec<Item>, depth: Depth) {
        self.send(bytes_of(&items), Delivery::Layer(index, items, depth));
    }
}

/// Roughly.
fn bytes_of(items: &[Item]) -> usize {
    let beyond = |item: &Item| match item {
        Item::Text(run) => size_of_val(&run.glyphs[..]),
        Item::Figure(figure) => size_of_val(&**figure) + size_of_val(&figure.path.segments[..]),
        Item::Image(image, _) => image.decoded_bytes(),
        Item::Group(group) => bytes_of(&group.items),
        _ => 0,
    };
    size_of::<Page>() + size_of_val(items) + items.iter().map(beyond).sum::<usize>()
}
