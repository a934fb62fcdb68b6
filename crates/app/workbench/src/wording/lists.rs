//! Counts and lists in sentences.

/// A list in a sentence gives this many members, and counts the rest.
const MOST_LISTED: usize = 12;
const MOST_PRODUCTIONS: usize = 4;

/// `1 state`, `2 states`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    let ending = if count == 1 {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{count} {noun}{ending}")
}

/// `a, b or c`, where `or` is the `conjunction`.
pub(crate) fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MOST_LISTED + 1 {
        let others = items.split_off(MOST_LISTED).len();
        items.push(format!("{others} others"));
    }
    match items.split_last() {
        Some((last, before)) if !before.is_empty() => {
            format!("{} {conjunction} {last}", before.join(", "))
        }
        _ => items.concat(),
    }
}

/// `{a, b}`, or `∅`.
pub(crate) fn braces(members: impl IntoIterator<Item = String>) -> String {
    let members: Vec<String> = members.into_iter().collect();
    if members.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}}}", members.join(", "))
    }
}

/// As many of `words` as fit in `room` characters, with an ellipsis if that is not all. Only those
/// are looked at, so the cost does not depend on how many there are.
pub(crate) fn fit(words: impl Iterator<Item = String>, room: usize) -> Vec<String> {
    let (mut fitted, mut used) = (Vec::new(), 0);
    for word in words {
        used += word.chars().count() + 1;
        if used > room && !fitted.is_empty() {
            fitted.push("…".to_owned());
            break;
        }
        fitted.push(frontend_render::shorten(&word, room).into_owned());
    }
    fitted
}

/// The names, each as code, in a list with `and`.
pub(crate) fn code_list<Name: AsRef<str>>(names: impl IntoIterator<Item = Name>) -> String {
    list(
        names.into_iter().map(|name| format!("`{}`", name.as_ref())),
        "and",
    )
}

/// The same for productions, which are long, so that fewer are listed.
pub(crate) fn production_list(mut shown: Vec<String>) -> String {
    if shown.len() <= MOST_PRODUCTIONS + 1 {
        return code_list(shown);
    }
    let others = shown.split_off(MOST_PRODUCTIONS).len();
    format!("`{}` and {others} others", shown.join("`, `"))
}

/// `text` as one word of a command, in quotes if a shell would need them.
pub(crate) fn shell_word(text: &str) -> String {
    // No quotes can carry a NUL, and no command line can either.
    let text = text.replace('\0', "");
    shlex::try_quote(&text)
        .expect("there is no NUL in it")
        .into_owned()
}
