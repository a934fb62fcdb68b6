//! Reading derivations: `S ⇒ a B ⇒ a b`, on one line or on several.

use frontend_cfg::Symbol;

use crate::paper::{Line, Notes, Symbols, arrows};

/// No derivation by hand has more steps than this.
const MOST_STEPS: usize = 400;

/// One sentential form.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) line: usize,
}

/// One derivation as it is written. Its first form is the start symbol.
pub(super) struct Chain {
    pub(super) forms: Vec<Form>,
}

impl Chain {
    pub(super) fn show(&self, symbols: &Symbols) -> String {
        let forms = self
            .forms
            .iter()
            .map(|form| symbols.grammar.spell_all(&form.symbols));
        Vec::from_iter(forms).join(" ⇒ ")
    }

    pub(super) fn last(&self) -> &[Symbol] {
        &self.forms[self.forms.len() - 1].symbols
    }

    /// Whether it has come to a form with no nonterminal.
    pub(super) fn is_finished(&self) -> bool {
        self.last()
            .iter()
            .all(|symbol| symbol.as_terminal().is_some())
    }
}

/// All that some lines hold.
#[derive(Default)]
pub(super) struct Derived {
    pub(super) chains: Vec<Chain>,
    /// The strings that stand alone, outside any derivation.
    pub(super) named: Vec<Vec<Symbol>>,
}

pub(super) fn read_chains(lines: &[&Line], symbols: &Symbols, notes: &mut Notes) -> Derived {
    let start = vec![Symbol::from(symbols.grammar.start())];
    let has_double_arrows = lines.iter().any(|line| {
        arrows(&line.text)
            .into_iter()
            .any(|at| is_double(&line.text[at]))
    });
    let mut derived = Derived::default();

    for line in lines.iter().filter(|line| !line.is_blank()) {
        let Some(forms) = notes.read(line, |text| forms_in(text, symbols, has_double_arrows))
        else {
            continue;
        };

        // A line goes on with the chain above it, unless that has ended or the line begins with the start symbol.
        let is_open = derived
            .chains
            .last()
            .is_some_and(|chain| !chain.is_finished());
        if !is_open
            && let [Some(alone)] = &forms[..]
            && *alone != start
        {
            derived.named.push(alone.clone());
            continue;
        }
        let goes_on = derived.chains.last().is_some_and(|chain| {
            forms[0]
                .as_ref()
                .is_none_or(|first| first == chain.last() || is_open && *first != start)
        });
        if !goes_on {
            let first = Form {
                symbols: start.clone(),
                line: line.number,
            };
            derived.chains.push(Chain { forms: vec![first] });
        }

        // A line may begin with the form that the last one ended with.
        let chain = derived
            .chains
            .last_mut()
            .expect("one has just been begun if there was none");
        for form in forms.into_iter().flatten() {
            if chain.last() != form && chain.forms.len() <= MOST_STEPS {
                chain.forms.push(Form {
                    symbols: form,
                    line: line.number,
                });
            }
        }
    }
    derived.chains.retain(|chain| chain.forms.len() > 1);
    derived
}

fn is_double(arrow: &str) -> bool {
    arrow.starts_with(['=', '⇒', '⟹'])
}

/// The forms between the arrows of `text`, without the end marker. There is `None` where it begins or ends with an arrow.
fn forms_in(
    text: &str,
    symbols: &Symbols,
    has_double_arrows: bool,
) -> Option<Vec<Option<Vec<Symbol>>>> {
    let mut pieces = Vec::new();
    let mut from = 0;
    for arrow in arrows(text)
        .into_iter()
        .filter(|at| is_double(&text[at.clone()]) == has_double_arrows)
    {
        pieces.push(&text[from..arrow.start]);
        from = arrow.end;
    }
    pieces.push(&text[from..]);

    let mut forms = Vec::new();
    for piece in pieces.into_iter().map(str::trim) {
        // After a wide gap comes something else, such as the production that was used.
        if piece.contains("  ") || piece.contains('\t') {
            return None;
        }

        // An arrow may say which order it keeps.
        let unlabelled = || symbols.string(piece.strip_prefix("lm").or(piece.strip_prefix("rm"))?);
        let mut form = symbols.string(piece).or_else(unlabelled)?;
        form.pop_if(|last| *last == symbols.grammar.end().into());
        forms.push((!piece.is_empty()).then_some(form));
    }
    Some(forms)
}
