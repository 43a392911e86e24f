//! `completions`: a script for a shell, made from the definitions of the options.

use std::io::Write;

use super::destination::Destination;
use super::status::{Failure, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  percent-sudoku completions bash > ~/.local/share/bash-completion/completions/percent-sudoku
  percent-sudoku completions fish > ~/.config/fish/completions/percent-sudoku.fish")]
pub(super) struct Args {
    /// The shell to complete for
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &Args, mut program: clap::Command) -> Result<Status, Failure> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(args.shell, &mut program, "percent-sudoku", &mut script);
    // If the program's name has a hyphen, the bash script sets one spelling of each command and
    // looks for another.
    let script =
        String::from_utf8_lossy(&script).replace("percent__subcmd__sudoku", "percent__sudoku");
    Destination::write_whole(None, |out| out.write_all(script.as_bytes()))?;
    Ok(Status::Success)
}
