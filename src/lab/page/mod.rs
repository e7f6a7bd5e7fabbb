//! One self-contained page that steps through both lexers.
//!
//! `recording.rs` notes what they do; `mountLab`, in `lab.js`, only replays that.

mod data;
mod recording;
mod scanner;

pub use data::Recording;

const SCRIPTS: [&str; 5] = [
    include_str!("elements.js"),
    include_str!("diagram.js"),
    include_str!("graph.js"),
    include_str!("panels.js"),
    include_str!("lab.js"),
];

/// The scripts are modules, which the playground imports. Joined, they share one scope.
fn one_script() -> String {
    let lines = SCRIPTS.iter().flat_map(|script| script.lines());
    let kept = lines.filter(|line| !line.starts_with("import "));
    kept.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

pub fn page(recording: &Recording) -> String {
    let recording = serde_json::to_string(recording).expect("plain data can be written as JSON");
    // With `<` escaped, no source text can end the script element that holds it.
    let recording = recording.replace('<', "\\u003c");
    include_str!("page.html")
        .replace("/* style.css */", include_str!("style.css"))
        .replace("/* scripts */", &one_script())
        .replace("/* recording */", &recording)
}
