//! Finding a student's regex among their words.

use frontend_automata::{CharSet, Dialect, Regex, Syntax};
use frontend_notation::PrintedLine;
use indexmap::IndexSet;

use crate::paper::{Line, Notes, split_at_arrow};

/// No regex by hand has more bytes than this, and no more lines than this are tried.
const LONGEST: usize = 2_000;
const MOST_LINES: usize = 30;

/// What may come between a regex and a remark on it.
const BEFORE_A_REMARK: [&str; 7] = [" (", "  ", "\t", " //", ", ", " -", " #"];

/// A line, and each regex that it could be.
type Guess<'a> = (&'a Line, Vec<Regex>);

pub(in crate::kinds) struct RegexFinder {
    alphabet: CharSet,
}

impl RegexFinder {
    /// With no alphabet, any letter or digit may be in a regex.
    pub(in crate::kinds) fn over(alphabet: Option<CharSet>) -> Self {
        let usual = || {
            CharSet::of(&String::from_iter(
                ('0'..='z').filter(char::is_ascii_alphanumeric),
            ))
        };
        Self {
            alphabet: alphabet.unwrap_or_else(usual),
        }
    }

    /// The lines that have a regex over the alphabet, and those that have something like a regex.
    pub(super) fn find<'a>(
        &self,
        lines: &[&'a Line],
        notes: &mut Notes,
    ) -> (Vec<Guess<'a>>, Vec<&'a Line>) {
        // A line has a regex over the alphabet, or something like a regex, or only words.
        let mut guesses = Vec::new();
        let mut strangers = Vec::new();
        for &line in lines
            .iter()
            .filter(|line| !line.text.trim().is_empty())
            .take(MOST_LINES)
        {
            let readings = self.find_on(line);
            if !readings.is_empty() {
                guesses.push((line, readings));
            } else if line.text.contains(['*', '|']) {
                strangers.push(line);
            }
        }

        // A plain string beside a regex is an example.
        let is_an_example =
            |readings: &[Regex]| readings.iter().all(|regex| regex.as_literal().is_some());
        if !guesses.iter().all(|(_, readings)| is_an_example(readings)) {
            guesses.retain(|(_, readings)| !is_an_example(readings));
        }

        for &line in &strangers {
            notes.doubt(line, "This is not a regex over the question's alphabet.");
        }
        (guesses, strangers)
    }

    pub(in crate::kinds) fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let mut shown = Vec::new();
        for (_, readings) in self.find(lines, notes).0 {
            let readings = IndexSet::<String>::from_iter(readings.iter().map(Regex::to_string));
            shown.push(Vec::from_iter(readings).join("   or as   "));
        }
        shown
    }

    /// The regexes that `text` could be. With `is_strict`, only those over the question's alphabet.
    pub(super) fn readings(&self, text: &str, is_strict: bool) -> Vec<Regex> {
        // `.` is any character of the alphabet, as `Σ` is, and some write `U` for `∪`.
        let mut text = text
            .replace(PrintedLine::BAR, "|")
            .replace("^*", "*")
            .replace("^+", "⁺");
        for (typed, sign) in [('U', "∪"), ('e', "ε"), ('ϵ', "ε"), ('€', "ε")] {
            if is_strict && !self.alphabet.contains(typed) && (typed != 'e' || !text.contains("ee"))
            {
                text = text.replace(typed, sign);
            }
        }
        let text = self.without_negations(&text);
        let mut texts = vec![text.clone()];
        if text.contains('.') && !self.alphabet.contains('.') {
            let any_letter = format!("({})", Regex::set(self.alphabet.clone()));
            texts = vec![text.replace('.', ""), text.replace('.', &any_letter)];
        }

        let mut readings = Vec::new();
        for text in texts
            .iter()
            .filter(|text| !text.trim().is_empty() && text.len() <= LONGEST)
        {
            for dialect in [Dialect::Standard, Dialect::Formal] {
                if let Ok(regex) = Syntax::new(dialect)
                    .with_alphabet(&self.alphabet)
                    .parse(text)
                    && (!is_strict || regex.characters().without(&self.alphabet).is_empty())
                {
                    readings.push(regex);
                }
            }
        }
        readings
    }

    /// `text` with each class such as `[^a]` cut down to the letters of the alphabet.
    fn without_negations(&self, text: &str) -> String {
        let mut pieces = text.split("[^");
        let mut written = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            if let Some((inside, rest)) = piece.split_once(']')
                && let Ok(class) = Regex::parse(&format!("[{inside}]"))
            {
                let others = self.alphabet.without(&class.characters());
                let letters: Vec<String> = others
                    .chars()
                    .take(LONGEST)
                    .map(|it| Regex::set(it.into()).to_string())
                    .collect();
                written += &format!("({}){rest}", letters.join("|"));
            } else {
                written += &format!("[^{piece}");
            }
        }
        written
    }

    /// The readings of the regex on `line`, without the words around it.
    fn find_on(&self, line: &Line) -> Vec<Regex> {
        // Markdown's italics and a regex's stars look alike, so what was typed is tried too.
        let mut readings = Vec::new();
        for text in [
            line.typed.as_deref().unwrap_or(""),
            &line.text,
            line.content(),
        ] {
            let found = stretches(text)
                .into_iter()
                .map(|stretch| self.readings(stretch, true))
                .find(|found| !found.is_empty());
            readings.extend(found.unwrap_or_default());
        }
        readings.dedup();
        readings
    }
}

/// The parts of `text` that could be its regex, the longest first.
fn stretches(text: &str) -> Vec<&str> {
    let text = text.trim();
    let mut starts = vec![text];
    starts.extend(text.rsplit_once(['=', ':']).map(|(_, rest)| rest));
    starts.extend(split_at_arrow(text).map(|(_, rest)| rest));
    starts.extend(text.split_once(" is ").map(|(_, rest)| rest));
    starts.extend(text.split('`').nth(1));
    starts.extend(text.strip_prefix("L(").map(|_| &text[1..]));

    let mut stretches = Vec::new();
    for start in starts {
        let start = start.trim();
        let mut ends: Vec<usize> = BEFORE_A_REMARK
            .iter()
            .flat_map(|mark| start.match_indices(mark).map(|(at, _)| at).take(8))
            .collect();
        ends.push(start.len());
        ends.sort_unstable();
        for end in ends.into_iter().rev() {
            let stretch = start[..end].trim();
            stretches.push(stretch.strip_suffix('.').unwrap_or(stretch));
            stretches.push(stretch);
            stretches.push(
                stretch
                    .trim_matches(['/', '"'])
                    .trim_start_matches('^')
                    .trim_end_matches('$'),
            );
        }
    }
    stretches
}
