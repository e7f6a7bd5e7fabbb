//! Telling a crash from an exit.

use std::process::ExitStatus;

use crate::finished::End;

pub(super) fn end_of(status: ExitStatus) -> End {
    match status.code() {
        Some(code) if cfg!(windows) => end_on_windows(code),
        Some(code) => End::Exited(code),
        None => End::Crashed(status.to_string()),
    }
}

/// Windows has no signals. A program that crashes exits with the NTSTATUS code of its exception.
fn end_on_windows(code: i32) -> End {
    let name = match code.cast_unsigned() {
        // This is all that `abort` and a failed `assert` leave behind in a MinGW program.
        3 => return End::Crashed("abort, or exit code 3".into()),
        0x4000_0015 => "abort",
        0x8000_0003 => "breakpoint",
        0xC000_0005 => "access violation",
        0xC000_001D => "illegal instruction",
        0xC000_0094 => "division by zero",
        0xC000_00FD => "stack overflow",
        0xC000_0135 => "a DLL is missing",
        0xC000_0139 => "a DLL lacks a function",
        0xC000_0374 => "heap corruption",
        0xC000_0409 => "abort, or a buffer overrun",
        0xE043_4352 => "uncaught .NET exception",
        0xE06D_7363 => "uncaught C++ exception",
        // The system's other errors. `exit(-1)` lies above them.
        0xC000_0000..=0xCFFF_FFFF => "exception",
        _ => return End::Exited(code),
    };
    End::Crashed(format!("{name}: {code:#010X}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_exception_is_a_crash_with_a_name() {
        for (code, said) in [
            (0xC000_0005_u32, "crashed (access violation: 0xC0000005)"),
            (0xC000_00FD, "crashed (stack overflow: 0xC00000FD)"),
            (0xC000_0409, "crashed (abort, or a buffer overrun: 0xC0000409)"),
            (0xC000_0096, "crashed (exception: 0xC0000096)"),
            (3, "crashed (abort, or exit code 3)"),
        ] {
            assert_eq!(end_on_windows(code.cast_signed()).to_string(), said);
        }
    }

    #[test]
    fn any_other_code_is_an_exit() {
        for code in [0, 1, 65, 70, 255, 9009, -1] {
            assert_eq!(end_on_windows(code), End::Exited(code));
        }
    }
}
