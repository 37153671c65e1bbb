//! A linearized file: a viewer shows its first page before the rest has arrived.
//!
//! It begins with a dictionary of its measures and a table of the first page's objects. Those are
//! numbered last, so that the main table at the end can start from 0.

use std::{io::Write, ops::Range};

use pdf_writer::{Chunk, Filter, Name, Ref};
use rustc_hash::FxHashMap;

use super::{Old, Rewriter, hints::Hints, order::Parts, write_table};
use crate::{copy::Copier, deflate::deflate, file::COMPACT};

/// What the start of the file says of the whole.
#[derive(Default)]
struct Measures {
    length: usize,
    hints: Range<usize>,
    end_of_first_page: usize,
    main_table: usize,
    main_entries: usize,
    /// Of the opening objects, the hints and the first page.
    offsets: Vec<usize>,
}

pub fn write(mut rewriter: Rewriter, parts: &Parts) -> Option<Vec<u8>> {
    let (first_page, later_pages) = parts.pages.split_first()?;
    let later = [&later_pages.concat()[..], &parts.shared, &parts.rest].concat();
    let head_number = later.len() + 1;
    let hint_number = head_number + 1 + parts.opening.len();
    rewriter.assign(&later, 1);
    rewriter.assign(&parts.opening, head_number as i32 + 1);
    rewriter.assign(first_page, hint_number as i32 + 1);

    // The head's numbers have fixed widths, so its length is known before they are.
    let offsets = vec![0; parts.opening.len() + 1 + first_page.len()];
    let head = Head { number: head_number, first_page: hint_number + 1, pages: parts.pages.len() };
    let (mut file, first_table) =
        head.write(&rewriter, Measures { offsets, ..Measures::default() })?;
    let mut offsets = rewriter.write_objects(&parts.opening, &mut file)?;
    let hint_start = file.len();

    // Hints count as if they were not in the file.
    let body = [&first_page[..], &later].concat();
    let starts = rewriter.write_objects(&body, &mut file)?;
    let ends = starts.iter().copied().skip(1).chain([file.len()]);
    let places: FxHashMap<Old, Range<usize>> =
        body.iter().copied().zip(starts.iter().zip(ends).map(|(&start, end)| start..end)).collect();
    let hints = Hints::new(parts, &places, &rewriter.numbers)?;
    let hints = hint_stream(&mut rewriter, &hints, Ref::new(hint_number as i32));
    file.splice(hint_start..hint_start, hints.as_bytes().iter().copied());

    let mut starts: Vec<usize> = starts.into_iter().map(|start| start + hints.len()).collect();
    let later_starts = starts.split_off(first_page.len());
    offsets.extend([hint_start].into_iter().chain(starts));
    let main_table = file.len();
    let end_of_first_page = later_starts.first().copied().unwrap_or(main_table);
    let main_entries = write_table(&mut file, 0, later_starts);
    write!(file, "trailer\n<</Size {head_number}>>\nstartxref\n{first_table}\n%%EOF\n").ok()?;

    let (length, hints) = (file.len(), hint_start..hint_start + hints.len());
    let measures = Measures { length, hints, end_of_first_page, main_table, main_entries, offsets };
    let (head, _) = head.write(&rewriter, measures)?;
    file.get_mut(..head.len())?.copy_from_slice(&head);
    Some(file)
}

fn hint_stream(rewriter: &mut Rewriter, hints: &Hints, id: Ref) -> Chunk {
    let mut chunk = Chunk::with_settings(COMPACT);
    chunk
        .stream(id, &rewriter.data(&deflate(&hints.bytes)))
        .filter(Filter::FlateDecode)
        .pair(Name(b"S"), hints.shared_table as i32)
        .pairs(hints.outline_table.map(|start| (Name(b"O"), start as i32)));
    chunk
}

struct Head {
    number: usize,
    /// The number of its object.
    first_page: usize,
    pages: usize,
}

impl Head {
    /// Gives the bytes, and where the table starts in them.
    fn write(&self, rewriter: &Rewriter, measures: Measures) -> Option<(Vec<u8>, usize)> {
        let Self { number, first_page, pages } = self;
        let Measures { length, hints, end_of_first_page, main_table, main_entries, offsets } =
            measures;
        let mut head = rewriter.header.to_vec();
        write!(
            head,
            "{number} 0 obj\n<</Linearized 1/L {length:<10}/H[{:<10} {:<10}]/O {first_page}\
             /E {end_of_first_page:<10}/N {pages}/T {:<10}>>\nendobj\n",
            hints.start,
            hints.len(),
            main_entries.saturating_sub(1),
        )
        .ok()?;
        let (table, size) = (head.len(), number + 1 + offsets.len());
        write_table(&mut head, *number, [vec![rewriter.header.len()], offsets].concat());
        let entries = rewriter.trailer_entries();
        write!(
            head,
            "trailer\n<</Size {size}{entries}/Prev {main_table:<10}>>\nstartxref\n0\n%%EOF\n"
        )
        .ok()?;
        Some((head, table))
    }
}
