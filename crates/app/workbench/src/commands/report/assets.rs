//! The report's script and styles, which are put into the page itself.

/// The modules of the script, each after those that it imports.
const MODULES: &[&str] = &[
    include_str!("../../../page/dom.js"),
    include_str!("../../../page/pointing.js"),
    include_str!("../../../page/tables.js"),
    include_str!("../../../page/zoom.js"),
    include_str!("../../../page/tree-layout.js"),
    include_str!("../../../page/tree-viewer.js"),
    include_str!("../../../page/parse-path.js"),
    include_str!("../../../page/parse-run.js"),
    include_str!("../../../page/scan-run.js"),
    include_str!("../../../page/stepper.js"),
    include_str!("../../../page/explanation.js"),
    include_str!("../../../page/tabs.js"),
    include_str!("../../../page/widgets.js"),
    include_str!("../../../page/report.js"),
];

pub(crate) const STYLE: &str = concat!(
    include_str!("../../../page/theme.css"),
    include_str!("../../../page/frame.css"),
    include_str!("../../../page/answers.css"),
    include_str!("../../../page/tables.css"),
    include_str!("../../../page/pictures.css"),
    include_str!("../../../page/stepper.css"),
);

/// Reloads an open page when its file changes.
pub(crate) const WATCHER: &str = include_str!("../../../page/watch.js");

/// All the modules as one. They then share one scope, so their imports are left out. That spares
/// anyone who builds this crate the need for a bundler.
pub(crate) fn script() -> String {
    let mut script = String::new();
    for module in MODULES {
        for line in module.lines().filter(|line| !line.starts_with("import ")) {
            script += line;
            script.push('\n');
        }
    }
    script
}
