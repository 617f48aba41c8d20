//! The `centralpath` command.

fn main() -> std::process::ExitCode {
    centralpath::run_command()
}
