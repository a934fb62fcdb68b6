//! What the LaTeX commands that turn up in grammars put on the page.

/// What a command does.
pub enum Effect {
    /// It prints this, which may be nothing.
    Prints(&'static str),
    /// It and its arguments print nothing of the grammar.
    Hides,
    /// Its first argument is hidden, and its second is printed.
    Colours,
    /// Its argument is a heading.
    Heading,
    /// Its argument is printed between these.
    Wraps(&'static str, &'static str),
}

/// The commands that print an arrow from a head to a body.
pub const ARROWS: &str = "to rightarrow longrightarrow mapsto longmapsto rarr textrightarrow";

/// Each row has some commands, and what they all print.
const PRINTED: &[(&str, &str)] = &[
    (ARROWS, "→"),
    ("Rightarrow Longrightarrow implies", "⇒"),
    ("Coloneqq coloneqq Coloneq", "::="),
    ("mid vert lvert rvert textbar alt bnfor", " | "),
    ("epsilon varepsilon eps textepsilon bnfes", "ε"),
    ("lambda textlambda", "λ"),
    ("Lambda", "Λ"),
    ("langle textlangle", "⟨"),
    ("rangle textrangle", "⟩"),
    ("lt textless", "<"),
    ("gt textgreater", ">"),
    ("lbrace textbraceleft", "{"),
    ("rbrace textbraceright", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("dots ldots cdots dotsc bnfsk", " ... "),
    ("prime", "'"),
    ("colon", ":"),
    ("ast star", "*"),
    ("times", "×"),
    ("div", "÷"),
    ("cdot", "·"),
    ("le leq", "≤"),
    ("ge geq", "≥"),
    ("ne neq", "≠"),
    ("land wedge", "∧"),
    ("lor vee", "∨"),
    ("neg lnot", "¬"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("gets leftarrow", "←"),
    ("emptyset varnothing", "∅"),
    ("sim textasciitilde", "~"),
    ("textasciicircum", "^"),
    ("textunderscore", "_"),
    ("backslash textbackslash", r" '\\' "),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("Sigma", "Σ"),
    ("quad qquad hfill tab", "    "),
    ("space enspace thinspace enskip bnfsp", " "),
    ("item newline linebreak par cr newpage", "\n"),
    (
        "left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr",
        "",
    ),
    (
        "displaystyle nonumber notag noindent indent centering maketitle",
        "",
    ),
    (
        "hline toprule midrule bottomrule smallskip medskip bigskip",
        "",
    ),
    (
        "bf it tt rm sf sc em bfseries itshape ttfamily small footnotesize large",
        "",
    ),
];

const HIDDEN: &str = "label tag hspace vspace phantom hphantom color footnote caption ref cite url \
    includegraphics documentclass usepackage setlength setcounter pagestyle title author date \
    newcommand renewcommand providecommand input";

const HEADINGS: &str = "chapter section subsection subsubsection paragraph";

/// What the command of this name does, if it is known.
pub fn effect(command: &str) -> Option<Effect> {
    let is_in = |names: &str| names.split(' ').any(|name| name == command);
    if let Some((_, text)) = PRINTED.iter().find(|(names, _)| is_in(names)) {
        Some(Effect::Prints(text))
    } else if is_in(HIDDEN) {
        Some(Effect::Hides)
    } else if is_in(HEADINGS) {
        Some(Effect::Heading)
    } else {
        // The `backnaur` package has a command for each part of a rule.
        match command {
            "textcolor" => Some(Effect::Colours),
            "bnfprod" => Some(Effect::Wraps("\n⟨", "⟩ ::=")),
            "bnfpn" => Some(Effect::Wraps(" ⟨", "⟩ ")),
            "bnfts" => Some(Effect::Wraps(" \"", "\" ")),
            "bnftd" => Some(Effect::Wraps(" ? ", " ? ")),
            _ => None,
        }
    }
}
