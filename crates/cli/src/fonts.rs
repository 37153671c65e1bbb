//! The `fonts` subcommand.

use rtf2pdf::{FontReason, FontUse, Options};

use crate::{args::FontsArgs, failure::Failure, input, settings};

/// A table with a line for each font that the document uses.
pub fn describe(args: &FontsArgs) -> Result<String, Failure> {
    let converter = settings::converter(&args.fonts);
    let fonts = input::read(&args.input, &Options::default())
        .and_then(|(rtf, options)| Ok(converter.fonts(&rtf, &options)?))
        .map_err(|failure| failure.about(&args.input))?;
    let widest = |name: fn(&FontUse) -> &str| {
        fonts.iter().map(|font| name(font).chars().count()).max().unwrap_or(0)
    };
    let (left, middle) = (widest(|font| &font.requested), widest(|font| &font.used));
    let line = |font: &FontUse| {
        format!("{:left$}  ->  {:middle$}  {}\n", font.requested, font.used, why(font))
    };
    Ok(fonts.iter().map(line).collect())
}

fn why(font: &FontUse) -> String {
    let reason = match font.reason {
        FontReason::Substitution => "your substitution",
        FontReason::Installed => "installed",
        FontReason::Embedded => "embedded in the document",
        FontReason::Alias => "another name of a known font",
        FontReason::MetricTwin => "bundled, with the same widths",
        FontReason::StandIn => "bundled stand-in",
        FontReason::Alternate => "the document's second choice",
        FontReason::Generic => "unknown; chosen by family, pitch and character set",
        other => other.name(),
    };
    match font.metrics_of.as_ref().filter(|name| **name != font.requested) {
        Some(name) => format!("{reason}; laid out as {name}"),
        None => reason.to_owned(),
    }
}
