//! The instruction of an EQ field: switches with options, and arguments in brackets.

use model::{Align, CharFormat, Id, MathNode, MathRow, Sides};

/// `None` if it nests deeper than `depth`.
pub fn read(instruction: &str, depth: usize) -> Option<MathRow> {
    Reader { rest: instruction.trim() }.row(depth, false)
}

pub fn set_format(row: &mut MathRow, new: Id<CharFormat>) {
    for node in row {
        match node {
            MathNode::Text { format, .. } => *format = Some(new),
            MathNode::Raised { body, .. } => set_format(body, new),
            _ => {}
        }
    }
}

struct Reader<'t> {
    rest: &'t str,
}

/// Two letters, with a number or a character.
#[derive(Default)]
struct Options(Vec<(String, f32, Option<char>)>);

impl Options {
    fn number(&self, name: &str) -> Option<f32> {
        self.0.iter().find(|option| option.0 == name).map(|option| option.1)
    }

    fn has(&self, name: &str) -> bool {
        self.number(name).is_some()
    }

    fn sign(&self, name: &str) -> Option<char> {
        self.0.iter().find(|option| option.0 == name)?.2
    }

    fn align(&self) -> Align {
        if self.has("al") {
            Align::Start
        } else if self.has("ar") {
            Align::End
        } else {
            Align::Center
        }
    }
}

impl<'t> Reader<'t> {
    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn span(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let (span, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        span
    }

    fn row(&mut self, depth: usize, in_argument: bool) -> Option<MathRow> {
        let (mut row, mut brackets) = (Vec::new(), 0usize);
        while !(in_argument && brackets == 0 && self.rest.starts_with([',', ';', ')'])) {
            let Some(mut character) = self.next() else { break };
            if character == '\\' {
                match self.next() {
                    Some('*') => {
                        self.skip_format();
                        continue;
                    }
                    Some(letter) if letter.is_ascii_alphabetic() => {
                        row.push(self.switch(letter.to_ascii_lowercase(), depth.checked_sub(1)?)?);
                        continue;
                    }
                    escaped => character = escaped.unwrap_or('\\'),
                }
            } else {
                brackets = (brackets + usize::from(character == '('))
                    .saturating_sub(usize::from(character == ')'));
            }
            match row.last_mut() {
                _ if character.is_control() => {}
                Some(MathNode::Text { text, .. }) => text.push(character),
                _ => row.push(MathNode::Text { text: character.into(), format: None }),
            }
        }
        Some(row)
    }

    fn skip_format(&mut self) {
        self.span(char::is_whitespace);
        if self.eat('"') {
            self.span(|c| c != '"');
            self.eat('"');
        } else {
            self.span(|c| !c.is_whitespace() && c != '\\');
        }
        self.span(char::is_whitespace);
    }

    fn options(&mut self) -> Options {
        let mut options = Options::default();
        loop {
            self.span(char::is_whitespace);
            if !self.eat('\\') {
                return options;
            }
            let name: String = [self.next(), self.next()]
                .into_iter()
                .flatten()
                .flat_map(char::to_lowercase)
                .collect();
            let sign = if matches!(&*name, "lc" | "rc" | "bc" | "fc" | "vc") && self.eat('\\') {
                self.next()
            } else {
                None
            };
            self.span(char::is_whitespace);
            let number = self.span(|c| c.is_ascii_digit() || c == '-').parse::<i16>().unwrap_or(0);
            options.0.push((name, f32::from(number.clamp(-1584, 1584)), sign));
        }
    }

    fn switch(&mut self, letter: char, depth: usize) -> Option<MathNode> {
        let (options, mut parts) = (self.options(), Vec::new());
        if self.eat('(') {
            loop {
                parts.push(self.row(depth, true)?);
                if matches!(self.next(), None | Some(')')) {
                    break;
                }
            }
        }
        Some(node(letter, &options, parts))
    }
}

fn node(letter: char, options: &Options, mut parts: Vec<MathRow>) -> MathNode {
    let column = |parts: Vec<MathRow>, align| MathNode::Matrix {
        stacking: Default::default(),
        rows: parts.into_iter().map(|part| vec![part]).collect(),
        columns: vec![align],
    };
    let mut last = || parts.pop().unwrap_or_default();
    match letter {
        'f' => MathNode::Fraction { denominator: last(), numerator: last(), bar: true },
        'r' => MathNode::Radical { body: last(), degree: last() },
        'i' => {
            let named = if options.has("su") {
                '∑'
            } else if options.has("pr") {
                '∏'
            } else {
                '∫'
            };
            let symbol = options.sign("fc").or(options.sign("vc")).unwrap_or(named);
            MathNode::Operator {
                grows: false,
                symbol,
                body: last(),
                upper: last(),
                lower: last(),
                stacked: Some(symbol != '∫' && !options.has("in")),
            }
        }
        'b' => {
            let (left, right, both) = (options.sign("lc"), options.sign("rc"), options.sign("bc"));
            let both = both.or((left.is_none() && right.is_none()).then_some('('));
            let partner = |open| match open {
                '(' => ')',
                '[' => ']',
                '{' => '}',
                '<' => '>',
                other => other,
            };
            MathNode::Delimited {
                growth: Default::default(),
                open: left.or(both),
                close: right.or(both.map(partner)),
                separator: ',',
                parts,
            }
        }
        'x' => {
            let sides = Sides { top: "to", left: "le", bottom: "bo", right: "ri" }
                .map(|name| options.has(name));
            MathNode::Boxed {
                body: last(),
                sides: if sides == Sides::default() { Sides::all(true) } else { sides },
            }
        }
        'a' => {
            let columns = (options.number("co").unwrap_or(1.0) as usize).max(1);
            MathNode::Matrix {
                stacking: Default::default(),
                rows: parts.chunks(columns).map(<[_]>::to_vec).collect(),
                columns: vec![options.align()],
            }
        }
        'o' => MathNode::Overlay { layers: parts, align: options.align() },
        'd' => MathNode::Space(
            options.number("fo").unwrap_or(0.0) - options.number("ba").unwrap_or(0.0),
        ),
        's' if parts.len() > 1 => column(parts, Align::Start),
        's' => MathNode::Raised {
            body: parts.concat(),
            by: options.number("up").unwrap_or(0.0) - options.number("do").unwrap_or(0.0),
        },
        _ => MathNode::Delimited {
            growth: Default::default(),
            open: None,
            close: None,
            separator: ',',
            parts,
        },
    }
}
