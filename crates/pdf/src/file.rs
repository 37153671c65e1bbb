//! The file being written: its object numbers, and work that is done beside the caller's.

use std::{
    collections::VecDeque,
    sync::{
        Arc, Mutex,
        mpsc::{Receiver, Sender, SyncSender, channel, sync_channel},
    },
    thread,
};

use pdf_writer::{Chunk, Filter, Pdf, Ref, Settings, Stream};

use crate::{
    deflate::{PART, deflate, deflate_on},
    threads::cores,
};

/// Below this much work, starting threads costs more than it saves.
const BYTES_BEFORE_THREADS: usize = 48 << 10;
/// Unfinished jobs hold their input, so they are bounded in number and size.
const MOST_PENDING: usize = 64;
const MOST_PENDING_BYTES: usize = 32 << 20;
/// A page's footer gets no smaller, and costs as much to start as a page.
const SHORTEST_COMPRESSED: usize = 200;
/// A longer one has work for all cores, and is not kept beside the next page.
const LONGEST_QUEUED: usize = 8 * PART;
pub const COMPACT: Settings = Settings { pretty: false };
/// The limits of PDF/A-1.
pub const LONGEST_ARRAY: usize = 8191;
const LONGEST_DICTIONARY: usize = 4095;

type Job = Box<dyn FnOnce(&mut Chunk) + Send>;
type Task = (Job, SyncSender<Chunk>);

pub struct File {
    pub pdf: Pdf,
    next: Ref,
    /// Results join the file in the order of their jobs, which keeps it reproducible.
    pending: VecDeque<(usize, Receiver<Chunk>)>,
    pending_bytes: usize,
    workers: Workers,
    /// Streams of a page's usual size are compressed by the caller.
    pub keeps_pages: bool,
}

enum Workers {
    Never,
    AfterBytes(usize),
    Running(Sender<Task>),
}

impl File {
    pub fn new(single_threaded: bool) -> Self {
        Self {
            pdf: Pdf::with_settings(COMPACT),
            next: Ref::new(1),
            pending: VecDeque::new(),
            pending_bytes: 0,
            keeps_pages: false,
            workers: if single_threaded {
                Workers::Never
            } else {
                Workers::AfterBytes(BYTES_BEFORE_THREADS)
            },
        }
    }

    pub fn id(&mut self) -> Ref {
        self.next.bump()
    }

    /// Adds a stream that needs no other entries.
    pub fn stream(&mut self, data: Vec<u8>) -> Ref {
        let id = self.id();
        match data.len() {
            ..SHORTEST_COMPRESSED => _ = self.pdf.stream(id, &data),
            LONGEST_QUEUED.. => {
                let packed = deflate_on(self.threads(), &data);
                self.pdf.stream(id, &packed).filter(Filter::FlateDecode);
            }
            bytes => {
                let job = move |chunk: &mut Chunk| deflated(chunk, id, &data, |_| {});
                if self.keeps_pages && bytes < PART {
                    run(self.enlist(bytes, job));
                    self.collect_excess();
                } else {
                    self.defer(bytes, job);
                }
            }
        }
        id
    }

    /// Has `job` write objects, perhaps later and on another thread. It holds about `bytes`.
    pub fn defer(&mut self, bytes: usize, job: impl FnOnce(&mut Chunk) + Send + 'static) {
        if let Workers::AfterBytes(left) = self.workers {
            self.workers = left.checked_sub(bytes).map_or_else(start_workers, Workers::AfterBytes);
        }
        let task = self.enlist(bytes, job);
        match &self.workers {
            Workers::Running(queue) => queue.send(task).unwrap_or_else(|refused| run(refused.0)),
            _ => run(task),
        }
        self.collect_excess();
    }

    /// How many threads one large job may use.
    pub fn threads(&self) -> usize {
        if matches!(self.workers, Workers::Never) { 1 } else { cores() }
    }

    /// Gives a job its place among the results.
    fn enlist(&mut self, bytes: usize, job: impl FnOnce(&mut Chunk) + Send + 'static) -> Task {
        let (done, result) = sync_channel(1);
        self.pending.push_back((bytes, result));
        self.pending_bytes += bytes;
        (Box::new(job), done)
    }

    fn collect_excess(&mut self) {
        while self.pending.len() > MOST_PENDING
            || self.pending.len() > 1 && self.pending_bytes > MOST_PENDING_BYTES
        {
            self.collect_oldest();
        }
    }

    fn collect_oldest(&mut self) {
        if let Some((bytes, result)) = self.pending.pop_front() {
            self.pending_bytes -= bytes;
            self.pdf.extend(&result.recv().expect("a worker thread panicked"));
        }
    }

    /// Waits for all jobs.
    pub fn collect(&mut self) {
        while !self.pending.is_empty() {
            self.collect_oldest();
        }
    }

    pub fn is_within_limits_of_pdf_a1(&self) -> bool {
        let reached = self.pdf.limits();
        reached.array_len() <= LONGEST_ARRAY && reached.dict_entries() <= LONGEST_DICTIONARY
    }

    /// Gives the file and its identifier. All jobs must have been collected.
    pub fn finish(mut self) -> (Vec<u8>, [u8; 16]) {
        let id = xxhash_rust::xxh3::xxh3_128(self.pdf.as_bytes()).to_be_bytes();
        self.pdf.set_file_id((id.to_vec(), id.to_vec()));
        (self.pdf.finish(), id)
    }
}

fn run((job, done): Task) {
    let mut chunk = Chunk::with_settings(COMPACT);
    job(&mut chunk);
    // Nobody waits for the result of an abandoned file.
    let _ = done.send(chunk);
}

/// The threads end with the queue. If none can start, sending fails and the caller does the work.
fn start_workers() -> Workers {
    if cores() == 1 {
        return Workers::Never;
    }
    let (queue, tasks) = channel::<Task>();
    let tasks = Arc::new(Mutex::new(tasks));
    for _ in 0..cores() {
        let tasks = tasks.clone();
        let next = move || tasks.lock().ok()?.recv().ok();
        let _ = thread::Builder::new().spawn(move || std::iter::from_fn(next).for_each(run));
    }
    Workers::Running(queue)
}

/// Writes `data` as a compressed stream, with the entries that `describe` adds.
pub fn deflated(chunk: &mut Chunk, id: Ref, data: &[u8], describe: impl FnOnce(&mut Stream)) {
    describe(chunk.stream(id, &deflate(data)).filter(Filter::FlateDecode));
}
