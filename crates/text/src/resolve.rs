//! Which font a font-table entry becomes, and why.

use std::sync::Arc;

use model::{FontEntry, FontFamily};

use crate::{
    FontLibrary, Typeface, bundled,
    face::{Face, Source, Style},
    family::{Family, Kind},
    library::Origin,
    name::listed,
    typeface::Resolved,
    widths,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Substitution,
    Installed,
    Embedded,
    /// A bundled face with the same widths.
    Twin,
    /// Windows takes the name for another font's.
    Alias,
    /// A bundled face, with the original's metrics as far as they are known.
    StandIn,
    Alternate,
    /// Chosen by family, pitch and character set.
    Generic,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Explanation {
    /// The face that draws the text.
    pub face: String,
    /// The font whose metrics lay it out, if that is another.
    pub metrics_of: Option<&'static str>,
    pub reason: Reason,
}

enum Choice {
    Installed(Origin),
    Embedded(Box<Source>),
    Bundled(&'static Family),
}

impl FontLibrary {
    pub fn resolve(&self, entry: &FontEntry, bold: bool, italic: bool) -> Typeface {
        let style = Style { bold, italic };
        let similar =
            || listed(&entry.name).find_map(Family::find).unwrap_or_else(|| generic(entry));
        let real = match self.choose(entry, style).0 {
            Choice::Bundled(family) => return self.stand_in(family, style),
            Choice::Installed(origin) => self.face(origin, style),
            Choice::Embedded(source) => {
                let synthetic = style.beyond(source.style());
                Some(Arc::new(Face::new(*source, synthetic, None)))
            }
        };
        let Some(face) = real else { return self.stand_in(similar(), style) };
        let metrics = face.metrics();
        Typeface(Arc::new(Resolved { face, metrics, style, family: similar(), symbols: None }))
    }

    pub fn explain(&self, entry: &FontEntry) -> Explanation {
        let (choice, reason) = self.choose(entry, Style::default());
        let (face, metrics_of) = match choice {
            Choice::Installed(origin) => (self.name_of(origin), None),
            Choice::Embedded(_) => (entry.name.clone(), None),
            Choice::Bundled(family) => (drawn_with(family).to_owned(), Some(family.name())),
        };
        Explanation { face, metrics_of, reason }
    }

    fn choose(&self, entry: &FontEntry, style: Style) -> (Choice, Reason) {
        let by_name = |name: &str| self.real(name, style).or_else(|| self.known(name, style));
        let substituted = |name: &str| {
            let mut rules = self.substitutions.iter();
            let (_, to) = rules.rfind(|(from, _)| from.eq_ignore_ascii_case(name))?;
            Some((by_name(to)?.0, Reason::Substitution))
        };
        let embedded = || {
            let source = Source::open(Arc::new(entry.embedded.clone()?), 0)?;
            Some((Choice::Embedded(Box::new(source)), Reason::Embedded))
        };
        let alternate =
            || Some((listed(entry.alternate.as_ref()?).find_map(by_name)?.0, Reason::Alternate));
        let named = |name| {
            substituted(name)
                .or_else(|| self.real(name, style))
                .or_else(embedded)
                .or_else(|| self.known(name, style))
        };
        listed(&entry.name)
            .find_map(named)
            .or_else(alternate)
            .unwrap_or_else(|| (self.best_of(generic(entry), style), Reason::Generic))
    }

    fn real(&self, name: &str, style: Style) -> Option<(Choice, Reason)> {
        let kind = Family::find(name).map(|family| family.kind);
        if name.is_empty() || kind == Some(Kind::Symbol) {
            return None;
        }
        let origin = self.find_installed(name, style, kind != Some(Kind::Twin))?;
        Some((Choice::Installed(origin), Reason::Installed))
    }

    fn known(&self, name: &str, style: Style) -> Option<(Choice, Reason)> {
        let family = Family::find(name)?;
        Some(match family.kind {
            _ if !family.name().eq_ignore_ascii_case(name) => {
                (self.best_of(family, style), Reason::Alias)
            }
            Kind::Twin => (Choice::Bundled(family), Reason::Twin),
            _ => (Choice::Bundled(family), Reason::StandIn),
        })
    }

    fn best_of(&self, family: &'static Family, style: Style) -> Choice {
        self.real(family.name(), style).map_or(Choice::Bundled(family), |(choice, _)| choice)
    }

    fn stand_in(&self, family: &'static Family, style: Style) -> Typeface {
        let origin = Origin::Bundled { family: drawn_with(family), widths: family.widths };
        let face = self.face(origin, style).expect("bundled fonts parse");
        let symbols = family.widths.and_then(widths::symbol_table);
        Typeface(Arc::new(Resolved {
            face,
            metrics: family.metrics(style.italic),
            style,
            family,
            symbols,
        }))
    }
}

/// A build without the stand-ins fits one of the core faces instead.
fn drawn_with(family: &Family) -> &'static str {
    match family.face {
        face if bundled::has(face) => face,
        face if face.ends_with("Mono") => "LiberationMono",
        _ if family.is_serif() => "LiberationSerif",
        _ => "LiberationSans",
    }
}

/// What Windows would give for an unknown name.
fn generic(entry: &FontEntry) -> &'static Family {
    let name = entry.name.to_lowercase();
    let hints = |words: &[&str]| words.iter().any(|word| name.contains(word));
    Family::named(match (entry.charset, entry.family) {
        (2, _) if hints(&["dings", "dingbat", "sorts"]) => "Wingdings",
        (2, _) => "Symbol",
        (128, _) => "MS Mincho",
        (129 | 130, _) => "Batang",
        (134, _) => "SimSun",
        (136, _) => "PMingLiU",
        _ if entry.fixed_pitch || hints(&["courier", " mono"]) => "Courier New",
        (_, FontFamily::Modern) => "Courier New",
        (_, FontFamily::Swiss) => "Arial",
        (_, FontFamily::Unknown) if hints(&["sans", "arial", "helvetica", "gothic"]) => "Arial",
        _ => "Times New Roman",
    })
}
