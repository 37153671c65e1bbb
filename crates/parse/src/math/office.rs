//! What Office Math's elements mean.

use model::{Align, MathNode, MathRow, Sides};

use super::Element;

impl Element {
    pub(super) fn child(&self, name: &str) -> Option<&Element> {
        self.children.iter().find(|child| child.name == name)
    }

    fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Element> {
        self.children.iter().filter(move |child| child.name == name)
    }

    fn part(&self, name: &str) -> MathRow {
        self.child(name).map(Element::row).unwrap_or_default()
    }

    /// The value of a property, which stands in the element or in its `…Pr` child.
    fn property(&self, name: &str) -> Option<&str> {
        let listed = || {
            self.children
                .iter()
                .filter(|child| child.name.ends_with("Pr"))
                .find_map(|list| list.child(name))
        };
        let property = self.child(name).or_else(listed)?;
        Some(property.child("").unwrap_or(property).text.trim())
    }

    pub(super) fn justification(&self) -> Align {
        match self.property("jc") {
            Some("left") => Align::Start,
            Some("right") => Align::End,
            _ => Align::Center,
        }
    }

    fn is_on(&self, name: &str) -> bool {
        self.property(name).is_some_and(|value| !matches!(value, "0" | "off" | "false"))
    }

    /// A property that is stated but empty means no character.
    fn sign(&self, name: &str, default: char) -> Option<char> {
        self.property(name).map_or(Some(default), |value| value.chars().next())
    }

    fn shown(&self, name: &str, hide: &str) -> MathRow {
        if self.is_on(hide) { Vec::new() } else { self.part(name) }
    }

    pub(super) fn row(&self) -> MathRow {
        // The styles are plain, bold, italic and bold italic.
        let style = self.property("sty").unwrap_or("2");
        let (bold, italic) =
            (matches!(style, "1" | "3" | "b" | "bi"), matches!(style, "2" | "3" | "i" | "bi"));
        let ordinary = self.is_on("nor");
        let nodes = |child: &Element| match child.name.as_str() {
            "" if ordinary => vec![MathNode::Text { text: child.text.clone(), format: None }],
            "" if child.text.trim().is_empty() && self.name != "r" => Vec::new(),
            "" => vec![MathNode::Symbols { text: child.text.clone(), italic, bold }],
            name if name.ends_with("Pr") => Vec::new(),
            _ => child.nodes(),
        };
        self.children.iter().flat_map(nodes).collect()
    }

    fn nodes(&self) -> MathRow {
        let base = || self.part("e");
        let scripts =
            |base| MathNode::Scripts { base, sub: self.part("sub"), sup: self.part("sup") };
        vec![match self.name.as_str() {
            "f" => return self.fraction(),
            "sSub" | "sSup" | "sSubSup" => scripts(base()),
            "sPre" => return [vec![scripts(Vec::new())], base()].concat(),
            "func" => return [self.part("fName"), vec![MathNode::Space(2.0)], base()].concat(),
            "rad" => MathNode::Radical { degree: self.shown("deg", "degHide"), body: base() },
            "nary" => MathNode::Operator {
                symbol: self.sign("chr", '∫').unwrap_or('∫'),
                lower: self.shown("sub", "subHide"),
                upper: self.shown("sup", "supHide"),
                stacked: self.property("limLoc").map(|place| place == "undOvr"),
                body: base(),
            },
            "d" => MathNode::Delimited {
                open: self.sign("begChr", '('),
                close: self.sign("endChr", ')'),
                separator: self.sign("sepChr", '|').unwrap_or(' '),
                parts: self.all("e").map(Element::row).collect(),
            },
            "m" => matrix(self.all("mr").map(|row| row.all("e").map(Element::row).collect())),
            "eqArr" => matrix(self.all("e").map(|line| vec![line.row()])),
            "oMathPara" if self.all("oMath").count() > 1 => {
                matrix(self.all("oMath").map(|line| vec![line.row()]))
            }
            "limLow" => {
                MathNode::Limits { base: base(), over: Vec::new(), under: self.part("lim") }
            }
            "limUpp" => {
                MathNode::Limits { base: base(), over: self.part("lim"), under: Vec::new() }
            }
            "acc" => MathNode::Accent {
                base: base(),
                mark: self.sign("chr", '\u{302}').unwrap_or(' '),
                below: false,
            },
            "groupChr" => MathNode::Accent {
                base: base(),
                mark: self.sign("chr", '⏟').unwrap_or(' '),
                below: self.property("pos") != Some("top"),
            },
            "bar" => {
                let top = self.property("pos") == Some("top");
                MathNode::Boxed {
                    body: base(),
                    sides: Sides { top, bottom: !top, ..Sides::default() },
                }
            }
            "borderBox" => {
                let names = Sides {
                    top: "hideTop",
                    left: "hideLeft",
                    bottom: "hideBot",
                    right: "hideRight",
                };
                MathNode::Boxed { body: base(), sides: names.map(|name| !self.is_on(name)) }
            }
            "phant" if self.property("show").is_some() && !self.is_on("show") => {
                MathNode::Phantom(base())
            }
            _ => return self.row(),
        }]
    }

    fn fraction(&self) -> MathRow {
        let (numerator, denominator) = (self.part("num"), self.part("den"));
        match self.property("type") {
            Some("lin" | "skw") => {
                [numerator, vec![MathNode::Text { text: "/".into(), format: None }], denominator]
                    .concat()
            }
            kind => vec![MathNode::Fraction { numerator, denominator, bar: kind != Some("noBar") }],
        }
    }
}

fn matrix(rows: impl Iterator<Item = Vec<MathRow>>) -> MathNode {
    MathNode::Matrix { rows: rows.collect(), align: Align::Center }
}
