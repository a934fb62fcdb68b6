//! Text that LaTeX prints as it was written.

use crate::visible;

pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // Braces keep these from forming ligatures, or from being taken as arguments of `\\`.
            '-' | '<' | '>' | '[' | ']' | '*' | ',' | '!' | '?' => {
                escaped.extend(['{', character, '}'])
            }
            _ if let Some(command) = text_command(character) => escaped.push_str(command),
            _ if let Some(name) = math_name(character) => escaped += &format!("$\\{name}$"),
            ' '..='~' | 'À'..='ÿ' => escaped.push(character),
            _ => escaped += &format!("\\glyph{{{:04X}}}{{{character}}}", u32::from(character)),
        }
    }
    escaped
}

fn text_command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '|' => r"\textbar{}",
        '"' => r"\textquotedbl{}",
        '\'' => r"\textquotesingle{}",
        '`' => r"\textasciigrave{}",
        '…' => r"\dots{}",
        _ => return None,
    })
}

fn math_name(character: char) -> Option<&'static str> {
    MATH_NAMES
        .iter()
        .find(|(sign, _)| *sign == character)
        .map(|(_, name)| *name)
}

/// The Greek letters and signs that grammars use, with their names in math mode.
#[rustfmt::skip]
const MATH_NAMES: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('→', "rightarrow"), ('←', "leftarrow"), ('↔', "leftrightarrow"), ('↑', "uparrow"),
    ('⇒', "Rightarrow"), ('⇔', "Leftrightarrow"), ('•', "bullet"), ('∅', "varnothing"), ('∈', "in"),
    ('∉', "notin"), ('∪', "cup"), ('∩', "cap"), ('×', "times"), ('·', "cdot"), ('≤', "leq"),
    ('≥', "geq"), ('≠', "neq"), ('≡', "equiv"), ('¬', "neg"), ('∧', "wedge"), ('∨', "vee"),
    ('∀', "forall"), ('∃', "exists"), ('⊤', "top"), ('⊥', "bot"), ('⊢', "vdash"), ('⊣', "dashv"),
];
