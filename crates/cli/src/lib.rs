//! The `rtf2pdf` command. It is a library so that the Python package can hold it, and share its
//! ways with files. None of this is a stable interface.

mod args;
mod batch;
pub mod compare;
mod cups;
pub mod failure;
mod fonts;
pub mod input;
mod merge;
pub mod output;
mod plan;
pub mod report;
mod serve;
pub mod settings;
mod soffice;
pub mod workers;

use std::ffi::OsString;

use clap::CommandFactory;

use args::{Cli, Command};
use failure::Failure;

/// Gives the exit status: 0 when every file was converted, perhaps with warnings, 1 when one
/// failed, and 2 for wrong usage. `compare` has its own.
pub fn main(arguments: impl Iterator<Item = OsString>) -> u8 {
    let cli = Cli::read(arguments);
    let failed = if matches!(cli.command, Some(Command::Compare(_))) { 2 } else { 1 };
    run(cli).unwrap_or_else(|failure| {
        report::complain(format_args!("{failure}"));
        if matches!(failure, Failure::Usage(_)) { 2 } else { failed }
    })
}

fn run(cli: Cli) -> Result<u8, Failure> {
    let status = |all_succeeded: bool| u8::from(!all_succeeded);
    let mut text = Vec::new();
    match cli.command {
        None => {
            cli.convert.refuse_late_subcommand()?;
            let args = soffice::apply(cli.convert)?;
            let convert = if args.package.merge { merge::run } else { batch::run };
            return convert(&args).map(status);
        }
        Some(Command::Compare(args)) => return compare::run(&args),
        Some(Command::Serve(args)) => return serve::run(&args).map(|()| 0),
        Some(Command::CupsFilter(args)) => return Ok(status(cups::run(&args))),
        Some(Command::Fonts(args)) => text = fonts::describe(&args)?.into_bytes(),
        Some(Command::Completions { shell }) => {
            clap_complete::generate(shell, &mut Cli::command(), "rtf2pdf", &mut text);
        }
        Some(Command::Man { subcommand }) => {
            let mut all = Cli::command();
            all.build();
            let page = subcommand.and_then(|name| all.find_subcommand(name).cloned());
            clap_mangen::Man::new(page.unwrap_or(all))
                .render(&mut text)
                .map_err(Failure::Stdout)?;
        }
    }
    output::write_stdout(&text).map(|()| 0)
}
