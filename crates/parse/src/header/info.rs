//! What a document says about itself.

use model::{DateTime, Info};
use rustc_hash::FxHashMap;

use crate::field::date;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

/// Values go by the names of the fields that show them.
#[derive(Default)]
pub struct Properties {
    texts: FxHashMap<String, String>,
    times: FxHashMap<&'static str, DateTime>,
    /// Year, month, day, hour, minute and second of the time being read.
    time: [u16; 6],
    custom_name: String,
}

pub const WORDS: Words = &[
    ("info", |p, _| p.state.dest = Dest::Nowhere),
    ("userprops", |p, _| p.state.dest = Dest::Nowhere),
    ("title", |p, _| p.read_property("TITLE")),
    ("subject", |p, _| p.read_property("SUBJECT")),
    ("author", |p, _| p.read_property("AUTHOR")),
    ("keywords", |p, _| p.read_property("KEYWORDS")),
    ("doccomm", |p, _| p.read_property("COMMENTS")),
    ("operator", |p, _| p.read_property("LASTSAVEDBY")),
    ("manager", |p, _| p.read_property("MANAGER")),
    ("company", |p, _| p.read_property("COMPANY")),
    ("category", |p, _| p.read_property("CATEGORY")),
    ("comment", |p, _| p.skip_group()),
    ("version", |p, a| p.header.properties.set("REVNUM", &a.int().to_string())),
    ("edmins", |p, a| p.header.properties.set("EDITTIME", &a.int().to_string())),
    ("nofwords", |p, a| p.header.properties.set("NUMWORDS", &a.int().to_string())),
    ("nofchars", |p, a| p.header.properties.set("NUMCHARS", &a.int().to_string())),
    ("propname", |p, _| p.capture(|p, name| p.header.properties.custom_name = name.text)),
    ("staticval", |p, _| {
        p.capture(|p, value| {
            let name = std::mem::take(&mut p.header.properties.custom_name);
            p.header.properties.set(&name, &value.text);
        })
    }),
    ("creatim", |p, _| p.read_time("CREATEDATE")),
    ("revtim", |p, _| p.read_time("SAVEDATE")),
    ("printim", |p, _| p.read_time("PRINTDATE")),
    ("yr", |p, a| p.header.properties.time[0] = a.u16()),
    ("mo", |p, a| p.header.properties.time[1] = a.u16()),
    ("dy", |p, a| p.header.properties.time[2] = a.u16()),
    ("hr", |p, a| p.header.properties.time[3] = a.u16()),
    ("min", |p, a| p.header.properties.time[4] = a.u16()),
    ("sec", |p, a| p.header.properties.time[5] = a.u16()),
];

impl Properties {
    /// Any number of fields may repeat a value, so it cannot be long.
    const LONGEST: usize = 1024;

    pub fn set(&mut self, name: &str, value: &str) {
        let value = value.trim().chars().filter(|c| !c.is_control()).take(Self::LONGEST);
        self.texts.insert(name.trim().to_uppercase(), value.collect());
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.texts.get(&name.to_uppercase()).filter(|text| !text.is_empty()).cloned()
    }

    pub fn time(&self, name: &str) -> Option<DateTime> {
        self.times.get(name).copied()
    }

    pub fn info(&self) -> Info {
        Info {
            title: self.text("TITLE"),
            subject: self.text("SUBJECT"),
            author: self.text("AUTHOR"),
            keywords: self.text("KEYWORDS"),
            created: self.time("CREATEDATE"),
            modified: self.time("SAVEDATE"),
        }
    }
}

impl Parser<'_> {
    fn read_property(&mut self, name: &'static str) {
        self.capture(move |p, value| p.header.properties.set(name, &value.text));
    }

    fn read_time(&mut self, name: &'static str) {
        self.header.properties.time = [0; 6];
        self.on_close(move |p| {
            let properties = &mut p.header.properties;
            properties.times.extend(date::valid(properties.time).map(|time| (name, time)));
        });
    }
}
