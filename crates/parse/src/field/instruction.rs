//! A field's instruction, split into its name, arguments and switches.

use model::{NumberFormat, Switches, TextCase};

#[derive(Default)]
pub struct Instruction {
    /// In upper case.
    pub name: String,
    /// All that follows the name.
    pub rest: String,
    arguments: Vec<String>,
    switches: Vec<(char, String)>,
}

/// Splits at spaces outside quotes. Each piece comes with whether it was quoted.
fn pieces(text: &str) -> Vec<(String, bool)> {
    let is_quote = |c| matches!(c, '"' | '“' | '”');
    let (mut found, mut rest) = (Vec::new(), text.chars().peekable());
    while let Some(first) = rest.find(|c| !c.is_whitespace()) {
        let quoted = is_quote(first);
        let mut piece = if quoted { String::new() } else { first.to_string() };
        if first == '\\' {
            piece.extend(rest.next());
        } else {
            while let Some(c) = rest.next_if(|&c| !is_quote(c) && (quoted || !c.is_whitespace())) {
                piece.push(
                    rest.next_if(|&next| c == '\\' && matches!(next, '\\' | '"')).unwrap_or(c),
                );
            }
            rest.next_if(|_| quoted);
        }
        found.push((piece, quoted));
    }
    found
}

impl Instruction {
    pub fn new(text: &str) -> Self {
        let text = text.trim();
        let end = text.find(|c: char| c.is_whitespace() || c == '\\' || c == '"');
        let end = if text.starts_with('=') { Some(1) } else { end };
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        let mut parsed =
            Self { name: name.to_uppercase(), rest: rest.to_owned(), ..Self::default() };
        let mut wants_value = false;
        for (piece, quoted) in pieces(rest) {
            let switch =
                piece.strip_prefix('\\').filter(|_| !quoted).and_then(|s| s.chars().next());
            match (switch, parsed.switches.last_mut()) {
                (Some(letter), _) => {
                    parsed.switches.push((letter.to_ascii_lowercase(), String::new()))
                }
                (None, Some(last)) if wants_value => last.1 = piece,
                (None, _) => parsed.arguments.push(piece),
            }
            wants_value = switch.is_some_and(|letter| parsed.takes_value(letter));
        }
        parsed
    }

    fn takes_value(&self, letter: char) -> bool {
        match self.name.as_str() {
            "HYPERLINK" => !matches!(letter, 'h' | 'm' | 'n'),
            "INCLUDEPICTURE" | "STYLEREF" | "PAGEREF" | "REF" => {
                matches!(letter, '*' | '#' | '@' | 'c')
            }
            "INCLUDETEXT" | "INCLUDE" => letter != '!',
            "LINK" => matches!(letter, '*' | 'f'),
            _ => true,
        }
    }

    pub fn is_form(&self) -> bool {
        matches!(self.name.as_str(), "FORMCHECKBOX" | "FORMDROPDOWN" | "FORMTEXT")
    }

    /// The file that the field takes its text from. LINK names a program first.
    pub fn linked_file(&self) -> &str {
        self.argument(usize::from(self.name == "LINK"))
    }

    /// The bookmark to which the text of that file is confined.
    pub fn linked_part(&self) -> &str {
        self.argument(1 + usize::from(self.name == "LINK"))
    }

    /// Empty if there are not so many.
    pub fn argument(&self, index: usize) -> &str {
        self.arguments.get(index).map_or("", String::as_str)
    }

    pub fn switch(&self, letter: char) -> Option<&str> {
        self.switches.iter().find(|switch| switch.0 == letter).map(|switch| switch.1.as_str())
    }

    pub fn has_any(&self, letters: &str) -> bool {
        self.switches.iter().any(|switch| letters.contains(switch.0))
    }

    fn formats(&self) -> impl Iterator<Item = &str> {
        self.switches.iter().filter(|switch| switch.0 == '*').map(|switch| switch.1.as_str())
    }

    pub fn keeps_format(&self) -> bool {
        self.has_format("MERGEFORMAT")
    }

    pub fn has_format(&self, wanted: &str) -> bool {
        self.formats().any(|name| name.eq_ignore_ascii_case(wanted))
    }

    pub fn number_format(&self) -> Option<NumberFormat> {
        self.formats().find_map(|name| {
            let upper = name.starts_with(char::is_uppercase);
            Some(match name.to_ascii_lowercase().as_str() {
                "arabic" => NumberFormat::Decimal,
                "arabicdash" => NumberFormat::Dashed,
                "roman" if upper => NumberFormat::UpperRoman,
                "roman" => NumberFormat::LowerRoman,
                "alphabetic" if upper => NumberFormat::UpperLetter,
                "alphabetic" => NumberFormat::LowerLetter,
                "ordinal" => NumberFormat::Ordinal,
                "cardtext" => NumberFormat::Words,
                "ordtext" => NumberFormat::OrdinalWords,
                "hex" => NumberFormat::Hexadecimal,
                "circlenum" => NumberFormat::Circled,
                _ => return None,
            })
        })
    }

    pub fn result_switches(&self) -> Option<Box<Switches>> {
        const MOST_CASES: usize = 4;
        const LONGEST_PICTURE: usize = 255;
        let cases = self.formats().filter_map(|name| match name.to_ascii_lowercase().as_str() {
            "upper" => Some(TextCase::Upper),
            "lower" => Some(TextCase::Lower),
            "firstcap" => Some(TextCase::FirstCapital),
            "caps" => Some(TextCase::EachCapital),
            _ => None,
        });
        // Unlike a list's, a field's numbers in words start without a capital.
        let in_words =
            ["CardText", "OrdText", "DollarText"].iter().any(|name| self.has_format(name));
        let picture = self.switch('#').filter(|text| (1..=LONGEST_PICTURE).contains(&text.len()));
        let switches = Switches {
            picture: picture.map(str::to_owned),
            dollar_text: self.has_format("DollarText"),
            cases: in_words
                .then_some(TextCase::Lower)
                .into_iter()
                .chain(cases)
                .take(MOST_CASES)
                .collect(),
        };
        (switches != Switches::default()).then(|| Box::new(switches))
    }

    /// Applies the number and case switches.
    pub fn styled(&self, text: String) -> String {
        let number = self.number_format().zip(text.parse().ok());
        let text = number.map_or(text, |(format, number)| format.format(number));
        match self.result_switches() {
            Some(switches) => switches.apply_to_text(text),
            None => text,
        }
    }
}
