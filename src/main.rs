//! The `percent-sudoku` program.

fn main() -> std::process::ExitCode {
    percent_sudoku::run()
}
