//! Refuses what the reader would repair by guessing, since a guess may lose pages in silence.

use std::io::{self, ErrorKind, Read};

use flate2::bufread::ZlibDecoder;
use hayro_syntax::{
    Filter,
    object::{Dict, Stream},
};
use memchr::memmem;
use rustc_hash::FxHashMap;

use super::Unusable;

/// How far from the file's ends readers look for its marks.
const SLACK: usize = 1024;
/// No filter but deflate is watched while it unpacks; none makes more than this of a byte.
const GREATEST_EXPANSION: u64 = 2048;

/// What the check of a file learned of its streams, so that none is unpacked again to be checked.
pub struct Streams {
    longest: u64,
    /// The deflated streams that have no fault, by their address.
    whole: FxHashMap<usize, Lengths>,
}

struct Lengths {
    packed: u64,
    unpacked: u64,
}

/// The reader must be given these very `bytes`, not a copy.
pub fn check_file(bytes: &[u8], longest: u64) -> Result<Streams, Unusable> {
    memmem::find(&bytes[..bytes.len().min(SLACK)], b"%PDF-").ok_or(Unusable::NotPdf)?;
    let end = bytes.iter().rposition(|&byte| byte > b' ').map_or(0, |last| last + 1);
    memmem::find(&bytes[end.saturating_sub(SLACK)..end], b"%%EOF").ok_or(Unusable::Damaged)?;
    // Also where no password is needed to open it: its owner's restrictions would be lost.
    let after = |word: &'static [u8]| {
        memmem::find_iter(bytes, word).map(move |at| bytes[at + word.len()..].trim_ascii_start())
    };
    if after(b"/Encrypt").any(|rest| matches!(rest, [b'0'..=b'9' | b'<', ..])) {
        return Err(Unusable::Locked);
    }
    // The reader unpacks lists of objects as it opens the file, and knows no bound.
    let mut whole = FxHashMap::default();
    for data in after(b"stream") {
        match measure(data, longest) {
            Ok(Some(lengths)) => _ = whole.insert(data.as_ptr().addr(), lengths),
            Err(Unusable::TooLarge) => return Err(Unusable::TooLarge),
            // It may have another filter, or belong to no page.
            _ => {}
        }
    }
    Ok(Streams { longest, whole })
}

pub fn check_page_count(catalog: &Dict, found: usize) -> Result<(), Unusable> {
    let stated = catalog.get::<Dict>(b"Pages").and_then(|pages| pages.get::<usize>(b"Count"));
    if found == 0 || stated.is_some_and(|stated| stated > found) {
        Err(Unusable::Damaged)
    } else {
        Ok(())
    }
}

impl Streams {
    pub fn check(&self, stream: &Stream) -> Result<(), Unusable> {
        self.check_within(stream, self.longest)
    }

    fn check_within(&self, stream: &Stream, longest: u64) -> Result<(), Unusable> {
        if stream.filters().first() != Some(&Filter::FlateDecode) {
            return Ok(());
        }
        let data = stream.raw_data();
        match self.whole.get(&data.as_ptr().addr()) {
            // With a wrong length, the reader gives less than was unpacked.
            Some(known) if known.packed <= data.len() as u64 && known.unpacked <= longest => Ok(()),
            _ => measure(&data, longest).map(drop),
        }
    }

    /// `earlier` is the length of the streams that this one is joined to.
    pub fn decoded(&self, stream: &Stream, earlier: usize) -> Result<Vec<u8>, Unusable> {
        let longest = self.longest.saturating_sub(earlier as u64);
        self.check_within(stream, longest)?;
        let filters = stream.filters();
        let expands =
            |filter: &&Filter| !matches!(filter, Filter::Ascii85Decode | Filter::AsciiHexDecode);
        let most =
            filters.iter().filter(expands).fold(stream.raw_data().len() as u64, |length, _| {
                length.saturating_mul(GREATEST_EXPANSION)
            });
        if filters[..] != [Filter::FlateDecode] && most > longest {
            return Err(Unusable::TooLarge);
        }
        stream.decoded().map(|data| data.into_owned()).map_err(|_| Unusable::Damaged)
    }
}

/// Unpacks what `data` begins with. It has no lengths if its end is missing.
fn measure(data: &[u8], longest: u64) -> Result<Option<Lengths>, Unusable> {
    let mut reader = ZlibDecoder::new(data).take(longest.saturating_add(1));
    match io::copy(&mut reader, &mut io::sink()) {
        Ok(unpacked) if unpacked > longest => Err(Unusable::TooLarge),
        Ok(unpacked) => Ok(Some(Lengths { packed: reader.get_ref().total_in(), unpacked })),
        // Some writers leave the end of a stream out, and no viewer minds.
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(None),
        Err(_) => Err(Unusable::Damaged),
    }
}
