//! The page of `compare --html`, in headless Chromium.
//!
//! Run with `cargo test --test page -- --ignored`. `CHROMIUM` names the browser if it is not
//! `chromium` on the PATH.

use std::fs;
use std::process::Command;

use assert_cmd::cargo::cargo_bin_cmd;

/// Helpers for the scripts below, which report through `note`.
const PRELUDE: &str = r#"
    const note = (text) => console.log("NOTE " + text + " END");
    const part = (name) => document.querySelector(`[data-part="${name}"]`);
    const text = (name) => part(name).textContent;
    const lit = (name) => part(name).querySelector(".lit").textContent;
    const click = (name) => part(name).click();
    const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
"#;

/// Opens the page for `source`, runs `script` in it, and returns its notes. Anything else on the
/// console is an error.
fn notes(name: &str, source: &str, script: &str) -> Vec<String> {
    notes_with(&[], name, source, script)
}

fn notes_with(options: &[&str], name: &str, source: &str, script: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let (file, page) = (folder.path().join(name), folder.path().join("page.html"));
    fs::write(&file, source).unwrap();
    cargo_bin_cmd!("gravlex")
        .arg("compare")
        .args(options)
        .arg(&file)
        .arg("--html")
        .arg(&page)
        .assert()
        .success();
    let html = fs::read_to_string(&page).unwrap();
    fs::write(&page, format!("{html}<script>{{{PRELUDE}{script}}}</script>")).unwrap();

    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    browser.args(["--disable-background-networking", "--disable-component-update"]);
    browser.args(["--enable-logging=stderr", "--dump-dom"]);
    browser.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium's sandbox refuses to start as root.
    #[cfg(unix)]
    browser.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    let output =
        browser.arg(format!("file://{}", page.display())).output().expect("Chromium should start");

    let log = String::from_utf8_lossy(&output.stderr);
    let console = log.lines().filter(|line| line.contains(":CONSOLE"));
    let note = |line: &str| Some(line.split_once("NOTE ")?.1.rsplit_once(" END")?.0.to_string());
    console.map(|line| note(line).unwrap_or_else(|| panic!("console error: {line}"))).collect()
}

#[test]
#[ignore = "needs Chromium"]
fn buttons_and_keys_step_both_ways() {
    let script = r#"
        const after = (act, what) => { act(what); note(text("status")); };
        after(click, "char-forward"); after(click, "token-forward"); after(press, "ArrowDown");
        after(press, "ArrowLeft"); after(click, "token-back"); after(press, "End"); after(press, "Home");
        after(click, "char-back");
    "#;
    let expected = [
        "looking at 'r'",
        "OR 'or'",
        "IDENTIFIER 'orchid'",
        "looking at ';'",
        "OR 'or'",
        "SEMICOLON ';'",
        "looking at 'o'",
        "looking at 'o'",
    ];
    assert_eq!(notes("a.lox", "or orchid;\n", script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn the_hard_cases_are_explained() {
    let script = r#"
        for (let i = 0; i < 7; i++) { press("ArrowDown"); note(text("automaton-says") + text("diagram") + text("moves")); }
    "#;
    let notes = notes("a.loxp", "123.orchid /* /* */ */ \"a${x}\"", script);
    assert!(
        notes[0].contains("steps back over .") && notes[0].contains("peek_next()'o'"),
        "{notes:?}"
    );
    assert!(
        notes[2].contains("or was OR") && notes[2].contains(r#"trie branch'o'rest_is("r")false"#),
        "{notes:?}"
    );
    assert!(notes[3].contains("leaves the automaton") && notes[3].contains("block_comment()"));
    assert!(notes[6].contains("leaves the automaton") && notes[6].contains("INTERPOLATION_END"));
}

#[test]
#[ignore = "needs Chromium"]
fn every_step_works_and_source_stays_text() {
    let source =
        "\"</script><img src=x onerror=alert(1)> /* recording */ 猴🐒\" <!-- é @ 1.5 // é\t\"${ {";
    let script = r#"
        for (let i = 0; i < 400; i++) press("ArrowRight");
        for (let i = 0; i < 400; i++) press("ArrowLeft");
        note(text("source")); note(document.querySelectorAll("img").length);
    "#;
    for name in ["<b>.lox", "a.loxp", "a.monkey"] {
        assert_eq!(notes(name, source, script), [source, "0"]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn long_and_empty_files_get_a_notice() {
    let script = r#"press("End"); note(text("notice"));"#;
    assert!(
        notes("a.lox", &"print 1;\n".repeat(10_000), script)[0]
            .contains("first 19998 of its 90000 bytes")
    );
    assert_eq!(notes("a.lox", "", script), ["This file has no tokens."]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_rule_the_line_and_the_counter_follow_the_work() {
    let script = r#"
        note(text("status"));
        press("ArrowRight"); note(lit("rules")); note(lit("scanner").replace(/^\d+ */, ""));
        press("ArrowDown"); note(text("made"));
        const depths = new Set();
        for (let i = 0; i < 12; i++) { press("ArrowRight"); depths.add(text("counter").slice(-1)); }
        note([...depths].join(""));
        part("whole").open = true; press("Home");
        note(part("whole").querySelectorAll(".state").length);
    "#;
    let expected = [
        "looking at '<'",
        "LESS_EQUAL\"<=\"",
        "b'<' if self.cursor.matches(b'=') => Kind::LessEqual,",
        "1 so far:LESS_EQUAL <=",
        "120",
        "99",
    ];
    assert_eq!(notes("a.loxp", "// first\n<=/* /* */ */", script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn own_rules_show_their_nfa_and_stay_text() {
    let rules = tempfile::NamedTempFile::new().unwrap();
    let pattern = r#""</script><img src=x>""#;
    fs::write(&rules, format!(r#"enum T {{ #[token({pattern})] Tag, #[regex("[0-9]e?")] N }}"#))
        .unwrap();
    let script = r#"
        part("road").open = part("whole").open = true;
        for (let i = 0; i < 60; i++) press("ArrowRight");
        note(lit("rules")); note(part("road").querySelector(".state.current .accepts").textContent);
        note(part("hand").hidden); note(document.querySelectorAll("img").length);
    "#;
    let options = ["--rules", rules.path().to_str().unwrap()];
    for (name, is_alone) in [("a.txt", "true"), ("a.lox", "false")] {
        let notes = notes_with(&options, name, "1e é </s </script><img src=x>", script);
        assert_eq!(notes, [&format!("TAG{pattern}"), "TAG", is_alone, "0"]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_closed_comment_says_why_it_lights_the_rule_for_an_open_one() {
    let script = r#"
        for (let i = 0; i < 3; i++) { press("ArrowRight"); note(lit("rules") + text("automaton-says")); }
        press("ArrowDown"); note(lit("rules") + text("automaton-says"));
    "#;
    let notes = notes("a.loxp", "/* /* */ */", script);
    assert!(notes[3].ends_with("so the token is COMMENT."), "{notes:?}");
    for note in notes {
        assert!(
            note.starts_with("UNTERMINATED") && note.contains("until an end is found"),
            "{note}"
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_graphs_of_the_exponent_lesson_are_legible() {
    let rules = tempfile::NamedTempFile::new().unwrap();
    let numbers = include_str!("../examples/rules/numbers.rs");
    fs::write(&rules, numbers.replace(r#")?")"#, r#")?(e-?[0-9]+)?")"#)).unwrap();
    let script = r#"
        part("road").open = part("whole").open = true; press("Home");
        note([...part("exits").querySelectorAll(".exit")].map((it) => it.textContent.replace(/\s/g, "")));
        const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
        for (const graph of document.querySelectorAll(".graph svg")) {
            const boxes = (selector) => [...graph.querySelectorAll(selector)].map((it) => it.getBBox());
            const labels = boxes(".edge text"), all = [...labels, ...boxes(".accepts, circle")];
            note(labels.filter((a) => all.some((b) => a !== b && meet(a, b))).length);
            note(graph.getAttribute("width") < 1000);
        }
    "#;
    let notes = notes_with(&["--rules", rules.path().to_str().unwrap()], "a.txt", "1e5", script);
    assert_eq!(notes, [".→6,0-9→4,e→7", "0", "true", "0", "true"]);
}
