//! Stopping a program from outside.

use std::sync::mpsc;

use gravlex::{Code, ErrorFormat, Language, Reporter, Value};

use crate::{on_both_engines, outcome};

#[test]
fn a_waiting_request_stops_the_next_run_before_it_does_anything() {
    for (language, entry) in [(Language::Lox, "print 1;"), (Language::Monkey, "puts(1)")] {
        for mut session in on_both_engines(language, |_| {}) {
            session.interrupt().request();
            let mut out = Vec::new();
            let error = session.run(entry, &mut out).unwrap_err();
            assert_eq!((error.diagnostics()[0].code, out), (Code::Interrupted, vec![]));
            assert_eq!(outcome(&mut session, entry), Ok("1\n".into()));
        }
    }
}

#[test]
fn both_engines_stop_at_the_same_loop_turn_or_call() {
    for (entry, printed, line) in [
        ("stop();\nif (false or nil) print 0; else print 1;\nwhile (true) print 2;", "1\n", 3),
        ("var i = 0;\nwhile (i < 9) {\nif (i == 1) stop();\nprint i;\ni = i + 1; }", "0\n1\n", 2),
        ("for (;;) {\nstop();\nwhile (false) {}\nprint 1; }", "1\n", 1),
        ("{ stop();\nfor (var i = 0; i < 9; i = i + 1) {} }", "", 2),
        ("{\nfor (var i = 9; i > 0; i = i - 1) {\nif (i == 8) stop();\nprint i; } }", "9\n8\n", 2),
        ("fun f() {}\nstop();\nprint chr(65);\nf();", "A\n", 4),
        (
            "class A { m() { return 1; } }\nfun f(a) {\nprint a.m(); }\nf(A());\nf(stop() or A());",
            "1\n",
            5,
        ),
        (
            "class A { m() { return 1; } }\nfun f(a) { if (a.go) stop();\nprint a.m(); }\nvar a = A(); a.go = false; f(a); f(a); a.go = true; f(a);",
            "1\n1\n",
            3,
        ),
    ] {
        let reports = on_both_engines(Language::Lox, |_| {}).map(|mut session| {
            let interrupt = session.interrupt();
            session.define_function("stop", 0, move |_| {
                interrupt.request();
                Ok(Value::Nil)
            });
            let mut out = Vec::new();
            let error = session.run(entry, &mut out).unwrap_err();
            let report = &error.diagnostics()[0];
            let stopped_on = session.sources().locate(report.label.span).line;
            assert_eq!(
                (report.code, &*out, stopped_on),
                (Code::Interrupted, printed.as_bytes(), line),
                "{entry}"
            );
            Reporter::new(ErrorFormat::Json).render(error.diagnostics(), session.sources())
        });
        assert_eq!(reports[0], reports[1]);
    }
}

#[test]
fn another_thread_stops_a_program_that_is_running() {
    for mut session in on_both_engines(Language::Lox, |_| {}) {
        let (running, is_running) = mpsc::channel();
        session.define_function("running", 0, move |_| {
            running.send(()).map(|()| Value::Nil).map_err(|error| error.to_string())
        });
        let interrupt = session.interrupt();
        let other =
            std::thread::spawn(move || is_running.iter().for_each(|()| interrupt.request()));
        for endless in [
            "var turns = 0; while (true) if ((turns = turns + 1) == 1000) running();",
            "fun busy(n) { if (n == 1000) running(); if (n > 0) busy(n - 1) + busy(n - 1); return 0; } busy(1000);",
        ] {
            assert_eq!(outcome(&mut session, endless), Err(Code::Interrupted));
        }
        assert_eq!(outcome(&mut session, "print turns >= 1000;"), Ok("true\n".into()));
        drop(session);
        other.join().unwrap();
    }
}
