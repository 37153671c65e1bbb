//! Writes a font's subset and the objects that describe it.

use page::outline;
use page::{FontFile, Path, Point};
use pdf_writer::{
    Chunk, Filter, Finish, Name, Rect, Ref, Str,
    types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap},
};
use subsetter::GlyphRemapper;
use ttf_parser::Face;

use super::{
    Entry, Part, UsedFont,
    truetype::{self, Glyph},
};
use crate::{
    deflate::deflate_in_place,
    file::{File, LONGEST_ARRAY, deflated},
    threads::map_on_threads,
};

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
const UCS: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
/// About what a glyph adds to a subset.
const BYTES_PER_GLYPH: usize = 200;
/// So many glyphs are drawn anew by one thread at a time.
const GLYPHS_PER_BATCH: usize = 64;
/// So many are held by themselves before they go into the font.
const GLYPHS_PER_ROUND: usize = 512;
/// A font with more has work for all cores, and is written straight into the file.
const MOST_GLYPHS_DEFERRED: usize = 256;
const LONGEST_NAME: usize = 80;

struct Ids {
    descendant: Ref,
    descriptor: Ref,
    program: Ref,
    glyph_map: Ref,
    text_map: Ref,
    code_list: Option<Ref>,
}

pub fn write(file: &mut File, font: UsedFont, list_codes: bool) -> Ref {
    let id = font.id;
    let ids = Ids {
        descendant: file.id(),
        descriptor: file.id(),
        program: file.id(),
        glyph_map: file.id(),
        text_map: file.id(),
        code_list: list_codes.then(|| file.id()),
    };
    if font.entries.len() > MOST_GLYPHS_DEFERRED {
        let threads = file.threads();
        write_objects(&mut file.pdf, &font, &ids, threads);
    } else {
        let bytes = font.entries.len() * BYTES_PER_GLYPH;
        file.defer(bytes, move |chunk| write_objects(chunk, &font, &ids, 1));
    }
    id
}

fn write_objects(chunk: &mut Chunk, used: &UsedFont, ids: &Ids, threads: usize) {
    let Some(face) = used.face() else { return };
    let mut texts = UnicodeCmap::<u16>::new(Name(b"Custom"), UCS);
    for (entry, code) in used.entries.iter().zip(1..=u16::MAX) {
        texts.pair_with_multiple(code, entry.text.chars());
    }
    let (mut program, glyphs) = program(used, face, threads);
    if let Some(narrow) = &used.narrow {
        let table = narrow.character_map(&glyphs);
        program = truetype::with_table(&program, *b"cmap", table).unwrap_or(program);
    }
    let glyph_map: Vec<u8> = [0].into_iter().chain(glyphs).flat_map(u16::to_be_bytes).collect();
    let name = subset_name(face, &program, used.id);
    let name = Name(name.as_bytes());

    chunk
        .type0_font(used.id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(ids.descendant)
        .to_unicode(ids.text_map);
    let mut font = chunk.cid_font(ids.descendant);
    font.subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(ids.descriptor)
        .cid_to_gid_map_stream(ids.glyph_map);
    let mut widths = font.widths();
    for (entries, first) in
        used.entries.chunks(LONGEST_ARRAY).zip((1..=u16::MAX).step_by(LONGEST_ARRAY))
    {
        widths.consecutive(first, entries.iter().map(|entry| f32::from(entry.width)));
    }
    widths.finish();
    font.finish();
    write_descriptor(chunk, face, name, ids);
    if let Some(narrow) = &used.narrow {
        narrow.write(chunk, name, ids.descriptor, UCS);
    }
    let length = program.len() as i32;
    chunk
        .stream(ids.program, &deflate_in_place(threads, program))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), length);
    deflated(chunk, ids.glyph_map, &glyph_map, |_| {});
    deflated(chunk, ids.text_map, &texts.finish(), |_| {});
    if let Some(id) = ids.code_list {
        let count = used.entries.len() + 1;
        let mut bits = vec![0xff; count / 8];
        bits.push(!(0xff >> (count % 8)));
        deflated(chunk, id, &bits, |_| {});
    }
}

/// The font program, and the glyph of each code in it. TrueType glyphs are copied with their
/// hints; a font with fitted, varied, joined or PostScript ones is drawn anew.
fn program(used: &UsedFont, face: &Face, threads: usize) -> (Vec<u8>, Vec<u16>) {
    let copyable = used.font.fitting.is_none()
        && used.font.variations.is_empty()
        && face.tables().glyf.is_some();
    copyable.then(|| copied(used)).flatten().unwrap_or_else(|| {
        let font = &used.font;
        let missing = Glyph::new(&outline::path(font, face, 0), outline::advance(font, face, 0));
        let batches = used.entries.chunks(GLYPHS_PER_ROUND).flat_map(|round| {
            let batches: Vec<_> = round.chunks(GLYPHS_PER_BATCH).collect();
            map_on_threads(batches.len(), threads, |index| {
                batches[index].iter().map(|entry| drawn(font, face, entry)).collect::<Vec<_>>()
            })
        });
        (
            truetype::build(used.entries.len() + 1, [missing].into_iter().chain(batches.flatten())),
            (1..=u16::MAX).take(used.entries.len()).collect(),
        )
    })
}

fn copied(used: &UsedFont) -> Option<(Vec<u8>, Vec<u16>)> {
    let mut remapper = GlyphRemapper::new();
    let glyphs = used.entries.iter().map(|entry| match *entry.parts {
        [only] => Some(remapper.remap(only.glyph)),
        _ => None,
    });
    let glyphs = glyphs.collect::<Option<_>>()?;
    Some((subsetter::subset((*used.font.data).as_ref(), used.font.index, &remapper).ok()?, glyphs))
}

fn drawn(font: &FontFile, face: &Face, entry: &Entry) -> Glyph {
    let advance = f32::from(entry.width) / 1000.0;
    if let [Part { glyph, x: 0, y: 0 }] = *entry.parts {
        return Glyph::new(&outline::path(font, face, glyph), advance);
    }
    let mut whole = Path::default();
    for part in &entry.parts {
        let mut path = outline::path(font, face, part.glyph);
        let [dx, dy] = [part.x, part.y].map(|thousandths| f32::from(thousandths) / 1000.0);
        path.map_points(|point| Point::new(point.x + dx, point.y + dy));
        whole.segments.append(&mut path.segments);
    }
    Glyph::new(&whole, advance)
}

fn subset_name(face: &Face, program: &[u8], id: Ref) -> String {
    let digest = xxhash_rust::xxh3::xxh3_64_with_seed(program, id.get() as u64).to_le_bytes();
    let tag: String = digest[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
    let mut names = face.names().into_iter();
    let name = names.find(|name| name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME);
    // The name is ASCII, in one or two bytes per character.
    let letters = name.map_or(&b"Font"[..], |name| name.name).iter().copied().map(char::from);
    let name: String =
        letters.filter(|c| c.is_ascii_alphanumeric() || *c == '-').take(LONGEST_NAME).collect();
    format!("{tag}+{name}")
}

fn write_descriptor(chunk: &mut Chunk, face: &Face, name: Name, ids: &Ids) {
    let scaled = |units: i16| (f32::from(units) * 1000.0 / f32::from(face.units_per_em())).round();
    let bounds = face.global_bounding_box();
    let mut flags = FontFlags::SYMBOLIC;
    flags.set(FontFlags::FIXED_PITCH, face.is_monospaced());
    flags.set(FontFlags::ITALIC, face.is_italic());
    let mut descriptor = chunk.font_descriptor(ids.descriptor);
    descriptor
        .name(name)
        .flags(flags)
        .bbox(Rect::new(
            scaled(bounds.x_min),
            scaled(bounds.y_min),
            scaled(bounds.x_max),
            scaled(bounds.y_max),
        ))
        .italic_angle(face.italic_angle())
        .ascent(scaled(face.ascender()))
        .descent(scaled(face.descender()))
        .cap_height(scaled(face.capital_height().unwrap_or(face.ascender())))
        .stem_v(f32::from(face.weight().to_number() / 5))
        .font_file2(ids.program);
    if let Some(id) = ids.code_list {
        descriptor.cid_set(id);
    }
}
