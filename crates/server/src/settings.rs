//! The command's options, from a request's query and headers.

use axum::{extract::Query, http::request::Parts};
use percent_encoding::percent_decode;
use rtf2pdf::{Options, PdfA};

use crate::{refusal::Refusal, reply::safe_name};

pub type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;

/// Has `set` take each pair of the query.
pub fn from_query(head: &Parts, mut set: impl FnMut(&str, &str) -> Outcome) -> Result<(), Refusal> {
    let Query(query) = Query::<Vec<(String, String)>>::try_from_uri(&head.uri)
        .map_err(|error| Refusal::bad_request(error.body_text()))?;
    query.iter().try_for_each(|(name, value)| {
        set(name, value).map_err(|error| Refusal::of_value(name, &*error))
    })
}

/// Also checks the options as a whole.
pub fn add_passwords(head: &Parts, options: &mut Options) -> Result<(), Refusal> {
    let read = |name: &str| {
        let decoded = |value: &axum::http::HeaderValue| {
            let text =
                percent_decode(value.as_bytes()).decode_utf8().ok().filter(|text| !text.is_empty());
            text.map(String::from)
                .ok_or(Refusal::bad_request("expected a password in UTF-8").about(name))
        };
        head.headers.get(name).map(decoded).transpose()
    };
    match (read("Rtf2pdf-Password")?, read("Rtf2pdf-Owner-Password")?) {
        (None, None) if options.protection.is_some() => {
            return Err(Refusal::bad_request("permissions: they need a password"));
        }
        (None, None) => {}
        (user, owner) => {
            let protection = options.protection.get_or_insert_default();
            (protection.password, protection.owner_password) = (user, owner);
        }
    }
    Ok(options.check()?)
}

pub fn switch(value: &str) -> Result<bool, &'static str> {
    match value {
        "" | "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err("expected true or false"),
    }
}

pub fn set(options: &mut Options, name: &str, value: &str) -> Outcome {
    match name {
        "pages" => options.pages = Some(value.parse()?),
        "paper" => options.paper = value.parse()?,
        "code-page" => options.code_page = Some(value.parse()?),
        "pdfa" if value.is_empty() => options.pdfa = Some(PdfA::A2b),
        "pdfa" => options.pdfa = Some(value.parse()?),
        "pdfua" => options.pdfua = switch(value)?,
        "title" => options.metadata.title = Some(value.into()),
        "strict" => options.strict = switch(value)?,
        "update-fields" => options.update_fields = switch(value)?,
        "shrink-to-fit" => options.shrink_to_fit = switch(value)?,
        "show-boxes" => options.show_boxes = switch(value)?,
        "keep-dates" => options.keep_dates = switch(value)?,
        "show-revisions" => options.show_revisions = switch(value)?,
        "list-comments" => options.list_comments = switch(value)?,
        "watermark" => options.watermark = Some(value.into()),
        "fast-web-view" => options.fast_web_view = switch(value)?,
        "max-picture-dpi" => options.max_picture_dpi = Some(value.parse()?),
        "jpeg-quality" => options.jpeg_quality = Some(value.parse()?),
        "permissions" => options.protection.get_or_insert_default().permissions = value.parse()?,
        "password" | "owner-password" => {
            return Err("send it in a header, as addresses get logged".into());
        }
        "filename" => options.file_name = Some(safe_name(value)),
        _ => return Err("no such option".into()),
    }
    Ok(())
}
