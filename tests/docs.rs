//! Keeps the manual true. With `BLESS=1` the output shown in it is rewritten.

mod common;

use std::fs;
use std::path::PathBuf;

use gravlex::Code;

fn pages() -> impl Iterator<Item = PathBuf> {
    let docs = common::files("docs")
        .into_iter()
        .filter(|path| path.extension().is_some_and(|it| it == "md"));
    docs.chain(["README.md".into(), "CONTRIBUTING.md".into()])
}

/// The page, with what each `$ command` in a `console` block really prints.
fn rerun(page: &str) -> String {
    let (mut fresh, mut in_console) = (String::new(), false);
    for line in page.lines() {
        if line.starts_with("```") {
            in_console = line == "```console";
        } else if let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) {
            fresh += &format!("{line}\n{}", common::shell(command));
            continue;
        } else if in_console {
            continue;
        }
        fresh += &format!("{line}\n");
    }
    fresh
}

#[test]
#[cfg_attr(not(unix), ignore = "the commands need a POSIX shell")]
fn every_command_prints_what_is_shown() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let fresh = rerun(&page);
        if common::is_blessing() {
            fs::write(&path, fresh).unwrap();
        } else {
            let difference = page.lines().zip(fresh.lines()).find(|(shown, real)| shown != real);
            assert!(page == fresh, "{}: (shown, real) = {difference:?}", path.display());
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String = page.split("```").step_by(2).collect();
        let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = String::from_utf8_lossy(&fs::read(&target).expect(link)).to_lowercase();
            let heading = format!("# {}\n", anchor.replace('-', " "));
            assert!(anchor.is_empty() || text.contains(&heading), "{}: {link}", path.display());
        }
    }
}

#[test]
fn every_error_code_has_an_example_and_a_snapshot() {
    let manual = ["docs/reference/errors.md", "docs/reference/lint.md"]
        .map(|it| fs::read_to_string(it).unwrap())
        .concat();
    let reports = common::files("grammar-tests")
        .into_iter()
        .filter(|it| it.extension().is_some_and(|it| it == "report"));
    let snapshots: String = reports.map(|path| fs::read_to_string(path).unwrap()).collect();
    for code in Code::ALL {
        let entry = manual.split("\n### ").find(|entry| entry.starts_with(&code.to_string()));
        assert!(
            entry.is_some_and(|entry| entry.contains(&format!("[{code}]"))),
            "no example of {code}"
        );
        assert!(snapshots.contains(&format!("[{code}]")), "no snapshot of {code}");
    }
}
