//! What Office Math's elements mean.

use model::{Align, Distance, Growth, MathNode, MathRow, Sides, Stacking, VerticalAlign};

use super::{Defaults, Element, alphabets};

#[derive(Clone, Copy)]
pub struct Scope {
    pub defaults: Defaults,
    /// In points: the room of a displayed equation.
    pub width: f32,
    /// An ampersand is an alignment point.
    pub in_array: bool,
}

impl Element {
    pub(super) fn child(&self, name: &str) -> Option<&Element> {
        self.children.iter().find(|child| child.name == name)
    }

    fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Element> {
        self.children.iter().filter(move |child| child.name == name)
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

    /// How the block stands in its paragraph, and how its lines stand in the block.
    pub(super) fn justification(&self, defaults: Defaults) -> (Align, Align) {
        match self.property("jc") {
            Some("left") => (Align::Start, Align::Start),
            Some("right") => (Align::End, Align::End),
            Some("center") => (Align::Center, Align::Center),
            Some("centerGroup") => (Align::Center, Align::Start),
            _ => (defaults.align, if defaults.as_group { Align::Start } else { defaults.align }),
        }
    }

    fn is_on(&self, name: &str) -> bool {
        self.property(name).is_some_and(|value| !matches!(value, "0" | "off" | "false"))
    }

    fn is_off(&self, name: &str) -> bool {
        self.property(name).is_some() && !self.is_on(name)
    }

    /// No measure of an equation is larger than a page.
    fn number(&self, name: &str) -> Option<f32> {
        Some(self.property(name)?.parse::<i32>().ok()?.clamp(-31_680, 31_680) as f32)
    }

    /// A property that is stated but empty means no character.
    fn sign(&self, name: &str, default: char) -> Option<char> {
        self.property(name).map_or(Some(default), |value| value.chars().next())
    }

    pub(super) fn row(&self, scope: Scope) -> MathRow {
        // The styles are plain, bold, italic and bold italic.
        let style = self.property("sty").unwrap_or("2");
        let (bold, italic) =
            (matches!(style, "1" | "3" | "b" | "bi"), matches!(style, "2" | "3" | "i" | "bi"));
        let ordinary = self.is_on("nor");
        let symbols = |text: &str| {
            let special = |c: char| scope.defaults.differentials.letter(c);
            let characters: Vec<char> = text.chars().collect();
            let node = |run: &[char]| match special(run[0]) {
                Some((letter, italic)) => MathNode::Symbols { text: letter.into(), italic, bold },
                None => {
                    let text =
                        alphabets::respell(&String::from_iter(run), self.property("scr"), bold);
                    MathNode::Symbols { text, italic, bold }
                }
            };
            let runs = characters.chunk_by(|&a, &b| special(a).or(special(b)).is_none());
            runs.map(node).collect::<Vec<_>>()
        };
        let nodes = |child: &Element| match child.name.as_str() {
            "" if ordinary => vec![MathNode::Text { text: child.text.clone(), format: None }],
            "" if child.text.trim().is_empty() && self.name != "r" => Vec::new(),
            "" if scope.in_array && !self.is_on("lit") => {
                let parts = child.text.split('&').map(symbols);
                parts
                    .flat_map(|part| [vec![MathNode::AlignmentPoint], part])
                    .flatten()
                    .skip(1)
                    .collect()
            }
            "" => symbols(&child.text),
            "aln" | "brk" | "lit" | "nor" | "scr" | "sty" => Vec::new(),
            name if name.ends_with("Pr") => Vec::new(),
            _ => child.nodes(scope),
        };
        let line_break = self
            .property("brk")
            .map(|number| MathNode::Break { align_at: number.parse().unwrap_or(0) });
        let point = self.is_on("aln").then_some(MathNode::AlignmentPoint);
        let mut body: MathRow = self.children.iter().flat_map(nodes).collect();
        if let Some(steps) = self.number("argSz").filter(|&steps| steps != 0.0) {
            body = vec![MathNode::Resized { body, steps: steps.clamp(-2.0, 2.0) as i8 }];
        }
        if self.is_on("opEmu") || self.is_on("noBreak") {
            body = vec![MathNode::Unit { body, is_operator: self.is_on("opEmu") }];
        }
        if self.is_on("diff") {
            body = vec![MathNode::Differential(body)];
        }
        line_break.into_iter().chain(point).chain(body).collect()
    }

    fn nodes(&self, scope: Scope) -> MathRow {
        let part = |name| self.child(name).map(|part| part.row(scope)).unwrap_or_default();
        let parts = |name| self.all(name).map(|part| part.row(scope)).collect();
        let shown = |name, hide| if self.is_on(hide) { Vec::new() } else { part(name) };
        let base = || part("e");
        let aligned = self.is_on("alnScr");
        let scripts =
            |base| MathNode::Scripts { base, sub: part("sub"), sup: part("sup"), aligned };
        vec![match self.name.as_str() {
            "f" => return self.fraction(part("num"), part("den")),
            "sSub" | "sSup" | "sSubSup" => scripts(base()),
            "sPre" => return [vec![scripts(Vec::new())], base()].concat(),
            "func" => return [part("fName"), vec![MathNode::Space(2.0)], base()].concat(),
            "rad" => MathNode::Radical { degree: shown("deg", "degHide"), body: base() },
            "nary" => {
                let symbol = self.sign("chr", '∫').unwrap_or('∫');
                let stacks = match (self.property("limLoc"), symbol) {
                    (Some(place), _) => place == "undOvr",
                    (None, '∫'..='∳') => scope.defaults.stacks_integrals,
                    (None, _) => scope.defaults.stacks_others,
                };
                MathNode::Operator {
                    symbol,
                    lower: shown("sub", "subHide"),
                    upper: shown("sup", "supHide"),
                    // Within a line of text, Word puts limits at the side whatever is stated.
                    stacked: (!stacks).then_some(false),
                    grows: self.is_on("grow"),
                    body: base(),
                }
            }
            "d" => MathNode::Delimited {
                open: self.sign("begChr", '('),
                close: self.sign("endChr", ')'),
                separator: self.sign("sepChr", '|').unwrap_or(' '),
                parts: parts("e"),
                growth: match self.property("shp") {
                    _ if self.is_off("grow") => Growth::None,
                    Some("match") => Growth::Matching,
                    _ => Growth::Centered,
                },
            },
            "m" => self.matrix(scope),
            "eqArr" => MathNode::Array {
                lines: self.all("e").map(|e| e.row(Scope { in_array: true, ..scope })).collect(),
                stacking: self.stacking(scope),
                align: Align::Center,
            },
            "oMathPara" if self.all("oMath").count() > 1 => MathNode::Array {
                lines: parts("oMath"),
                stacking: Stacking { row_gap: scope.defaults.equation_gap, ..Stacking::default() },
                align: self.justification(scope.defaults).1,
            },
            "limLow" => MathNode::Limits { base: base(), over: Vec::new(), under: part("lim") },
            "limUpp" => MathNode::Limits { base: base(), over: part("lim"), under: Vec::new() },
            "acc" => MathNode::Accent {
                base: base(),
                mark: self.sign("chr", '\u{302}').unwrap_or(' '),
                below: false,
                mark_on_baseline: false,
            },
            "groupChr" => {
                let below = self.property("pos") != Some("top");
                MathNode::Accent {
                    base: base(),
                    mark: self.sign("chr", '⏟').unwrap_or(' '),
                    below,
                    mark_on_baseline: self.property("vertJc")
                        == Some(if below { "bot" } else { "top" }),
                }
            }
            "bar" => {
                let top = self.property("pos") == Some("top");
                MathNode::Boxed {
                    body: base(),
                    sides: Sides { top, bottom: !top, ..Sides::default() },
                }
            }
            "borderBox" => self.border_box(base()),
            "phant" => self.phantom(base()),
            _ => return self.row(scope),
        }]
    }

    fn phantom(&self, body: MathRow) -> MathNode {
        let holds_operator = matches!(&body[..], [MathNode::Symbols { text, .. }]
            if text.chars().count() == 1 && !text.starts_with(char::is_alphanumeric));
        let smashed = MathNode::Smashed {
            body: if self.is_off("show") { vec![MathNode::Phantom(body)] } else { body },
            width: self.is_on("zeroWid"),
            ascent: self.is_on("zeroAsc"),
            descent: self.is_on("zeroDesc"),
        };
        // A transparent one is spaced as what it holds.
        match self.is_on("transp") && holds_operator {
            true => MathNode::Unit { body: vec![smashed], is_operator: true },
            false => smashed,
        }
    }

    fn stacking(&self, scope: Scope) -> Stacking {
        let points = |name| self.number(name).map_or(0.0, |twips| twips.max(0.0) / 20.0);
        // Single, one and a half, double, exactly so many twips, or so many halves.
        let distance = |rule, value| match self.property(rule)? {
            "1" => Some(Distance::Times(1.5)),
            "2" => Some(Distance::Times(2.0)),
            "3" => Some(Distance::Points(points(value))),
            "4" => Some(Distance::Times(self.number(value)?.clamp(0.0, 264.0) / 2.0)),
            _ => None,
        };
        Stacking {
            base: match self.property("baseJc") {
                Some("top") => Some(VerticalAlign::Top),
                Some("bot" | "bottom") => Some(VerticalAlign::Bottom),
                _ => None,
            },
            row_pitch: distance("rSpRule", "rSp"),
            row_gap: 0.0,
            column_gap: distance("cGpRule", "cGp"),
            least_column: points("cSp"),
            spread: self.is_on("maxDist").then_some(scope.width),
            flush: self.is_on("objDist"),
        }
    }

    fn fraction(&self, numerator: MathRow, denominator: MathRow) -> MathRow {
        match self.property("type") {
            Some("lin") => {
                [numerator, vec![MathNode::Text { text: "/".into(), format: None }], denominator]
                    .concat()
            }
            Some("skw") => vec![MathNode::Skewed { numerator, denominator }],
            kind => vec![MathNode::Fraction { numerator, denominator, bar: kind != Some("noBar") }],
        }
    }

    fn matrix(&self, scope: Scope) -> MathNode {
        /// Word allows no more.
        const MOST_COLUMNS: usize = 64;
        let groups = self.child("mPr").and_then(|list| list.child("mcs"));
        let columns = groups.into_iter().flat_map(|groups| groups.all("mc")).flat_map(|group| {
            let align = match group.property("mcJc") {
                Some("left") => Align::Start,
                Some("right") => Align::End,
                _ => Align::Center,
            };
            std::iter::repeat_n(align, group.number("count").unwrap_or(1.0).max(1.0) as usize)
        });
        let cells = |row: &Element| row.all("e").map(|cell| cell.row(scope)).collect();
        MathNode::Matrix {
            rows: self.all("mr").map(cells).collect(),
            stacking: self.stacking(scope),
            columns: columns.take(MOST_COLUMNS).collect(),
        }
    }

    fn border_box(&self, body: MathRow) -> MathNode {
        const STRIKES: [(&str, [(f32, f32); 2]); 4] = [
            ("strikeH", [(0.0, 0.5), (1.0, 0.5)]),
            ("strikeV", [(0.5, 0.0), (0.5, 1.0)]),
            ("strikeBLTR", [(0.0, 1.0), (1.0, 0.0)]),
            ("strikeTLBR", [(0.0, 0.0), (1.0, 1.0)]),
        ];
        let names =
            Sides { top: "hideTop", left: "hideLeft", bottom: "hideBot", right: "hideRight" };
        let boxed = MathNode::Boxed { body, sides: names.map(|name| !self.is_on(name)) };
        let lines = STRIKES.iter().filter(|strike| self.is_on(strike.0)).map(|strike| strike.1);
        MathNode::Struck { body: vec![boxed], lines: lines.collect() }
    }
}
