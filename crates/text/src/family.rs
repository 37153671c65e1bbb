//! The font families we know by name: their aliases, metrics and stand-ins.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{Metrics, name};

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

/// By the [`name::key`] of each of their names.
static BY_KEY: LazyLock<FxHashMap<String, &Family>> = LazyLock::new(|| {
    let keys = |family: &'static Family| {
        family.names.split('|').map(move |known| (name::key(known), family))
    };
    FAMILIES.iter().flat_map(keys).collect()
});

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

    /// Also by a face's name, such as `TimesNewRomanPS-BoldMT`.
    pub fn find(name: &str) -> Option<&'static Self> {
        // Most names are spelled as in the table, and need not wait for the index.
        let exact = FAMILIES
            .iter()
            .find(|family| family.names.split('|').any(|known| known.eq_ignore_ascii_case(name)));
        exact.or_else(|| name::stems(&name::key(name)).find_map(|stem| BY_KEY.get(stem).copied()))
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
