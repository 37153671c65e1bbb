//! What a form asks for. Only what would give another result than that is refused.

use std::collections::HashSet;

use rtf2pdf::{Metadata, Options, Permissions, Protection, Rotation};
use serde_json::{Map, Value};

use super::{fields::Fields, order, split::Split, stamps, viewer};
use crate::{
    PictureSettings, documents::File, parts::Part, refusal::Refusal, reply::safe_name,
    settings::Outcome,
};

/// Refused when they are on.
const UNSUPPORTED_SWITCHES: [&str; 4] = [
    "addOriginalDocumentAsStream",
    "exportBookmarksToPdfDestination",
    "exportNotesInMargin",
    "landscape",
];
const UNSUPPORTED_FILES: [&str; 2] = ["embeds", "facturxXml"];
/// These change nothing here: form fields are always drawn flat, no link leads to a file, and RTF
/// has no sheets or slides.
const ALWAYS_MET: [&str; 12] = [
    "allowDuplicateFieldNames",
    "convertOooTargetToPdfTarget",
    "exportFormFields",
    "exportHiddenSlides",
    "exportLinksRelativeFsys",
    "exportNotesPages",
    "exportOnlyNotesPages",
    "exportPlaceholders",
    "flatten",
    "nativePdfFormats",
    "singlePageSheets",
    "useTransitionEffects",
];

pub struct Form {
    /// At least one, in Gotenberg's order. Their names differ.
    pub files: Vec<File>,
    pub options: Options,
    pub merge: bool,
    pub split: Option<Split>,
}

impl Form {
    pub fn of(parts: Vec<Part>, mut options: Options) -> Result<Self, Refusal> {
        let (mut fields, mut documents, mut marks) = (Fields::default(), Vec::new(), Vec::new());
        for part in parts {
            match part.field.as_str() {
                _ if part.path.is_none() => fields.insert(part.field, &part.content),
                "stamp" | "watermark" => marks.push(part),
                field if UNSUPPORTED_FILES.contains(&field) => return Err(unsupported(field)),
                _ => documents.push(part),
            }
        }
        check_the_rest(&fields)?;
        set_options(&mut options, &fields)?;
        options.stamps = stamps::of(&fields, &marks, &options.limits)?;
        options.check()?;
        let merge = fields.is_on("merge")?;
        Ok(Self { files: files(documents, merge)?, options, merge, split: Split::of(&fields)? })
    }
}

fn unsupported(name: &str) -> Refusal {
    Refusal::bad_request("this option is not supported").about(name)
}

fn check_the_rest(fields: &Fields) -> Result<(), Refusal> {
    for name in UNSUPPORTED_SWITCHES {
        if fields.is_on(name)? {
            return Err(unsupported(name));
        }
    }
    if fields.text("downloadFrom").is_some_and(|list| list.trim() != "[]") {
        return Err(unsupported("downloadFrom"));
    }
    ALWAYS_MET.iter().try_for_each(|name| fields.switch(name).map(drop))
}

fn set_options(options: &mut Options, fields: &Fields) -> Result<(), Refusal> {
    options.pages = fields.parsed("nativePageRanges")?;
    options.pdfa = fields.parsed("pdfa")?;
    options.pdfua = fields.is_on("pdfua")?;
    options.update_fields = fields.is_on("updateIndexes")?;
    options.list_comments = fields.is_on("exportNotes")?;
    options.skip_filler_pages = fields.is_on("skipEmptyPages")?;
    options.protection = protection(fields)?;
    options.rotation = rotation(fields)?;
    options.viewer = viewer::of(fields)?;
    let pictures = PictureSettings {
        lossless: fields.switch("losslessImageCompression")?,
        quality: fields.number("quality", 1..=100)?.map(|quality| quality as u8),
        reduce: fields.switch("reduceImageResolution")?,
        resolution: fields.number("maxImageResolution", 75..=1200)?.map(|dpi| dpi as u32),
    };
    (options.jpeg_quality, options.max_picture_dpi) = (pictures.jpeg_quality(), pictures.max_dpi());
    let metadata =
        fields.text("metadata").map_or(Ok(()), |json| set_metadata(&mut options.metadata, json));
    metadata.map_err(|fault| Refusal::of_value("metadata", &*fault))
}

fn protection(fields: &Fields) -> Result<Option<Protection>, Refusal> {
    let mut protection = Protection::default();
    protection.password = fields.text("userPassword").map(str::to_owned);
    // As in Gotenberg, the one password then lifts the restrictions too.
    protection.owner_password =
        fields.text("ownerPassword").map(str::to_owned).or(protection.password.clone());
    let allowed = &mut protection.permissions;
    for (name, permission) in [
        ("allowPrinting", &mut allowed.print),
        ("allowCopying", &mut allowed.copy),
        ("allowModifying", &mut allowed.modify),
        ("allowAnnotating", &mut allowed.annotate),
        ("allowFillingForms", &mut allowed.fill_forms),
        ("allowAssembling", &mut allowed.assemble),
    ] {
        *permission = fields.switch(name)?.unwrap_or(true);
    }
    match protection.owner_password {
        Some(_) => Ok(Some(protection)),
        None if protection.permissions == Permissions::default() => Ok(None),
        None => Err(Refusal::bad_request("permissions need userPassword or ownerPassword")),
    }
}

fn rotation(fields: &Fields) -> Result<Option<Rotation>, Refusal> {
    let degrees = fields.number("rotateAngle", 0..=270)?.unwrap_or(0);
    if degrees % 90 != 0 {
        return Err(Refusal::bad_request("rotateAngle: expected 90, 180 or 270"));
    }
    let mut rotation = Rotation::default();
    (rotation.quarter_turns, rotation.pages) =
        ((degrees / 90) as u8, fields.parsed("rotatePages")?);
    Ok((degrees > 0).then_some(rotation))
}

fn set_metadata(metadata: &mut Metadata, json: &str) -> Outcome {
    for (key, value) in serde_json::from_str::<Map<String, Value>>(json)? {
        let entry = match key.as_str() {
            "Title" => &mut metadata.title,
            "Author" => &mut metadata.author,
            "Subject" => &mut metadata.subject,
            "Keywords" => &mut metadata.keywords,
            _ => return Err("only Title, Author, Subject and Keywords can be set".into()),
        };
        let items = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        let texts: Option<Vec<_>> = items.iter().map(Value::as_str).collect();
        *entry = Some(texts.ok_or("expected text or a list of texts")?.join(", "));
    }
    Ok(())
}

fn files(parts: Vec<Part>, merge: bool) -> Result<Vec<File>, Refusal> {
    let joins = merge && parts.len() > 1;
    let file = |Part { path, content, .. }| {
        let path = path.unwrap_or_default();
        let (name, lowered) = (safe_name(&path), path.to_ascii_lowercase());
        if !(lowered.ends_with(".rtf") || joins && lowered.ends_with(".pdf")) {
            return Err(Refusal::bad_request(
                "only .rtf files are converted, and .pdf files merged",
            )
            .about(&name));
        }
        Ok(File { path: name.clone().into(), name, content })
    };
    let mut files: Vec<File> = parts.into_iter().map(file).collect::<Result<_, _>>()?;
    if files.is_empty() {
        return Err(Refusal::bad_request("no form file found for extensions: [.rtf]"));
    }
    order::sort(&mut files, |file| &file.name);
    let mut taken = HashSet::new();
    for (file, position) in files.iter_mut().zip(1..) {
        while !taken.insert(file.name.to_lowercase()) {
            file.name = format!("{position}-{}", file.name);
        }
    }
    Ok(files)
}
