//! What `gravlex check` costs, against lexing alone and against the size of its input.
//!
//!     cargo bench --bench check

mod common;

use std::process::{Command, Stdio};
use std::time::Instant;

/// The best time of three in seconds, and the peak memory in MB where GNU time can tell it.
fn check(text: &str) -> (f64, String) {
    let file = tempfile::NamedTempFile::with_suffix(".lox").unwrap();
    std::fs::write(&file, text).unwrap();
    let once = |_| {
        let started = Instant::now();
        Command::new(common::GRAVLEX)
            .arg("check")
            .arg(file.path())
            .stderr(Stdio::null())
            .status()
            .unwrap();
        started.elapsed().as_secs_f64()
    };
    let timed =
        Command::new("time").args(["-f", "%M", common::GRAVLEX, "check"]).arg(file.path()).output();
    let kilobytes = timed
        .ok()
        .and_then(|it| String::from_utf8_lossy(&it.stderr).lines().last()?.parse::<u64>().ok());
    (
        (0..3).map(once).fold(f64::MAX, f64::min),
        kilobytes.map_or("?".into(), |it| (it / 1024).to_string()),
    )
}

fn main() {
    let [small, large] = [1_000_000, 10_000_000].map(common::varied_lox);
    let file = tempfile::NamedTempFile::with_suffix(".lox").unwrap();
    std::fs::write(&file, &large).unwrap();
    let lexing = large.len() as f64 / 1e6 / common::lexer_speeds(file.path())[0];

    for (name, spoil) in [("valid", "return "), ("broken", "return ) ")] {
        let [(small, _), (large, megabytes)] =
            [&small, &large].map(|text| check(&text.replace("return ", spoil)));
        let (against_lexing, growth) = (large / lexing, large / small);
        println!(
            "{name:<7} 10 MB: {against_lexing:.1}x lexing, {growth:.1}x the time for 1 MB, {megabytes} MB at most"
        );
    }
}
