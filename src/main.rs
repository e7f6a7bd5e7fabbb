//! The `gravlex` command.

fn main() -> std::process::ExitCode {
    gravlex::cli_main()
}
