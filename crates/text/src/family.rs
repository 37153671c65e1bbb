//! The font families we know by name: their aliases, metrics and stand-ins.

use std::sync::LazyLock;

use crate::Metrics;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The bundled face has the same widths, so the real font is not looked for on the system.
    Twin,
    /// Has its own codes in place of Unicode's.
    Symbol,
    Serif,
    Sans,
    Asian,
}

#[derive(Debug)]
pub struct Family {
    names: &'static str,
    pub kind: Kind,
    /// The bundled face that draws it.
    pub face: &'static str,
    /// The table of widths which that face is fitted to.
    pub widths: Option<&'static str>,
    metrics: &'static str,
    peculiarity: &'static str,
}

static FAMILIES: LazyLock<Vec<Family>> = LazyLock::new(|| {
    let rows = include_str!("../data/families.tsv").lines();
    rows.filter(|row| !row.starts_with('#')).filter_map(Family::parse).collect()
});

/// Windows lists a font once per character set, with these after its name.
const CHARSET_SUFFIXES: &[&str] = &[
    " ce",
    " cyr",
    " greek",
    " tur",
    " baltic",
    " western",
    " (hebrew)",
    " (arabic)",
    " (vietnamese)",
    " (thai)",
    " (w1)",
    " (body)",
    " (headings)",
];

impl Family {
    fn parse(row: &'static str) -> Option<Self> {
        let mut cells = row.split('\t');
        let names = cells.next()?;
        let kind = match cells.next()? {
            "twin" => Kind::Twin,
            "symbol" => Kind::Symbol,
            "serif" => Kind::Serif,
            "asian" => Kind::Asian,
            _ => Kind::Sans,
        };
        let face = cells.next()?;
        let widths = cells.next().filter(|name| !name.is_empty());
        Some(Self {
            names,
            kind,
            face,
            widths,
            metrics: cells.next()?,
            peculiarity: cells.next().unwrap_or_default(),
        })
    }

    pub fn find(name: &str) -> Option<&'static Self> {
        FAMILIES
            .iter()
            .find(|family| family.names.split('|').any(|known| known.eq_ignore_ascii_case(name)))
    }

    /// For names in this crate's own code; any other gives the default font.
    pub fn named(name: &str) -> &'static Self {
        Self::find(name).unwrap_or(&FAMILIES[0])
    }

    pub fn name(&self) -> &'static str {
        self.names.split('|').next().unwrap_or_default()
    }

    pub fn is_serif(&self) -> bool {
        self.kind == Kind::Serif || self.face == "LiberationSerif"
    }

    fn stated(&self, name: &str) -> Option<f32> {
        self.peculiarity.strip_prefix(name)?.strip_prefix('=')?.parse().ok()
    }

    pub fn metrics(&self, italic: bool) -> Metrics {
        let values = self.metrics.split(' ').filter_map(|value| value.parse().ok());
        let metrics = Metrics::from_table(values, self.kind == Kind::Asian);
        Metrics {
            leading: self.stated("italic-leading").filter(|_| italic).unwrap_or(metrics.leading),
            glyph_scale: self.stated("scale").unwrap_or(1.0),
            ..metrics
        }
    }
}

/// A name without the marks of its vertical variant and character set.
pub fn base_name(name: &str) -> &str {
    let name = name.trim().trim_start_matches('@');
    let stripped = CHARSET_SUFFIXES.iter().find_map(|suffix| {
        let (base, end) = name.split_at_checked(name.len().checked_sub(suffix.len())?)?;
        end.eq_ignore_ascii_case(suffix).then_some(base)
    });
    stripped.unwrap_or(name)
}
