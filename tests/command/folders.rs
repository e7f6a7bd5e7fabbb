//! The folder walk that `test`, `check` and `compare` share.

use std::fs;

use tempfile::TempDir;

use crate::{Run, gravlex};

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn run_on(folder: &TempDir, arguments: &[&str]) -> Run {
    gravlex(&[arguments, &[folder.path().to_str().unwrap()]].concat())
}

#[test]
fn programs_are_found_in_order_and_litter_is_passed_over() {
    let litter =
        ["._a.lox", ".#a.lox", "a.lox~", "__MACOSX/a.lox", "notes.txt"].map(|it| (it, "@"));
    let folder =
        folder_of(&[&litter[..], &[("z.lox", ""), ("sub/b.monkey", "let a = 1")]].concat());
    assert_eq!(run_on(&folder, &["check"]).code, 0);
    assert!(run_on(&folder, &["test"]).out.ends_with("2 passed, 0 failed, 0 skipped\n"));
    let run = run_on(&folder, &["compare", "--json"]);
    let [first, second] = run.out.lines().collect::<Vec<_>>()[..] else { panic!("{run:?}") };
    assert!(first.contains("b.monkey") && second.contains("z.lox"), "{run:?}");
}

#[test]
fn errors_in_the_books_format_come_under_the_name_of_their_file() {
    let folder = folder_of(&[("bad.lox", "@"), ("good.lox", "")]);
    let (run, bad) =
        (run_on(&folder, &["check", "--error-format=book"]), folder.path().join("bad.lox"));
    assert_eq!(run.err, format!("{}:\n[line 1] Error: Unexpected character.\n", bad.display()));
}

#[test]
fn a_folder_without_programs_is_an_error() {
    let folder = folder_of(&[("notes.txt", "")]);
    for command in ["check", "compare"] {
        let run = run_on(&folder, &[command]);
        assert!(run.code == 74 && run.err.contains("no Lox or Monkey file in"), "{run:?}");
    }
    assert_eq!(run_on(&folder, &["test"]).code, 1);
}

#[test]
fn a_missing_scanner_is_reported_once() {
    let folder = folder_of(&[("a.lox", ""), ("b.lox", "")]);
    let run = run_on(&folder, &["compare", "--with", "no-such-scanner"]);
    assert_eq!((run.code, run.err.lines().count()), (1, 1));
}

#[cfg(unix)]
mod links {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn links_are_followed_and_each_folder_counts_once_under_its_own_name() {
        let (folder, elsewhere) =
            (folder_of(&[("real/a.lox", "")]), folder_of(&[("b.lox", "-nil;")]));
        symlink(elsewhere.path(), folder.path().join("linked")).unwrap();
        for (target, link) in [("real", "alias"), ("..", "real/loop"), ("real/a.lox", "a.lox")] {
            symlink(target, folder.path().join(link)).unwrap();
        }
        let run = run_on(&folder, &["test"]);
        assert!(run.out.ends_with("2 passed, 1 failed, 0 skipped\n"), "{run:?}");
        assert!(run.out.contains("linked/b.lox") && run.out.contains("/real\n"), "{run:?}");
    }

    #[test]
    fn a_link_that_leads_nowhere_is_named() {
        let folder = folder_of(&[("a.lox", "")]);
        for (target, link) in [("absent", "suite"), ("self.lox", "self.lox"), ("lock", ".#a.lox")] {
            symlink(target, folder.path().join(link)).unwrap();
        }
        for command in ["test", "check", "compare"] {
            let run = run_on(&folder, &[command]);
            assert_eq!((run.code, run.err.lines().count()), (74, 2), "{run:?}");
            assert!(run.err.contains("suite': the link is broken"), "{run:?}");
        }
        std::fs::remove_file(folder.path().join("self.lox")).unwrap();
        let run = run_on(&folder, &["test"]);
        assert!(run.code == 0 && run.err.starts_with("warning: skipped"), "{run:?}");
    }
}
