//! The rules that every Menhir grammar may use.

/// Only their shapes matter here, so they have no actions. A first `|` is only for looks, so each
/// `| |` has one empty alternative in it.
pub(super) const LIBRARY: &str = "
    option(x):  | | x
    boption(x): | | x
    loption(x): | | x
    %inline ioption(x): | | x

    list(x): | | x list(x)
    nonempty_list(x): x | x nonempty_list(x)
    separated_nonempty_list(between, x): x | x between separated_nonempty_list(between, x)
    %inline separated_list(between, x): loption(separated_nonempty_list(between, x))

    %inline pair(x, y): x y
    %inline append(x, y): x y
    %inline preceded(open, x): open x
    %inline terminated(x, close): x close
    %inline separated_pair(x, between, y): x between y
    %inline delimited(open, x, close): open x close
    %inline either(x, y): x | y
    %inline epsilon:

    midrule(x): x
    embedded(x): x
    %inline endrule(x): x
    %inline anonymous(x): x
    %inline rev(x): x
    %inline flatten(x): x
";
