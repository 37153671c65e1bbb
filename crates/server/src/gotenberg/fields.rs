//! Gotenberg's form fields. Each is honoured, asks for nothing, or is refused.

use rtf2pdf::Metadata;
use serde_json::{Map, Value};

use super::form::Form;

pub type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;

const UNSUPPORTED: &str = "this option is not supported";

/// Accepted only at Gotenberg's default, which is the same as leaving them out.
const DEFAULTS: [(&str, bool); 12] = [
    ("addOriginalDocumentAsStream", false),
    ("allowDuplicateFieldNames", false),
    ("convertOooTargetToPdfTarget", false),
    ("exportBookmarks", true),
    ("exportBookmarksToPdfDestination", false),
    ("exportLinksRelativeFsys", false),
    ("exportNotesInMargin", false),
    ("exportPlaceholders", false),
    ("landscape", false),
    ("reduceImageResolution", false),
    ("skipEmptyPages", false),
    ("splitUnify", false),
];

/// Switches that change nothing here: form fields are always drawn flat, pictures never
/// lose detail, and RTF has no sheets or slides.
const ALWAYS_MET: [&str; 7] = [
    "exportFormFields",
    "exportHiddenSlides",
    "exportNotesPages",
    "exportOnlyNotesPages",
    "flatten",
    "losslessImageCompression",
    "singlePageSheets",
];

pub fn set(form: &mut Form, name: &str, value: &str) -> Outcome {
    let options = &mut form.options;
    let switch = || match value {
        "1" | "t" | "T" | "true" | "True" | "TRUE" => Ok(true),
        "0" | "f" | "F" | "false" | "False" | "FALSE" => Ok(false),
        _ => Err("expected true or false"),
    };
    match (name, value) {
        // An empty field counts as absent.
        (_, "") => {}
        ("merge", _) => form.merge = switch()?,
        ("nativePageRanges", _) => options.pages = Some(value.parse()?),
        ("pdfa", _) => options.pdfa = Some(value.parse()?),
        ("pdfua", _) => options.pdfua = switch()?,
        ("metadata", _) => set_metadata(&mut options.metadata, value)?,
        ("updateIndexes", _) => options.update_fields = switch()?,
        ("exportNotes", _) => options.list_comments = switch()?,
        ("quality", "90" | "100") | ("maxImageResolution", "300") | ("rotateAngle", "0") => {}
        _ if ALWAYS_MET.contains(&name) => _ = switch()?,
        _ if switch().is_ok_and(|on| DEFAULTS.contains(&(name, on))) => {}
        _ => return Err(UNSUPPORTED.into()),
    }
    Ok(())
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
