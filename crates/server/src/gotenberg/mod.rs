//! Gotenberg 8's `POST /forms/libreoffice/convert`, for RTF files.

mod fields;
mod form;

use std::{
    io::{Cursor, Write},
    sync::Arc,
};

use axum::{
    extract::{Request, State},
    http::HeaderMap,
    response::Response,
};
use rtf2pdf::{Converter, Error, MergeOptions, Pdf};
use zip::{ZipWriter, result::ZipResult, write::SimpleFileOptions};

use crate::{
    Service,
    pool::Deadline,
    refusal::Refusal,
    reply::{Reply, safe_name},
    upload,
};
use form::Form;

pub const ROUTE: &str = "/forms/libreoffice/convert";
/// The request's id.
pub const TRACE: &str = "gotenberg-trace";
const OUTPUT_NAME: &str = "gotenberg-output-filename";

pub async fn handle(State(service): State<Arc<Service>>, request: Request) -> Response {
    answer(service, request).await.map_or_else(Refusal::into_plain_text, Reply::into_response)
}

async fn answer(service: Arc<Service>, request: Request) -> Result<Reply, Refusal> {
    let (head, body) = request.into_parts();
    if head.headers.keys().any(|name| name.as_str().starts_with("gotenberg-webhook-")) {
        return Err(Refusal::bad_request("webhooks are not supported"));
    }
    let (chosen, id) = (name_in(&head.headers, OUTPUT_NAME), name_in(&head.headers, TRACE));
    let (place, body) = upload::receive(&service, body).await?;
    let form =
        Form::read(Request::from_parts(head, body.into()), (service.config.options)()).await?;
    let stem = match &form.files[..] {
        [only] => chosen.or_else(|| Some(only.name.clone())),
        _ => chosen.or(id),
    };
    let name = |extension| stem.map(|stem| format!("{stem}.{extension}"));
    let shared = service.clone();
    let work = move |deadline| {
        if form.merge && form.files.len() > 1 {
            return Ok(Reply::pdf(merged(&shared.converter, form, deadline)?, name("pdf")));
        }
        match <[_; 1]>::try_from(separate(&shared.converter, form, deadline)?) {
            Ok([(_, pdf)]) => Ok(Reply::pdf(pdf, name("pdf"))),
            Err(pdfs) => Ok(Reply {
                bytes: zipped(&pdfs).map_err(|_| Error::Internal)?,
                media_type: "application/zip",
                name: name("zip"),
                pages: pdfs.iter().map(|(_, pdf)| pdf.page_count).sum(),
                warnings: pdfs.into_iter().flat_map(|(_, pdf)| pdf.warnings).collect(),
            }),
        }
    };
    service.pool.run(place, work).await
}

fn name_in(headers: &HeaderMap, header: &str) -> Option<String> {
    let value = headers.get(header).filter(|value| !value.is_empty())?;
    Some(safe_name(&String::from_utf8_lossy(value.as_bytes())))
}

fn merged(converter: &Converter, mut form: Form, deadline: Deadline) -> Result<Pdf, Refusal> {
    deadline.bind(&mut form.options)?;
    let mut merger = converter.merger(&form.options, MergeOptions::default());
    for file in form.files {
        deadline.bind(&mut form.options)?;
        form.options.file_name = Some(file.name.clone());
        let added = merger.add(&file.rtf, &form.options, None);
        added.map_err(|error| Refusal::from(error).about(&file.name))?;
    }
    Ok(merger.finish()?)
}

fn separate(
    converter: &Converter,
    Form { files, mut options, .. }: Form,
    deadline: Deadline,
) -> Result<Vec<(String, Pdf)>, Refusal> {
    let convert = |file: form::File| {
        deadline.bind(&mut options)?;
        options.file_name = Some(file.name.clone());
        let pdf = converter.convert_with(&file.rtf, &options);
        let pdf = pdf.map_err(|error| Refusal::from(error).about(&file.name))?;
        Ok((format!("{}.pdf", file.name), pdf))
    };
    files.into_iter().map(convert).collect()
}

/// Stored as they are: PDFs are compressed already.
fn zipped(pdfs: &[(String, Pdf)]) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, pdf) in pdfs {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(&pdf.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
