//! What a program around the library needs: to follow, stop and redirect a conversion.

use std::{
    io,
    sync::{Arc, Mutex, mpsc},
    thread,
};

use rtf2pdf::{Cancellation, Error, MergeOptions, Options, Progress};

use crate::samples::{letterhead, read};
use crate::{CONVERTER, convert, options};

const THREE_PAGES: &str = r"{\rtf1 one\page two\page three\par}";

fn listening(options: &mut Options) -> Arc<Mutex<Vec<usize>>> {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let list = heard.clone();
    options.progress = Some(Progress::new(move |pages| list.lock().unwrap().push(pages)));
    heard
}

#[test]
fn progress_tells_of_each_page_of_each_document() {
    let mut options = options(|options| options.watermark = Some("Draft".into()));
    let heard = listening(&mut options);
    CONVERTER.convert_with(THREE_PAGES.as_bytes(), &options).unwrap();
    assert_eq!(std::mem::take(&mut *heard.lock().unwrap()), [1, 2, 3]);

    let mut merger = CONVERTER.merger(&options, MergeOptions::default());
    merger.add(br"{\rtf1 a\page b}", &Options::default(), None).unwrap();
    merger.add_pdf(&read(&letterhead()), &Options::default(), None).unwrap();
    assert_eq!(*heard.lock().unwrap(), [1, 2, 1, 2, 3]);
}

#[test]
fn another_thread_stops_a_conversion_before_its_next_page() {
    let (switch, (tell, hear)) = (Cancellation::new(), mpsc::channel());
    let options = options(|options| {
        let switch = options.cancellation.insert(switch.clone()).clone();
        options.progress = Some(Progress::new(move |pages| {
            tell.send(pages).unwrap();
            while !switch.is_cancelled() {
                thread::yield_now();
            }
        }));
    });
    let work = thread::spawn(move || CONVERTER.convert_with(THREE_PAGES.as_bytes(), &options));
    assert_eq!(hear.recv(), Ok(1));
    switch.cancel();
    assert_eq!(work.join().unwrap().err(), Some(Error::Cancelled));
    assert!(hear.recv().is_err());
}

#[test]
fn reading_and_merging_stop_too() {
    let switch = Cancellation::new();
    let options = options(|options| options.cancellation = Some(switch.clone()));
    let start = || CONVERTER.merger(&options, MergeOptions::default());
    let mut merger = start();
    merger.add(THREE_PAGES.as_bytes(), &Options::default(), None).unwrap();
    switch.cancel();
    assert_eq!(merger.finish().err(), Some(Error::Cancelled));
    let added = start().add_pdf(&read(&letterhead()), &Options::default(), None);
    assert_eq!(added.err(), Some(Error::Cancelled));
    let long = format!(r"{{\rtf1 {}}}", r"a\par ".repeat(200_000));
    assert_eq!(CONVERTER.fonts(long.as_bytes(), &options), Err(Error::Cancelled));
}

#[test]
fn one_page_is_drawn_as_it_is_among_all() {
    let pdf = convert(THREE_PAGES, |_| {});
    assert_eq!(Some(pdf.page_image(2, 40.0)), pdf.page_images(40.0).nth(1));
    assert_ne!(pdf.page_image(2, 40.0), pdf.page_image(3, 40.0));
    for number in [0, 4] {
        assert!(matches!(pdf.page_image(number, 40.0), Err(Error::NoPages { page_count: 3, .. })));
    }
}

#[test]
fn a_writer_gets_the_whole_pdf_or_nothing() {
    let write = |rtf: &str, to: &mut dyn io::Write| {
        CONVERTER.convert_to(rtf.as_bytes(), &Options::default(), to)
    };
    let mut file = Vec::new();
    assert!(write("no RTF", &mut file).is_err() && file.is_empty());
    assert_eq!(write(THREE_PAGES, &mut file).unwrap().page_count, 3);
    assert_eq!(file, convert(THREE_PAGES, |_| {}).bytes);
    // The fault shows only when the buffer is flushed.
    let full = write(THREE_PAGES, &mut io::BufWriter::with_capacity(1 << 20, &mut [0; 9][..]));
    assert!(matches!(full, Err(Error::Write { kind: io::ErrorKind::WriteZero, .. })));
}

#[test]
fn a_fault_has_its_cause_for_those_who_ask() {
    let fault = |explain| {
        let options = options(|options| {
            options.progress = Some(Progress::new(|pages| panic!("at\npage {pages}")));
            options.explain_faults = explain;
        });
        CONVERTER.convert_with(THREE_PAGES.as_bytes(), &options).unwrap_err()
    };
    assert_eq!(fault(false), Error::Internal);
    assert!(matches!(fault(true), Error::Fault { cause, .. } if cause == "at page 1"));
}
