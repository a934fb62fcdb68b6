//! Parses a sum with one call, and adds it up.

use frontend_workbench::{Failure, parse};

const GRAMMAR: &str = "
%token number [0-9]+
sum -> sum + number | number";

fn main() -> Result<(), Failure> {
    let tree = parse(GRAMMAR, "1 + 20 + 300")?;

    let mut total = 0;
    for node in tree.nodes().map(|id| tree.label(id)) {
        if let ("number", Some(text)) = (node.symbol.as_str(), &node.text) {
            total += text
                .parse::<u32>()
                .expect("the token's rule allows only digits");
        }
    }
    assert_eq!(total, 321);
    Ok(())
}
