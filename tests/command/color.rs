//! `--color`, and the variables that stand in for it.

use assert_cmd::cargo::cargo_bin_cmd;

fn is_coloured(arguments: &[&str], variables: &[(&str, &str)]) -> bool {
    let mut command = cargo_bin_cmd!("gravlex");
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    let output = command.args(arguments).envs(variables.iter().copied()).output().unwrap();
    [output.stdout, output.stderr].concat().contains(&b'\x1b')
}

#[test]
fn help_usage_errors_and_reports_follow_one_rule() {
    let (force, forbid) = (("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1"));
    for arguments in [&["--help"][..], &["check", "-h"], &["--nonsense"], &["run", "-e", "@"]] {
        let before = |flags: &[&'static str]| [flags, arguments].concat();
        assert!(!is_coloured(arguments, &[]), "{arguments:?}");
        assert!(is_coloured(arguments, &[force]), "{arguments:?}");
        assert!(!is_coloured(arguments, &[force, forbid]), "{arguments:?}");
        assert!(!is_coloured(&before(&["--color", "never"]), &[force]), "{arguments:?}");
        assert!(
            is_coloured(&[arguments, &["--color=always"]].concat(), &[forbid]),
            "{arguments:?}"
        );
    }
    assert!(!is_coloured(&["run", "-e", "--color=always", "--help"], &[]));
}
