//! Grammars that were saved in a legacy encoding.

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, KOI8_R, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
};
use frontend_notation::{DecodeError, Encoding, decode, decode_as};

/// `text`, once it has been saved in `encoding` and read with no word of that.
fn saved_and_read(text: &str, encoding: &'static encoding_rs::Encoding) -> String {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy, "{} cannot hold {text}", encoding.name());
    let (source, note) = decode("g", bytes.into_owned()).unwrap();
    assert!(note.is_some(), "the guess is said");
    source.text().to_owned()
}

#[test]
fn an_arrow_and_an_epsilon_are_evidence_enough() {
    for encoding in [GBK, BIG5, SHIFT_JIS, EUC_KR, EUC_JP] {
        for text in ["S → a S | ε\n", "S→aS|ε", "S -> a S | ε\r\n", "S → a"] {
            assert_eq!(saved_and_read(text, encoding), text, "{}", encoding.name());
        }
    }
    assert_eq!(saved_and_read("S -> a | ε", WINDOWS_1253), "S -> a | ε");
}

#[test]
fn names_in_cyrillic_are_told_by_their_letters() {
    let text = "<выражение> ::= <слагаемое> | <выражение> + <слагаемое>\n";
    assert_eq!(saved_and_read(text, WINDOWS_1251), text);
    assert_eq!(saved_and_read(text, KOI8_R), text);
}

#[test]
fn a_few_accents_are_windows_1252() {
    for text in ["# å lese\nS -> a", "début -> fin", "S -> £ n"] {
        assert_eq!(saved_and_read(text, WINDOWS_1252), text);
    }
}

#[test]
fn a_stray_byte_spoils_only_itself() {
    let bytes = [&b"# caf\xe9\n"[..], "S → ε".as_bytes()].concat();
    assert_eq!(decode("g", bytes).unwrap().0.text(), "# café\nS → ε");
}

#[test]
fn a_named_encoding_is_obeyed_or_refused_at_a_line() {
    let greek: Encoding = "windows-1253".parse().unwrap();
    let source = decode_as("g", b"\xe1 -> b".to_vec(), greek).unwrap();
    assert_eq!(source.text(), "α -> b");

    let japanese: Encoding = "cp932".parse().unwrap();
    let error = decode_as("g", b"a\nb \x81\n".to_vec(), japanese).unwrap_err();
    assert_eq!(error, DecodeError::NotAsSaid(japanese, 2));
}
