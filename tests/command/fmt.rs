//! `gravlex fmt`.

use std::fs;

use crate::{Scratch, gravlex, piped};

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(piped(&["fmt", "-"], "print 1+2;").out, "print 1 + 2;\n");
    assert_eq!(piped(&["fmt", "--lang", "monkey", "-"], "let a = 1;\n").out, "let a = 1;\n");
}

#[test]
fn check_shows_a_diff_and_changes_nothing() {
    let file = Scratch::new(".lox", "print 1;\nprint 1+2;");
    let (run, name) = (gravlex(&["fmt", "--check", file.path()]), file.path());
    let lines = " print 1;\n-print 1+2;\n\\ No newline at end of file\n+print 1 + 2;\n";
    assert_eq!(
        (run.code, run.out),
        (1, format!("--- {name}\n+++ {name}\n@@ -1,2 +1,2 @@\n{lines}"))
    );
    assert_eq!(fs::read_to_string(name).unwrap(), "print 1;\nprint 1+2;");
    assert_eq!(piped(&["fmt", "--check", "-"], "print 1;\n").code, 0);
}

#[test]
fn a_broken_file_is_reported_and_the_others_are_formatted() {
    let folder = tempfile::tempdir().unwrap();
    let [broken, valid] = ["a.lox", "b.monkey"].map(|name| folder.path().join(name));
    fs::write(&broken, "print  1").unwrap();
    fs::write(&valid, "let a=1").unwrap();
    let name = folder.path().to_str().unwrap();
    let run = gravlex(&["fmt", name]);
    assert_eq!((run.code, run.err), (65, gravlex(&["check", name]).err));
    assert_eq!(fs::read_to_string(broken).unwrap(), "print  1");
    assert_eq!(fs::read_to_string(valid).unwrap(), "let a = 1;\n");
    assert_eq!(fs::read_dir(name).unwrap().count(), 2);
}

#[test]
fn the_encoding_mark_and_line_endings_are_kept() {
    type Save = fn(&str) -> Vec<u8>;
    let ways: [(&str, Save); 6] = [
        ("utf-8", |text| format!("\u{FEFF}{text}").replace('\n', "\r\n").into()),
        ("utf-8", |text| text.replace('\n', "\r").into()),
        ("utf-8", |text| {
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
        ("utf-8", |text| {
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()
        }),
        ("utf-16le", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("latin1", |text| text.chars().map(|it| it as u8).collect()),
    ];
    for (encoding, save) in ways {
        let file = Scratch::new(".lox", save("print  \"caf\né\";\n")).0.into_temp_path();
        assert_eq!(gravlex(&["fmt", "--encoding", encoding, file.to_str().unwrap()]).code, 0);
        assert_eq!(fs::read(&file).unwrap(), save("print \"caf\né\";\n"));
    }
}

#[test]
fn a_file_that_does_not_decode_is_left_alone() {
    let file = Scratch::new(".lox", b"print  \"caf\xE9\";");
    assert_eq!(gravlex(&["fmt", file.path()]).code, 65);
    assert_eq!(fs::read(file.path()).unwrap(), b"print  \"caf\xE9\";");
}

#[test]
fn only_programs_are_rewritten() {
    let folder = tempfile::tempdir().unwrap();
    let is_rewritten = |command: &[&str], name: &str, text: &str| {
        let file = folder.path().join(name);
        fs::write(&file, text).unwrap();
        let run = gravlex(&[command, &[file.to_str().unwrap()]].concat());
        let is_changed = fs::read_to_string(file).unwrap() != text;
        assert!(is_changed || run.err.contains("--lang"), "{name}: {run:?}");
        is_changed
    };
    for name in ["README.md", "notes.txt", "a.js"] {
        assert!(!is_rewritten(&["fmt"], name, "print  1;"));
        assert!(!is_rewritten(&["lint", "--fix"], name, "print 1"));
        assert!(is_rewritten(&["fmt", "--lang=lox"], name, "print  1;"));
        assert!(is_rewritten(&["lint", "--fix", "--lang=lox"], name, "print 1"));
    }
    assert!(!is_rewritten(&["lint", "--fix"], "VERSION", "1.2\n"));
    assert!(!is_rewritten(&["lint", "--fix"], "rules.mk", "# Nothing yet\n"));
    assert!(is_rewritten(&["lint", "--fix"], "tool", "#!/usr/bin/env gravlex\nprint 1"));
    assert!(is_rewritten(&["fmt"], "tool", "print  1;"));
    assert!(is_rewritten(&["fmt"], "sum.mk", "1+2"));
}

#[test]
#[cfg(unix)]
fn links_and_permissions_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file.lox", "link.lox"].map(|name| folder.path().join(name));
    let set_mode = |mode| fs::set_permissions(&file, fs::Permissions::from_mode(mode)).unwrap();
    let format = || gravlex(&["fmt", link.to_str().unwrap()]);
    fs::write(&file, "print  1;").unwrap();
    symlink(&file, &link).unwrap();

    set_mode(0o444);
    let refused = format();
    assert!(refused.code == 74 && refused.err.contains("read-only"), "{refused:?}");

    set_mode(0o751);
    assert_eq!(format().code, 0);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), "print 1;\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o751);

    // Now there is nothing to write.
    set_mode(0o444);
    assert_eq!(format().code, 0);
}
