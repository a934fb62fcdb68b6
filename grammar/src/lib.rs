//! The languages that come with `frontend`, embedded so that the binary needs no files beside it.

/// A bundled language.
#[derive(Clone, Copy, Debug)]
pub struct Bundled {
    /// What `--lang` calls it.
    pub name: &'static str,
    /// Its `.bnf` file.
    pub text: &'static str,
}

/// Every bundled language.
pub const BUNDLED: &[Bundled] = &[
    Bundled {
        name: "calc",
        text: include_str!("../calc.bnf"),
    },
    Bundled {
        name: "calc-lr",
        text: include_str!("../calc-lr.bnf"),
    },
    Bundled {
        name: "json",
        text: include_str!("../json.bnf"),
    },
    Bundled {
        name: "pl0",
        text: include_str!("../pl0.bnf"),
    },
    Bundled {
        name: "pebble",
        text: include_str!("../pebble.bnf"),
    },
    Bundled {
        name: "sprig",
        text: include_str!("../sprig.bnf"),
    },
    Bundled {
        name: "c",
        text: include_str!("../c.bnf"),
    },
    Bundled {
        name: "java",
        text: include_str!("../java.bnf"),
    },
    Bundled {
        name: "pascal",
        text: include_str!("../pascal.bnf"),
    },
    Bundled {
        name: "python",
        text: include_str!("../python.bnf"),
    },
];

/// The calculator's grammar for LALRPOP.
pub const CALC_LALRPOP: &str = include_str!("../calc.lalrpop");

/// JSON's grammar for LALRPOP.
pub const JSON_LALRPOP: &str = include_str!("../json.lalrpop");

impl Bundled {
    /// The language called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Bundled> {
        BUNDLED
            .iter()
            .copied()
            .find(|language| language.name.eq_ignore_ascii_case(name))
    }

    /// The language whose programs have this extension, in any letter case.
    pub fn for_extension(extension: &str) -> Option<Bundled> {
        let claims = |language: &Bundled| {
            language
                .extensions()
                .any(|e| e.eq_ignore_ascii_case(extension))
        };
        BUNDLED.iter().copied().find(claims)
    }

    /// The words of its `%extension` line. Finding them takes no reading of the rest.
    pub fn extensions(self) -> impl Iterator<Item = &'static str> {
        self.text
            .lines()
            .filter_map(|line| line.strip_prefix("%extension"))
            .flat_map(str::split_whitespace)
    }

    /// What it is: the comment on its first line.
    pub fn summary(self) -> &'static str {
        self.text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches(['#', ' '])
            .trim_end_matches('.')
    }
}
