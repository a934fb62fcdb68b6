//! The ways to write the empty string. Some mean nothing else, and the others are also terminals.

/// The spellings that mean nothing else.
const SPELLINGS: &str =
    r"ε ϵ ɛ є ∈ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 𝝴 ℇ epsilon eps épsilon %empty \epsilon \varepsilon \eps \l \lambda";

/// "Empty", in some of the languages of our users.
const EMPTY: &str = "empty vazio vazia vacio vacío vacia vacía vide leer vuoto пусто 空 空串";

/// What people type when they have no ε on their keyboards.
const MARKS: &str = "e E ! @ ~ ^ $ & € £ ? _ ` <> ∅ Ø ø φ Φ ϕ ξ Ɛ Є Ε";

/// Whether `word` is one of the ways to write ε that mean nothing else.
pub fn is_epsilon(word: &str) -> bool {
    word.len() <= 11 && (is_among(word, SPELLINGS) || is_lambda(word))
}

/// λ is ε too, but only alone: the lambda calculus has it for a terminal.
pub fn is_lambda(word: &str) -> bool {
    is_among(word, "λ 𝜆 lambda")
}

/// In angle brackets and with no rule, such a word is ε.
pub fn says_empty(word: &str) -> bool {
    is_among(word, EMPTY)
}

/// Whether it is a word for the empty string, perhaps misspelt. Few languages have such a keyword.
pub fn is_a_word(word: &str) -> bool {
    let is_misspelt =
        (6..=9).contains(&word.len()) && strsim::osa_distance(&word.to_lowercase(), "epsilon") <= 2;
    says_empty(word) || is_among(word, "nothing rien nada lamda lmbda labda lamba") || is_misspelt
}

/// Whether it is a word for nothing that is also a constant of many languages.
pub fn is_a_constant(word: &str) -> bool {
    is_among(word, "null nil none nulo")
}

/// A sign that stands for ε only in some texts.
pub fn is_a_mark(word: &str) -> bool {
    MARKS.split(' ').any(|mark| mark == word)
}

/// Whether a whole alternative that is just `word` might be empty.
pub fn may_be_epsilon(word: &str) -> bool {
    ["", "#"].contains(&word)
        || is_epsilon(word)
        || is_a_mark(word)
        || is_a_word(word)
        || is_a_constant(word)
}

fn is_among(word: &str, words: &str) -> bool {
    let word = word.to_lowercase();
    words.contains(&word) && words.split(' ').any(|known| known == word)
}

/// In quotes these are terminals, but they get a warning, since some authors quote everything.
pub fn is_doubted_in_quotes(text: &str) -> bool {
    ["ε", "ϵ", "epsilon", "λ"].contains(&text)
}
