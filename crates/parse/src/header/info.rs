//! What a document says about itself.

use model::{DateTime, Info};
use rustc_hash::FxHashMap;

use crate::field::date;
use crate::parser::{Context, Dest, Words};

/// Values go by the names of the fields that show them.
#[derive(Default)]
pub struct Properties {
    texts: FxHashMap<String, String>,
    times: FxHashMap<&'static str, DateTime>,
}

/// The property being read.
#[derive(Default)]
pub struct InfoGroup {
    /// Year, month, day, hour, minute and second of the time being read.
    time: [u16; 6],
    custom_name: String,
}

pub const WORDS: Words<InfoGroup> = &[
    ("info", |_, cx, _| cx.state.dest = Dest::Nowhere),
    ("userprops", |_, cx, _| cx.state.dest = Dest::Nowhere),
    ("title", |info, cx, _| info.read_property(cx, "TITLE")),
    ("subject", |info, cx, _| info.read_property(cx, "SUBJECT")),
    ("author", |info, cx, _| info.read_property(cx, "AUTHOR")),
    ("keywords", |info, cx, _| info.read_property(cx, "KEYWORDS")),
    ("doccomm", |info, cx, _| info.read_property(cx, "COMMENTS")),
    ("operator", |info, cx, _| info.read_property(cx, "LASTSAVEDBY")),
    ("manager", |info, cx, _| info.read_property(cx, "MANAGER")),
    ("company", |info, cx, _| info.read_property(cx, "COMPANY")),
    ("category", |info, cx, _| info.read_property(cx, "CATEGORY")),
    ("comment", |_, cx, _| cx.skip_group()),
    ("version", |_, cx, a| cx.header.properties.set("REVNUM", &a.int().to_string())),
    ("edmins", |_, cx, a| cx.header.properties.set("EDITTIME", &a.int().to_string())),
    ("nofwords", |_, cx, a| cx.header.properties.set("NUMWORDS", &a.int().to_string())),
    ("nofchars", |_, cx, a| cx.header.properties.set("NUMCHARS", &a.int().to_string())),
    ("propname", |_, cx, _| {
        cx.capture(|info: &mut InfoGroup, _, name| info.custom_name = name.text)
    }),
    ("staticval", |_, cx, _| {
        cx.capture(|info: &mut InfoGroup, cx, value| {
            let name = std::mem::take(&mut info.custom_name);
            cx.header.properties.set(&name, &value.text);
        })
    }),
    ("creatim", |info, cx, _| info.read_time(cx, "CREATEDATE")),
    ("revtim", |info, cx, _| info.read_time(cx, "SAVEDATE")),
    ("printim", |info, cx, _| info.read_time(cx, "PRINTDATE")),
    ("yr", |info, _, a| info.time[0] = a.u16()),
    ("mo", |info, _, a| info.time[1] = a.u16()),
    ("dy", |info, _, a| info.time[2] = a.u16()),
    ("hr", |info, _, a| info.time[3] = a.u16()),
    ("min", |info, _, a| info.time[4] = a.u16()),
    ("sec", |info, _, a| info.time[5] = a.u16()),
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

impl InfoGroup {
    fn read_property(&mut self, cx: &mut Context, name: &'static str) {
        cx.capture(move |_: &mut Self, cx, value| cx.header.properties.set(name, &value.text));
    }

    fn read_time(&mut self, cx: &mut Context, name: &'static str) {
        self.time = [0; 6];
        cx.on_close(move |info: &mut Self, cx| {
            let properties = &mut cx.header.properties;
            properties.times.extend(date::valid(info.time).map(|time| (name, time)));
        });
    }
}
