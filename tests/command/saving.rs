//! What stays of a file that is rewritten, and what is left when writing fails.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::path::Path;
use std::process::{Command, Output};

/// Runs gravlex in `folder`, from a shell that has done `setup`.
fn run(folder: &Path, setup: &str, arguments: &str) -> Output {
    let script = format!("ulimit -c 0; {setup}\nexec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_gravlex")]).current_dir(folder).output().unwrap()
}

/// An access control list that lets user 4321 write, and the group do nothing.
fn access_list() -> Vec<u8> {
    let entries = [(1, 6, !0), (2, 6, 4321), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
    let words =
        entries.into_iter().flat_map(|(tag, rights, id): (u32, u32, u32)| [tag | rights << 16, id]);
    [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect()
}

#[test]
fn a_file_keeps_its_owner_mode_attributes_and_links() {
    for (has_link, has_list) in [(false, false), (false, true), (true, true)] {
        let folder = tempfile::tempdir().unwrap();
        let [file, link] = ["a.lox", "link"].map(|it| folder.path().join(it));
        fs::write(&file, "print    1;").unwrap();
        // Each of these is kept if this user and this file system allow it at all.
        let _ = chown(&file, Some(4321), Some(4321));
        fs::set_permissions(&file, fs::Permissions::from_mode(0o4750)).unwrap();
        let _ = xattr::set(&file, "user.mark", b"B+");
        let _ = match has_list {
            true => xattr::set(&file, "system.posix_acl_access", &access_list()),
            false => xattr::set(&folder, "system.posix_acl_default", &access_list()),
        };
        if has_link {
            fs::hard_link(&file, &link).unwrap();
        }
        let facts = || {
            let it = fs::metadata(&file).unwrap();
            let names = ["user.mark", "system.posix_acl_access"];
            (it.uid(), it.gid(), it.mode(), it.nlink(), names.map(|it| xattr::get(&file, it).ok()))
        };
        let before = facts();
        assert!(run(folder.path(), "", "fmt a.lox").status.success());
        assert_eq!(facts(), before);
        assert_eq!(fs::read_to_string(if has_link { link } else { file }).unwrap(), "print 1;\n");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1 + usize::from(has_link));
    }
}

#[test]
fn a_write_that_fails_or_is_signalled_loses_nothing_and_leaves_nothing() {
    // It fits in a block of 512 bytes or of 1,024, and does not once it is formatted.
    let text = "{{{{".to_owned() + &"a;".repeat(200) + "}}}}";
    for setup in ["ulimit -f 1", "trap '' XFSZ; ulimit -f 1", "ulimit -f 0"] {
        for links in ["", "ln a.lox link;"] {
            let folder = tempfile::tempdir().unwrap();
            fs::write(folder.path().join("a.lox"), &text).unwrap();
            assert!(!run(folder.path(), &format!("{links}{setup}"), "fmt a.lox").status.success());
            assert_eq!(fs::read_to_string(folder.path().join("a.lox")).unwrap(), text);
            assert_eq!(
                fs::read_dir(folder.path()).unwrap().count(),
                1 + usize::from(!links.is_empty())
            );
        }
    }
}

#[test]
fn an_export_that_failed_can_be_tried_again() {
    for setup in ["trap '' XFSZ; ulimit -f 0", "ulimit -f 1"] {
        let (folder, export) = (tempfile::tempdir().unwrap(), "test --course monkey --export out");
        assert!(!run(folder.path(), setup, export).status.success());
        assert!(run(folder.path(), "", export).status.success());
    }
}
