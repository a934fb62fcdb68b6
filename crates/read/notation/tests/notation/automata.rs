//! Every way to write an automaton gives the same one.

use frontend_automata::{Dfa, Nfa, Regex};
use frontend_notation::{GivenAutomaton, Options};
use frontend_testkit::{SmallAutomaton, automaton, seeded, words};
use proptest::prelude::*;

/// Checks that `text` is read with no remark, as an automaton for `regex`.
#[track_caller]
fn assert_accepts(regex: &str, text: &str) {
    let given = GivenAutomaton::read(text, &Options::default())
        .unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert_eq!(given.remarks, [], "in\n{text}");
    let wanted = Nfa::from_regex(&Regex::parse(regex).unwrap(), |_| {}).to_automaton();
    assert_eq!(
        given.automaton.difference(&wanted, Dfa::DEFAULT_MAX_STATES),
        Ok(None),
        "in\n{text}"
    );
}

#[test]
fn every_way_to_write_an_edge() {
    for edge in [
        "p a q",
        "p,a,q",
        "p;a;q",
        "p\ta\tq",
        "| p | a | q |",
        "(p, a, q)",
        "((p, a), q)",
        "p q a",
        "p a {q}",
        "p -a-> q",
        "p --a--> q",
        "p —a→ q",
        "p -(a)-> q",
        "p, a -> q",
        "p a → q",
        "p -> a -> q",
        "p -> q : a",
        "p -> q on a",
        "p -> q [a]",
        "- p a q  # the only move",
        "δ(p, a) = q",
        "d(p,a)={q}.",
        "(p, a) → q",
        r"$\delta(p, a) = \{q\}$",
        r"$p \xrightarrow{a} q$",
        r"$p \overset{a}{\longrightarrow} q$",
        "δ（p，a）＝q",
        "p 'a' q",
    ] {
        let is_reversed = edge == "p q a";
        let back = if is_reversed { "q p b" } else { "q b p" };
        assert_accepts("a(ba)*", &format!("start p\naccept q\n{edge}\n{back}"));
    }
}

#[test]
fn every_way_to_say_which_states_start_and_accept() {
    for lines in [
        "start p\naccept q r",
        "Initial state: p\nFinal states: {q, r}",
        "start: p; final: q, r",
        "Start state:\np\nAccepting states:\nq\nr",
        "q0 = p\nF = {q, r}",
        "s = p, F = q, r",
        "M = ({p, q, r}, {a, b}, δ, p, {q, r})",
        "A = (Σ, K, i, T, δ)\nK = {p, q, r}, Σ = {a, b}, i = p, T = {q, r}",
        "States {p, q, r}, start p, accept {q, r}.",
        "Here p is the start state, and q and r are final.",
        "The start state is p and the final states are q and r.",
        "The start state is p, q is final and r is also final.",
        "p is the start state\nF = {q, r}",
        "* Σ = {a, b}\n* p is the start state\n* F = {q, r}",
        "1. p ∈ Q (start state)\n2. F = {q, r}\n3. δ : Q × Σ → Q is given by:",
        "N = ({p, q, r}, {a, b}, δ_N, p, {q, r})",
        "The function δ (a set, not one state):\n#r a p\nstart p\naccept q r",
        "初始状态：p\n接受状态：q, r",
        "The initial state is p and A = {q, r}",
        "Estado inicial: p\nEstados finales: q, r",
        "Exercise 1 Automata\nstates: 3\nThe number of final states is 2.\nstart p\naccept q r",
    ] {
        assert_accepts("ab?", &format!("{lines}\np a q\nq b r"));
    }
}

#[test]
fn every_way_to_write_a_table() {
    for table in [
        "state a b\n→p {p, q} p\n*q - -",
        "    a    b\n->p  p,q  p\n *q  ∅    ∅",
        "δ | a b\n--+----\n>p | p,q p\nq* | φ φ",
        "Present state   Input a   Input b\n-> p   p, q   p\n*  q   --     --",
        "Q \\ Σ  a  b\np (start)  {p,q}  {p}\nq (final)  {}  {}",
        "state  a      b\n→p     {p,q}  p\n*q",
        "\ta\tb\n→p\tp q\tp\n*q\t\t",
        "state,a,b,final\n->p,\"p,q\",p,no\nq,,,yes",
        "state;a;b\n->p;p,q;p\n*q;;",
        "| | | a | b |\n|-|-|-|-|\n| → | **p** | p, q | p |\n| \\* | **q** | | |",
        "| Q | ε-closure | δ(q, a) | δ(q, b) |\n|---|---|---|---|\n| →p | {1} | p, q | p |\n| *q | {2} | - | - |",
        "\\begin{tabular}{r|cc}\n & $a$ & $b$ \\\\ \\hline\n$\\to p$ & $\\{p, q\\}$ & $\\{p\\}$ \\\\\n$*q$ & $\\emptyset$ & $\\emptyset$\n\\end{tabular}",
        "Convert this NFA to a DFA.\n\nstate a b\n\np p,q p\n\nq - -\n\nStart state: p\nFinal state: q",
        "q  δ(q, a)  δ(q, b)\n1  2  1\n2  2  1\nstart 1\naccept 2",
        "     a  b\n→ 0  1  0\n 1F  1  0",
        "      a  b\n→ 0   1  0\n 1 F  1  0",
        "   a  b\np  q  p\nq  q  p,\np is the start state, and\nF = {q}.",
        "state a b\n→{1} {1, 2} {1}\n*{1,2} {1,2} {1}",
        "    a  b\n→1  12  1\n*12 12  1",
        "| | a | b |\n| p *(start)* | q | p |\n| q (final) | q | p |\n| r *(trap)* | r | r |",
        "start {p, r}\naccept {q}\n{p, r} -a-> {q}\n{p, r} -b-> {p, r}\n{q} -a-> {q}\n{q} -b-> {p, r}",
        "state a b\n→q₀ q₀,q1 q0\n*q₁ - -",
    ] {
        assert_accepts("(a|b)*a", table);
    }
}

#[test]
fn a_table_of_subsets_may_spell_them_in_any_order_or_name_them() {
    for table in [
        "       a      b\n→{p}   {q,p}  {p}\n*{p,q} {p,q}  {p}",
        "| subset | name | a | b |\n| →{p} | A | B | A |\n| *{p,q} | B | B | A |",
    ] {
        assert_accepts("(a|b)*a", table);
    }
}

#[test]
fn every_way_to_write_a_label() {
    for (label, regex) in [
        ("ε", "ε"),
        ("λ", "ε"),
        ("eps", "ε"),
        ("a,b", "a|b"),
        ("a, ε", "a?"),
        ("0|1", "0|1"),
        ("0+1", "0|1"),
        ("0,1,...,9", "[0-9]"),
        ("a-c", "[a-c]"),
        ("[0-9]", "[0-9]"),
        ("digit", "[0-9]"),
        ("(", r"\("),
        ("-", "-"),
        ("\"ε\"", r"\ε"),
    ] {
        assert_accepts(regex, &format!("start p\naccept q\np {label} q"));
    }
}

#[test]
fn a_markdown_table_may_list_edges() {
    let sentence = "NFA: States {0, 1}, alphabet {a, b}, start state 0, accepting state 1.";
    assert_accepts(
        "a+",
        &format!("{sentence}\n| From | Input | To |\n|-|-|-|\n| 0 | a | {{0, 1}} |\n| 1 | b | ∅ |"),
    );
}

#[test]
fn a_line_may_have_several_moves() {
    for line in [
        "A: 0 -> B, 1 -> A",
        "A on 0 -> B, A on 1 -> A",
        "* A 0 B\n* A 1 A",
        "q σ δ(q,σ)\nA 0 B\nA 1 A",
    ] {
        let given =
            GivenAutomaton::read(&format!("start A\naccept B\n{line}"), &Options::default());
        assert_eq!(
            given.unwrap().automaton,
            GivenAutomaton::read("start A\naccept B\nA 0 B\nA 1 A", &Options::default())
                .unwrap()
                .automaton,
            "{line}"
        );
    }
}

#[test]
fn a_line_that_is_not_fully_understood_is_asked_about() {
    for line in [
        "All states except r are accepting",
        "r is accepting, and so is q",
        "p -a-> q -b-> r",
        "r ap",
        "r a",
        "δ(q b) = r",
    ] {
        let text = format!("start p\naccept p\np a q\nq b r\nr a r\n{line}");
        let mut options = Options::default();
        let question = GivenAutomaton::read(&text, &options).unwrap_err();
        assert_eq!(question.span().text(&text), line);
        assert!(options.follow(&question.suggestions[0]));
        assert!(GivenAutomaton::read(&text, &options).is_ok());
    }
}

#[test]
fn a_numbered_table_may_have_a_state_called_f() {
    assert_accepts("a(a|b)*", "state  a  b\n→0  F  -\n*F  F  F");
}

#[test]
fn numbers_are_states_and_symbols_at_once() {
    assert_accepts("0(10)*", "start 0\naccept 1\n0 0 1\n1 1 0");
}

#[test]
fn a_state_may_be_called_start() {
    assert_accepts(
        "ab",
        "start start\naccept accept\nstart a middle\nmiddle b accept",
    );
}

#[test]
fn an_alphabet_settles_a_stand_in_for_epsilon() {
    assert_accepts("a?", "alphabet a\nstart p\naccept q\np a,e q");
    assert_accepts("a|e", "alphabet a e\nstart p\naccept q\np a,e q");
}

#[test]
fn moves_may_share_a_value() {
    assert_accepts("a|b", "start p\naccept q\nδ(p, a) = δ(p, b) = q");
}

/// Names for five states and two symbols. In most of these, a symbol could be taken for a state.
const NAMINGS: [([&str; 5], [char; 2]); 5] = [
    (["q0", "q1", "q2", "q3", "q4"], ['a', 'b']),
    (["0", "1", "2", "3", "4"], ['0', '1']),
    (["1", "2", "3", "4", "5"], ['a', 'b']),
    (["a", "b", "c", "d", "e"], ['0', '1']),
    (["S", "A", "B", "F", "Q"], ['a', 'b']),
];

/// `small` as a list of edges, as δ lines or as a table, with its declarations before or after.
fn written(
    small: &SmallAutomaton,
    (names, symbols): ([&str; 5], [char; 2]),
    style: usize,
) -> String {
    let states = 0..small.accepting.len();
    let list =
        |states: Vec<usize>| Vec::from_iter(states.into_iter().map(|at| names[at])).join(", ");
    let inputs = [
        (Some('a'), symbols[0]),
        (Some('b'), symbols[1]),
        (None, 'ε'),
    ];
    let targets = |from: usize, input: Option<char>| {
        let edges = small
            .edges
            .iter()
            .filter(|edge| (edge.0, edge.1) == (from, input));
        Vec::from_iter(edges.map(|edge| edge.2))
    };

    let mut moves = if style % 3 == 2 {
        format!("δ  {}  {}  ε\n", symbols[0], symbols[1])
    } else {
        String::new()
    };
    for state in states.clone() {
        let cells = inputs.map(|(input, _)| format!("{{{}}}", list(targets(state, input))));
        for ((input, symbol), cell) in inputs.into_iter().zip(&cells) {
            match style % 3 {
                0 => moves.extend(
                    targets(state, input)
                        .iter()
                        .map(|&to| format!("{} {symbol} {}\n", names[state], names[to])),
                ),
                1 => moves += &format!("δ({}, {symbol}) = {cell}\n", names[state]),
                _ => {}
            }
        }
        if style % 3 == 2 {
            moves += &format!("{}  {}\n", names[state], cells.join("  "));
        }
    }

    let accepting = list(
        states
            .clone()
            .filter(|&state| small.accepting[state])
            .collect(),
    );
    let declarations = format!(
        "states {{{}}}\nstart {}\naccept {accepting}\n",
        list(states.collect()),
        list(small.starts.clone())
    );
    if style < 3 {
        declarations + &moves
    } else {
        moves + &declarations
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_random_automaton_is_read_back(small in automaton(), naming in prop::sample::select(&NAMINGS), style in 0..6usize) {
        let text = written(&small, naming, style);
        let given = GivenAutomaton::read(&text, &Options::default());
        prop_assert!(given.is_ok(), "{:?} in\n{}", given.err(), text);
        let dfa = given.unwrap().automaton.to_minimal_dfa(Dfa::DEFAULT_MAX_STATES).unwrap();
        for word in words("ab", 4) {
            let spelled: String = word.chars().map(|c| naming.1[usize::from(c == 'b')]).collect();
            prop_assert_eq!(dfa.matches(&spelled).is_some(), small.accepts(&word), "{} in\n{}", spelled, text);
        }
    }
}

#[test]
fn a_rule_that_has_been_through_a_spreadsheet_is_no_state() {
    for text in ["state,a\n---,-\n->p,q\n*q,-", "state;a\n---;-\n->p;q\n*q;-"] {
        let given = GivenAutomaton::read(text, &Options::default()).unwrap();
        assert_eq!(given.names, ["p", "q"], "in\n{text}");
    }
}
