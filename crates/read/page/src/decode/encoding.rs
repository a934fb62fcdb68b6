//! The names of encodings.

use std::fmt;
use std::str::FromStr;

/// A way to store text as bytes. It is parsed from its usual label, such as `gbk` or
/// `windows-1253`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

/// Names that Windows and Python use, and the web's standard lacks.
const OTHER_LABELS: [(&str, &str); 7] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("latin-1", "latin1"),
    ("utf16", "utf-16"),
    ("euc_kr", "euc-kr"),
];

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(mut label: &str) -> Result<Self, Self::Err> {
        for (other, standard) in OTHER_LABELS {
            if label.eq_ignore_ascii_case(other) {
                label = standard;
            }
        }
        match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
            Some(encoding) => Ok(Self(encoding)),
            None => Err(
                "give a label such as utf-8, gbk, big5, shift_jis, euc-kr, koi8-r or windows-1253",
            ),
        }
    }
}

/// Writes a label that parses back to it.
impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0.name())
    }
}
