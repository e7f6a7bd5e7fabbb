//! How the command of `--with` is found, and that it never outlives gravlex.

#[cfg(unix)]
mod unix {
    use std::fs::File;
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command, ExitStatus, Stdio};
    use std::time::{Duration, Instant};

    use rustix::process::{Pid, Signal, kill_process};

    use crate::{Scratch, gravlex};

    /// Starts gravlex from a shell, once that has done `setup`.
    fn start(setup: &str, arguments: &[&str]) -> Child {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("ulimit -c 0\nulimit -t 60\n{setup}\nexec \"$@\""));
        shell.args(["sh", env!("CARGO_BIN_EXE_gravlex")]).args(arguments);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    }

    /// Sends `signals` to gravlex while it waits for a launcher whose child hangs.
    /// Checks that both die, and returns how gravlex ended.
    fn signalled(setup: &str, command: &str, prefix: &str, signals: &[Signal]) -> ExitStatus {
        let folder = tempfile::tempdir().unwrap();
        let fifo = folder.path().join("fifo");
        assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
        let script = format!("trap '' HUP INT TERM; exec >'{}'; sleep 60 & wait", fifo.display());
        let (launcher, file) = (Scratch::new(".sh", script), Scratch::new(".lox", ""));
        let with = format!("{prefix} sh '{}'", launcher.path());
        let mut running = start(setup, &[command, "--timeout=60", "--with", &with, file.path()]);

        // A FIFO opens when it has a writer, and ends when its last writer is gone.
        let mut held_open = File::open(fifo).unwrap();
        let started = Instant::now();
        for &signal in signals {
            kill_process(Pid::from_child(&running), signal).unwrap();
        }
        std::io::copy(&mut held_open, &mut std::io::sink()).unwrap();
        assert!(started.elapsed() < Duration::from_secs(30), "{with} outlived {signals:?}");
        running.wait().unwrap()
    }

    /// Under `nohup`, or in the background, the tests inherit signals that do nothing.
    fn is_ignored(signal: Signal) -> bool {
        let script = format!("ulimit -c 0; kill -{} $$", signal.as_raw());
        Command::new("sh").args(["-c", &script]).status().unwrap().success()
    }

    #[test]
    fn a_signal_ends_gravlex_and_all_that_it_started() {
        let signals = [Signal::TERM, Signal::HUP, Signal::QUIT, Signal::KILL];
        for command in ["test", "compare"] {
            for signal in signals.into_iter().filter(|&signal| !is_ignored(signal)) {
                assert_eq!(signalled("", command, "", &[signal]).signal(), Some(signal.as_raw()));
            }
            assert_eq!(signalled("", command, "", &[Signal::INT]).code(), Some(130));
        }
    }

    #[test]
    fn a_signal_leaves_no_temporary_folder() {
        let signals = [Signal::TERM, Signal::HUP, Signal::INT, Signal::KILL];
        for signal in signals.into_iter().filter(|&signal| !is_ignored(signal)) {
            for command in [&["test", "--course=lox"][..], &["compare", "-e", "1"]] {
                let folder = tempfile::tempdir().unwrap();
                let setup = format!("export TMPDIR='{}'", folder.path().display());
                let slow = ["--timeout=60", "--with", "sh -c 'sleep 60'"];
                let mut running = start(&setup, &[command, &slow].concat());
                let comes_to_be_empty = |wanted| {
                    (0..3000).any(|_| {
                        std::thread::sleep(Duration::from_millis(10));
                        folder.path().read_dir().unwrap().next().is_none() == wanted
                    })
                };
                assert!(comes_to_be_empty(false));
                kill_process(Pid::from_child(&running), signal).unwrap();
                running.wait().unwrap();
                assert!(comes_to_be_empty(true), "{command:?} {signal:?}");
            }
        }
    }

    #[test]
    fn under_nohup_a_hangup_is_still_ignored() {
        let status = signalled("trap '' HUP", "test", "", &[Signal::HUP, Signal::INT]);
        assert_eq!(status.code(), Some(130));
    }

    /// macOS has no `timeout`.
    #[cfg(target_os = "linux")]
    #[test]
    fn a_command_that_makes_its_own_group_dies_too() {
        assert_eq!(signalled("", "test", "timeout 60", &[Signal::INT]).code(), Some(130));
        assert_eq!(signalled("", "test", "timeout 60", &[Signal::KILL]).signal(), Some(9));
    }

    #[test]
    fn run_and_the_prompt_die_on_sigterm() {
        let endless = Scratch::new(".lox", "print_error(1); while (true) {}");
        let from_file = format!("exec <'{}'", endless.path());
        for (setup, arguments) in [("", &["run", endless.path()][..]), (&from_file, &["repl"])] {
            let mut running = start(setup, arguments);
            let mut lines = BufReader::new(running.stderr.take().unwrap()).lines();
            assert_eq!(lines.next().unwrap().unwrap(), "1");
            kill_process(Pid::from_child(&running), Signal::TERM).unwrap();
            assert_eq!(running.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
        }
    }

    #[test]
    fn a_windows_path_gets_a_hint() {
        let file = Scratch::new(".lox", "");
        assert_eq!(
            gravlex(&["test", "--with", r".\build\clox", file.path()]).err,
            "error: cannot run '.buildclox': no such command \
             (a backslash is an escape here: write / between folders)\n"
        );
    }
}

#[cfg(windows)]
mod windows {
    use std::fs;

    use assert_cmd::cargo::cargo_bin_cmd;

    /// Runs one test, in a folder where `build\launcher` holds `script`, and returns the summary.
    fn summary(launcher: &str, script: &str, with: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let build = folder.path().join("build");
        fs::create_dir(&build).unwrap();
        fs::write(build.join(launcher), format!("@echo off\r\n{script}\r\n")).unwrap();
        fs::write(folder.path().join("a.lox"), "print 1; // expect: 1").unwrap();
        let mut command = cargo_bin_cmd!("gravlex");
        command.current_dir(&folder).env("PATH", build).args(["test", "a.lox", "--with", with]);
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    }

    #[test]
    fn a_launcher_is_found_by_path_or_name_with_or_without_its_extension() {
        for launcher in ["lox.bat", "lox.cmd"] {
            for with in [&format!(r".\build\{launcher}"), r"build\lox", "./build/lox", "lox"] {
                assert!(summary(launcher, "echo 1", with).contains("1 passed"), "{with}");
            }
        }
    }

    #[test]
    fn an_exception_is_called_a_crash() {
        let summary = summary("lox.bat", "exit -1073741819", "lox");
        assert!(summary.contains("crashed (access violation: 0xC0000005)"), "{summary}");
    }
}
