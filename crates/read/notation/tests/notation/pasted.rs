//! What holds for any pasted text, however it has been damaged: the samples are the files of
//! `../readings`, with pieces of one another and of every notation put in.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use frontend_notation::Language;
use frontend_testkit::seeded;
use frontend_token::Severity;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::read;

/// The name and text of each sample.
static SAMPLES: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/readings/ok");
    let mut samples = Vec::new();
    for folder in ["", "_ebnf", "_layout", "_lexical", "_markup", "_symbols"] {
        for entry in fs::read_dir(root.join(format!("bnf{folder}"))).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_name().unwrap().to_str().unwrap().to_owned();
            if !name.contains(".snap") {
                samples.push((name, fs::read_to_string(path).unwrap()));
            }
        }
    }
    samples.sort();
    samples
});

const PIECES: &str = "¦\n¦\n\n¦\n  ¦ ¦é¦字¦→¦::=¦:¦=¦\"¦'¦`¦```\n¦\\¦\\\\¦$¦&¦%¦{¦}¦(¦)¦[¦]¦<¦>¦|¦;¦,¦.¦..\
    ¦*¦+¦?¦-¦~¦^*¦_¦#¦#x41¦[a-z]¦/*¦(*¦opt¦one of¦any of the¦3¦ε¦｜¦\\begin{cases}¦\\text{¦\\to¦**¦%prec";

/// A sample, with a few stretches of it replaced.
fn damaged() -> impl Strategy<Value = (String, String)> {
    let piece = select(PIECES.split('¦').collect::<Vec<_>>());
    let edits = prop::collection::vec((any::<Index>(), 0..4usize, piece), 0..6);
    (any::<Index>(), edits).prop_map(|(sample, edits)| {
        let (name, mut text) = sample.get(&SAMPLES).clone();
        for (place, length, piece) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        (name, text)
    })
}

/// The start symbol and the productions. A terminal is told from a nonterminal of the same name.
fn outline(language: &Language) -> Vec<String> {
    let grammar = language.grammar().unwrap();
    let mut lines = vec![grammar.name(grammar.start()).to_owned()];
    lines.extend(grammar.production_ids().map(|id| grammar.show(id)));
    lines
}

#[test]
fn each_sample_as_read_is_a_file_with_no_doubts_and_the_same_language() {
    for (name, text) in SAMPLES.iter() {
        let language = read(name, text).unwrap();
        if language.grammar().is_none() {
            continue;
        }
        let again = read("clean.bnf", &language.as_read()).unwrap();
        assert_eq!(outline(&again), outline(&language), "{name}");
        assert_eq!(again.as_read(), language.as_read(), "{name}");

        // The directives are copied as they are, with any slips that they have.
        let about_reading = again.remarks().iter().filter(|it| it.is_about_reading);
        let doubts = about_reading.filter(|it| it.diagnostic.severity == Severity::Warning);
        assert!(text.contains('%') || doubts.count() == 0, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    #[ignore = "slow"]
    fn every_place_that_is_named_is_in_the_file((name, text) in damaged()) {
        let outcome = read(&name, &text);
        let remarks = outcome.as_ref().map_or_else(std::slice::from_ref, |language| language.remarks());
        let labels = remarks.iter().flat_map(|remark| &remark.diagnostic.labels);
        let mut spans: Vec<_> = labels.map(|label| label.span).collect();
        if let Ok(language) = &outcome {
            spans.extend(language.left_out().iter().map(|&(span, _)| span));
            spans.extend(language.rules().rules().map(|(_, rule)| rule.span));
            let productions = language.grammar().into_iter().flat_map(|it| it.productions());
            spans.extend(productions.map(|(_, production)| production.span));
        }
        for span in spans {
            prop_assert!(text.get(span.range()).is_some(), "{span:?} in {text:?}");
        }
    }

    #[test]
    #[ignore = "slow"]
    fn whatever_is_read_can_be_written_and_read_again((name, text) in damaged()) {
        if let Ok(language) = read(&name, &text) && language.grammar().is_some() {
            let again = read("clean.bnf", &language.as_read());
            let again = again.as_ref().map(outline).map_err(ToString::to_string);
            prop_assert_eq!(again, Ok(outline(&language)), "{}", language.as_read());
        }
    }
}
