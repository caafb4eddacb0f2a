//! The `fairline` command.

fn main() -> std::process::ExitCode {
    fairline::__main()
}
