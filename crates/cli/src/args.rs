//! The command line. Doc comments here are the help text and the manual page.

use std::{
    ffi::OsString,
    num::NonZero,
    path::{Path, PathBuf},
    time::Duration,
};

use clap::{ArgGroup, Args, Parser, Subcommand};
use rtf2pdf::{CodePage, Limits, PageRanges, Paper, PdfA, Permissions};

use crate::{
    compare::CompareArgs, cups::FilterArgs, failure::Failure, input, report, serve::ServeArgs,
    soffice::SofficeArgs,
};

const EXAMPLES: &str = "Examples:
  rtf2pdf letter.rtf                        writes letter.pdf beside it
  rtf2pdf - -o out.pdf                      reads standard input
  rtf2pdf reports/ --outdir pdf/            converts a folder on all cores
  rtf2pdf t*.rtf --merge --toc -o all.pdf   makes one PDF with contents pages
  rtf2pdf letter.rtf -o page.png            draws page images
  rtf2pdf compare old/ new/                 tells which pages and words changed
  rtf2pdf serve                             converts over HTTP on 127.0.0.1:3000

Exit status: 0 converted, perhaps with warnings; 1 a file failed; 2 wrong usage.
SOURCE_DATE_EPOCH fixes the clock of date and time fields.";

/// Turns RTF into the PDF that Word would print
#[derive(Parser)]
#[command(name = "rtf2pdf", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(args_override_self = true, disable_help_subcommand = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub convert: ConvertArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Tell whether two files or folders look the same, and what changed
    Compare(Box<CompareArgs>),
    /// Show what each font of a document becomes, and why
    Fonts(FontsArgs),
    /// Convert over HTTP, also as Gotenberg does
    Serve(ServeArgs),
    /// Act as a CUPS filter
    #[command(hide = true)]
    CupsFilter(FilterArgs),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man {
        /// That of a subcommand instead
        #[arg(value_parser = ["compare", "fonts", "serve", "completions", "man"])]
        subcommand: Option<String>,
    },
}

#[derive(Args)]
pub struct FontsArgs {
    /// An RTF file, or - for standard input
    pub input: PathBuf,
    #[command(flatten)]
    pub fonts: FontArgs,
}

#[derive(Args)]
pub struct ConvertArgs {
    /// RTF files or folders of them, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The file to write, or - for standard output. A name ending in .png gives page images,
    /// numbered NAME-1.png and so on if there are several
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write into this folder instead of beside each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    pub outdir: Option<PathBuf>,
    /// How many files to convert at once [default: one per core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    /// Print a line of JSON for each file
    #[arg(long)]
    pub json: bool,
    /// Print only errors
    #[arg(short, long)]
    pub quiet: bool,
    /// The resolution of page images
    #[arg(long, default_value_t = 96, value_parser = clap::value_parser!(u16).range(1..=2400))]
    pub dpi: u16,
    #[command(flatten)]
    pub document: DocumentArgs,
    #[command(flatten)]
    pub finish: FinishArgs,
    #[command(flatten)]
    pub package: PackageArgs,
    #[command(flatten)]
    pub fonts: FontArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
    #[command(flatten)]
    pub soffice: SofficeArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Document")]
pub struct DocumentArgs {
    /// Keep only these pages, such as 1,3,5-7
    #[arg(long, value_name = "RANGES")]
    pub pages: Option<PageRanges>,
    /// The paper for files that state none: letter, legal, a4, 210x297mm and the like
    #[arg(long, value_name = "SIZE", default_value = "letter")]
    pub paper: Paper,
    /// Read the text in this Windows code page, such as 1251, whatever the file states
    #[arg(long, value_name = "N")]
    pub code_page: Option<CodePage>,
    /// Write PDF/A, at level 1b, 2b or 3b [default: 2b]
    #[arg(long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "2b")]
    pub pdfa: Option<PdfA>,
    /// Write PDF/UA-1, tagged for accessibility
    #[arg(long)]
    pub pdfua: bool,
    /// Set the PDF's title
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// Fail a file that is cut short or would lose anything visible
    #[arg(long)]
    pub strict: bool,
    /// Recompute references, captions, tables of contents and indexes
    #[arg(long)]
    pub update_fields: bool,
    /// Show the stored result of date and time fields instead of the present
    #[arg(long)]
    pub keep_dates: bool,
    /// Scale down each page whose content reaches beyond the paper
    #[arg(long)]
    pub shrink_to_fit: bool,
    /// Outline each line in blue, each cell in green and each float in red, to study the layout
    #[arg(long)]
    pub show_boxes: bool,
    /// Mark tracked changes instead of accepting them
    #[arg(long)]
    pub show_revisions: bool,
    /// List the comments after the document
    #[arg(long)]
    pub list_comments: bool,
    /// Read linked pictures from this folder, and from nowhere else
    #[arg(long, value_name = "DIR", value_parser = folder)]
    pub picture_dir: Option<PathBuf>,
    /// Read subdocuments and linked text from this folder, and from nowhere else
    #[arg(long, value_name = "DIR", value_parser = folder)]
    pub text_dir: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Finishing")]
#[command(group = ArgGroup::new("passwords").multiple(true))]
pub struct FinishArgs {
    /// Put this PDF's first page behind each document's page one, and its last behind the rest
    #[arg(long, value_name = "FILE")]
    pub letterhead: Option<PathBuf>,
    /// Write this text pale and diagonal across each page
    #[arg(long, value_name = "TEXT")]
    pub watermark: Option<String>,
    /// Encrypt the PDF. The file's first line is the password that opens it
    #[arg(long, value_name = "FILE", group = "passwords")]
    pub password_file: Option<PathBuf>,
    /// Encrypt the PDF. The file's first line is the password that lifts its restrictions
    #[arg(long, value_name = "FILE", group = "passwords")]
    pub owner_password_file: Option<PathBuf>,
    /// What an encrypted PDF allows: all, none, or a list of print, copy, modify, annotate,
    /// fill-forms and assemble [default: all]
    #[arg(long, value_name = "LIST", requires = "passwords")]
    pub permissions: Option<Permissions>,
    /// Linearize the PDF, so that pages show while it still arrives
    #[arg(long)]
    pub fast_web_view: bool,
    /// Store no picture with more pixels to the inch than this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub max_picture_dpi: Option<u32>,
    /// Store photographs and scans as JPEG of this quality, from 1 to 100 [default: without loss]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    pub jpeg_quality: Option<u8>,
}

#[derive(Args)]
#[command(next_help_heading = "One PDF from many")]
pub struct PackageArgs {
    /// Join the inputs, which may be PDFs too, in the order given and with a bookmark for each
    #[arg(long, requires = "output")]
    pub merge: bool,
    /// Begin with linked contents pages
    #[arg(long, requires = "merge")]
    pub toc: bool,
    /// Number all pages in one sequence at their foot
    #[arg(long, requires = "merge")]
    pub number_pages: bool,
    /// Have each document's own "Page X of Y" count through the whole PDF
    #[arg(long, requires = "merge")]
    pub continue_page_numbers: bool,
    /// Sort the inputs as people count: t2 before t10
    #[arg(long)]
    pub natural_order: bool,
    /// Take bookmarks from this list: per line a file name, its title and its groups from the
    /// outermost in, with tabs between
    #[arg(long, value_name = "FILE", requires = "merge")]
    pub titles: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Fonts")]
pub struct FontArgs {
    /// Look for fonts in this folder first; may be repeated
    #[arg(long, value_name = "DIR", value_parser = folder)]
    pub font_dir: Vec<PathBuf>,
    /// Ignore the machine's fonts, which gives the same pages everywhere
    #[arg(long)]
    pub no_system_fonts: bool,
    /// Use the font TO wherever a document asks for FROM; may be repeated
    #[arg(long, value_name = "FROM=TO", value_parser = pair)]
    pub substitute: Vec<(String, String)>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits, for each file")]
pub struct LimitArgs {
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The size of the input
    #[arg(long, value_name = "N", default_value_t = Limits::default().input_bytes)]
    pub max_input_bytes: u64,
    /// The size of compressed RTF or a compressed picture once unpacked
    #[arg(long, value_name = "N", default_value_t = Limits::default().decompressed_bytes)]
    pub max_decompressed_bytes: u64,
    /// Braces inside braces
    #[arg(long, value_name = "N", default_value_t = Limits::default().group_depth)]
    pub max_group_depth: usize,
    /// Tables, fields, notes, shapes and equations inside one another
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=Limits::DEEPEST_NESTING as u64))]
    pub max_nesting: usize,
    /// The number of pages
    #[arg(long, value_name = "N", default_value_t = Limits::default().pages)]
    pub max_pages: usize,
    /// The pixels of one picture
    #[arg(long, value_name = "N", default_value_t = Limits::default().picture_pixels)]
    pub max_picture_pixels: u64,
    /// The drawing commands of one metafile
    #[arg(long, value_name = "N", default_value_t = Limits::default().metafile_records)]
    pub max_metafile_records: usize,
    /// Steps of layout for each byte of input; a step is about one character
    #[arg(long, value_name = "N", default_value_t = Limits::default().work_per_byte)]
    pub max_work_per_byte: u64,
}

impl Cli {
    /// Exits on wrong usage, and after help.
    pub fn read(arguments: impl Iterator<Item = OsString>) -> Self {
        let arguments = normalized(arguments);
        Self::converting_compare(&arguments).unwrap_or_else(|| Self::parse_from(arguments))
    }

    /// Scripts that are older than the subcommand may have an input of its name.
    fn converting_compare(arguments: &[OsString]) -> Option<Self> {
        arguments.get(1).filter(|first| *first == COMPARE && is_input(first.as_ref()))?;
        let mut spelled_out = arguments.to_vec();
        spelled_out[1] = Path::new(".").join(COMPARE).into();
        let mut cli = Self::try_parse_from(spelled_out).ok()?;
        *cli.convert.inputs.first_mut()? = COMPARE.into();
        if Self::try_parse_from(arguments).is_ok() {
            report::complain(format_args!(
                "warning: converting, as there is an input named {COMPARE}; to compare, add --tolerance 0"
            ));
        }
        Some(cli)
    }
}

const COMPARE: &str = "compare";

/// A folder without documents is none: it may well be where reports go.
fn is_input(path: &Path) -> bool {
    path.exists()
        && input::expand(&[path.into()], &|_| false).iter().any(|input| input.failure.is_none())
}

impl ConvertArgs {
    /// After an option the parser takes a subcommand for an input, and would convert the rest.
    pub fn refuse_late_subcommand(&self) -> Result<(), Failure> {
        match self.inputs.first().and_then(|first| first.to_str()) {
            Some(COMPARE) if is_input(COMPARE.as_ref()) => Ok(()),
            Some(name) if Command::has_subcommand(name) => Err(Failure::usage(format!(
                "options go after the subcommand `{name}`; for an input of that name, write ./{name}"
            ))),
            _ => Ok(()),
        }
    }

    /// The documents that the inputs stand for; see [`input::expand`].
    pub fn documents(&self, listed: &dyn Fn(&Path) -> bool) -> Vec<input::Input> {
        let mut inputs = input::expand(&self.inputs, listed);
        if self.package.natural_order {
            inputs.sort_by(|a, b| rtf2pdf::natural_order(&a.path, &b.path));
        }
        inputs
    }
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or("no such folder")
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (from, to) = text.split_once('=').ok_or("expected FROM=TO")?;
    Ok((from.trim().to_owned(), to.trim().to_owned()))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds")
}

/// Rewrites what the parser cannot express: `--pdfa 1b` beside `--pdfa FILE`, and LibreOffice's
/// `-env:` settings.
fn normalized(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut all: Vec<OsString> = Vec::new();
    while let Some(argument) = arguments.next() {
        if argument == "--" {
            all.push(argument);
            all.extend(arguments);
            break;
        }
        let is_level = argument.to_str().is_some_and(|text| text.parse::<PdfA>().is_ok());
        match all.last_mut() {
            _ if argument.as_encoded_bytes().starts_with(b"-env:") => {}
            Some(last) if last == "--pdfa" && is_level => last.extend(["=".into(), argument]),
            _ => all.push(argument),
        }
    }
    all
}
