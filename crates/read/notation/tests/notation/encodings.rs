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
fn a_sentence_is_evidence_enough() {
    for (encoding, sentence) in [
        (
            GBK,
            "求下面文法的集合，并判断它是不是可以自上而下分析的文法。",
        ),
        (BIG5, "請計算下列文法的集合，並判斷它是否可以由上而下剖析。"),
        (SHIFT_JIS, "次の文法の集合を求めなさい"),
        (EUC_JP, "次の文法の集合を求めなさい"),
        (EUC_KR, "다음 문법의 집합을 구하시오"),
        (WINDOWS_1253, "Βρείτε τα σύνολα της γραμματικής"),
    ] {
        let text = format!("# {sentence}\nS -> a S | ε\n");
        assert_eq!(saved_and_read(&text, encoding), text, "{}", encoding.name());
    }
}

#[test]
fn names_in_cyrillic_are_told_by_their_letters() {
    let text = "<выражение> ::= <слагаемое> | <выражение> + <слагаемое>\n";
    assert_eq!(saved_and_read(text, WINDOWS_1251), text);
    assert_eq!(saved_and_read(text, KOI8_R), text);
}

#[test]
fn western_accents_are_windows_1252() {
    let text = "# le début et la fin d'une phrase\ndébut -> fin";
    assert_eq!(saved_and_read(text, WINDOWS_1252), text);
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
