//! The `rtf2pdf` command.

fn main() -> std::process::ExitCode {
    rtf2pdf_cli::main(std::env::args_os()).into()
}
