//! From keyword arguments to the library's options.

use std::{
    fmt::Display,
    path::PathBuf,
    str::FromStr,
    sync::Arc,
    time::{Duration, SystemTime},
};

use pyo3::{conversion::FromPyObjectOwned, exceptions::PyTypeError, prelude::*, types::PyDict};
use rtf2pdf::{Converter, FontFile, FontOptions, Limits, Options, PdfFile};

use crate::{errors, marks};

/// One keyword argument. Its faults name it.
pub struct Argument<'a, 'py> {
    pub name: &'a str,
    pub value: &'a Bound<'py, PyAny>,
}

impl<'py> Argument<'_, 'py> {
    /// Has `set` take each entry that is not `None`.
    pub fn each(
        all: &Bound<'py, PyDict>,
        mut set: impl FnMut(Argument<'_, 'py>) -> PyResult<()>,
    ) -> PyResult<()> {
        let mut given = all.iter().filter(|(_, value)| !value.is_none());
        given.try_for_each(|(name, value)| {
            set(Argument { name: &name.extract::<String>()?, value: &value })
        })
    }

    pub fn get<T: FromPyObjectOwned<'py>>(&self) -> PyResult<T> {
        self.value.extract().map_err(Into::into).map_err(|error: PyErr| {
            let py = self.value.py();
            match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(format!("{}: {}", self.name, error.value(py))),
                false => self.invalid(error.value(py)),
            }
        })
    }

    pub fn parse<T: FromStr<Err: Display>>(&self) -> PyResult<T> {
        self.get::<String>()?.parse().map_err(|fault| self.invalid(fault))
    }

    pub fn parse_each<T: FromStr<Err: Display>>(&self) -> PyResult<Vec<T>> {
        let parse = |text: &String| text.parse().map_err(|fault| self.invalid(fault));
        self.get::<Vec<String>>()?.iter().map(parse).collect()
    }

    pub fn within<T>(&self, least: T, most: T) -> PyResult<T>
    where
        T: FromPyObjectOwned<'py> + PartialOrd + Display,
    {
        let number = Some(self.get()?).filter(|number| (&least..=&most).contains(&number));
        number.ok_or_else(|| self.invalid(format_args!("expected a number from {least} to {most}")))
    }

    pub fn pdf(&self, limits: &Limits) -> PyResult<PdfFile> {
        let read = PdfFile::read(&self.get::<Vec<u8>>()?, limits);
        read.map_err(|error| self.failed(error))
    }

    fn failed(&self, error: rtf2pdf::Error) -> PyErr {
        errors::of_failure(rtf2pdf_cli::failure::Failure::from(error).about(self.name))
    }

    fn folder(&self, path: PathBuf) -> PyResult<PathBuf> {
        match path.is_dir() {
            true => Ok(path),
            false => Err(self.invalid(format_args!("no such folder: {}", path.display()))),
        }
    }

    /// An empty one would protect nothing, and is surely a mistake.
    fn password(&self) -> PyResult<Option<String>> {
        let password = Some(self.get::<String>()?).filter(|text| !text.is_empty());
        password.map(Some).ok_or_else(|| self.invalid("it is empty"))
    }

    pub fn invalid(&self, fault: impl Display) -> PyErr {
        errors::invalid(format_args!("{}: {fault}", self.name))
    }

    pub fn unknown(&self) -> PyErr {
        PyTypeError::new_err(format!("no such option here: {}", self.name))
    }
}

/// The fonts and their caches.
#[pyclass(frozen, module = "rtf2pdf._native")]
pub struct Engine(pub Arc<Converter>);

#[pymethods]
impl Engine {
    #[new]
    fn new(arguments: &Bound<PyDict>) -> PyResult<Self> {
        let mut fonts = FontOptions::default();
        Argument::each(arguments, |given| {
            match given.name {
                "system_fonts" => fonts.system_fonts = given.get()?,
                "substitutions" => fonts.substitutions = given.get()?,
                "font_dirs" => {
                    let folders = given.get::<Vec<_>>()?.into_iter().map(|path| given.folder(path));
                    fonts.folders = folders.collect::<PyResult<_>>()?;
                }
                "font_files" => {
                    let files = given.get::<Vec<Vec<u8>>>()?.into_iter().map(FontFile::read);
                    fonts.files =
                        files.collect::<Result<_, _>>().map_err(|error| given.failed(error))?;
                }
                _ => return Err(given.unknown()),
            }
            Ok(())
        })?;
        Ok(Self(Converter::with_fonts(fonts).into()))
    }
}

/// Options that have been read and checked.
#[pyclass(frozen, module = "rtf2pdf._native")]
pub struct Settings(Options);

#[pymethods]
impl Settings {
    #[new]
    fn new(arguments: &Bound<PyDict>) -> PyResult<Self> {
        let mut options = Options::default();
        options.explain_faults = true;
        // The limits first, since they bound the reading of a letterhead or stamp.
        Argument::each(arguments, |given| set_limit(&mut options.limits, &given).map(drop))?;
        Argument::each(arguments, |given| set(&mut options, &given))?;
        let protection = options.protection.as_ref();
        if protection.is_some_and(|all| all.password.is_none() && all.owner_password.is_none()) {
            return Err(errors::invalid("permissions: they need a password or an owner_password"));
        }
        options.check().map_err(errors::of_error)?;
        Ok(Self(options))
    }
}

impl Settings {
    /// With the command's clock, unless they have their own.
    pub fn now(&self) -> PyResult<Options> {
        let mut options = self.0.clone();
        if options.now.is_none() {
            let clock = rtf2pdf_cli::settings::clocked().map_err(errors::of_failure)?;
            (options.now, options.utc_offset) = (clock.now, clock.utc_offset);
        }
        Ok(options)
    }
}

fn set(options: &mut Options, given: &Argument) -> PyResult<()> {
    match given.name {
        "pages" => options.pages = Some(given.parse()?),
        "paper" => options.paper = given.parse()?,
        "code_page" => options.code_page = Some(given.parse()?),
        "pdfa" => options.pdfa = Some(given.parse()?),
        "pdfua" => options.pdfua = given.get()?,
        "letterhead" => options.letterhead = Some(given.pdf(&options.limits)?),
        "watermark" => options.watermark = given.get()?,
        "stamps" => options.stamps = marks::stamps(given, &options.limits)?,
        "password" => options.protection.get_or_insert_default().password = given.password()?,
        "owner_password" => {
            options.protection.get_or_insert_default().owner_password = given.password()?
        }
        "permissions" => options.protection.get_or_insert_default().permissions = given.parse()?,
        "fast_web_view" => options.fast_web_view = given.get()?,
        "max_picture_dpi" => options.max_picture_dpi = Some(given.within(1, u32::MAX)?),
        "jpeg_quality" => options.jpeg_quality = Some(given.within(1, 100)?),
        "viewer" => options.viewer = marks::viewer(given)?,
        "rotation" => options.rotation = Some(marks::rotation(given)?),
        "title" => options.metadata.title = given.get()?,
        "author" => options.metadata.author = given.get()?,
        "subject" => options.metadata.subject = given.get()?,
        "keywords" => options.metadata.keywords = given.get()?,
        "strict" => options.strict = given.get()?,
        "update_fields" => options.update_fields = given.get()?,
        "show_revisions" => options.show_revisions = given.get()?,
        "list_comments" => options.list_comments = given.get()?,
        "now" => {
            let (seconds, offset): (i64, i32) = given.get()?;
            let (epoch, span) =
                (SystemTime::UNIX_EPOCH, Duration::from_secs(seconds.unsigned_abs()));
            let time = if seconds < 0 { epoch.checked_sub(span) } else { epoch.checked_add(span) };
            options.now = Some(time.ok_or_else(|| given.invalid("it is out of range"))?);
            options.utc_offset = offset;
        }
        "keep_dates" => options.keep_dates = given.get()?,
        "show_boxes" => options.show_boxes = given.get()?,
        "shrink_to_fit" => options.shrink_to_fit = given.get()?,
        "skip_filler_pages" => options.skip_filler_pages = given.get()?,
        "file_name" => options.file_name = given.get()?,
        "picture_dir" => options.picture_folder = Some(given.folder(given.get()?)?),
        "text_dir" => options.text_folder = Some(given.folder(given.get()?)?),
        "rtfd_files" => {
            let files = given.get::<Vec<(String, Vec<u8>)>>()?.into_iter();
            options.rtfd_files = files.map(|(name, bytes)| (name, bytes.into())).collect();
        }
        "single_threaded" => options.single_threaded = given.get()?,
        _ if set_limit(&mut options.limits, given)? => {}
        _ => return Err(given.unknown()),
    }
    Ok(())
}

/// Tells whether `given` is one.
fn set_limit(limits: &mut Limits, given: &Argument) -> PyResult<bool> {
    match given.name {
        "timeout" => {
            let time = Duration::try_from_secs_f64(given.get()?);
            limits.time = Some(time.map_err(|_| given.invalid("expected a number of seconds"))?);
        }
        "max_input_bytes" => limits.input_bytes = given.get()?,
        "max_decompressed_bytes" => limits.decompressed_bytes = given.get()?,
        "max_group_depth" => limits.group_depth = given.get()?,
        "max_nesting" => limits.nesting = given.within(1, Limits::DEEPEST_NESTING)?,
        "max_pages" => limits.pages = given.get()?,
        "max_picture_pixels" => limits.picture_pixels = given.get()?,
        "max_metafile_records" => limits.metafile_records = given.get()?,
        "max_work_per_byte" => limits.work_per_byte = given.get()?,
        _ => return Ok(false),
    }
    Ok(true)
}
