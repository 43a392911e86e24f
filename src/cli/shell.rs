//! `completions` and `man`, both made from the definitions of the options.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::Cli;
use super::destination::Destination;
use super::status::{Failure, Status};
use crate::tui::usual_keys;

const FILES: &str = ".SH FILES
.TP
~/.local/share/percent\\-sudoku
Saved and finished games.
.TP
~/.config/percent\\-sudoku
settings.toml, and themes of your own in themes/.
.SH ENVIRONMENT
.TP
PERCENT_SUDOKU_HOME
One folder for all of these files.
.TP
NO_COLOR
Draw with patterns instead of colours.
";

#[derive(clap::Args)]
#[command(after_help = "Examples:
  percent-sudoku completions bash > ~/.local/share/bash-completion/completions/percent-sudoku
  percent-sudoku completions fish > ~/.config/fish/completions/percent-sudoku.fish")]
pub(super) struct CompletionArgs {
    /// The shell to complete for
    shell: clap_complete::Shell,
}

pub(super) fn completions(args: &CompletionArgs) -> Result<Status, Failure> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "percent-sudoku", &mut script);
    // For a name with a hyphen, the bash script sets one spelling of each command and then looks for another.
    let script = String::from_utf8_lossy(&script).replace("percent__subcmd__sudoku", "percent__sudoku");
    Destination::send(None, |out| out.write_all(script.as_bytes())).map(|()| Status::Success)
}

pub(super) fn man() -> Result<Status, Failure> {
    Destination::send(None, |out| out.write_all(page()?.as_bytes())).map(|()| Status::Success)
}

/// One page, with a section for each command.
fn page() -> io::Result<String> {
    let section = |render: &dyn Fn(&mut dyn Write) -> io::Result<()>| -> io::Result<String> {
        let mut text: Vec<u8> = Vec::new();
        render(&mut text)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    };
    let examples = |command: &clap::Command| {
        let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        format!(".PP\n.nf\n{}\n.fi\n", text.replace('-', "\\-"))
    };
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let whole = Man::new(command.clone());
    let mut page = section(&|out| {
        whole.render_title(out)?;
        whole.render_name_section(out)?;
        whole.render_synopsis_section(out)?;
        whole.render_description_section(out)
    })?;
    page += &examples(&command);
    for sub in command.get_subcommands() {
        let about = sub.get_about().map(ToString::to_string).unwrap_or_default();
        let options = section(&|out| Man::new(sub.clone()).render_options_section(out))?.replace(".SH ", ".SS ");
        page += &format!(".SH \"{}\"\n{about}.\n{}{options}", sub.get_name().to_uppercase(), examples(sub));
    }
    page += ".SH KEYS\n.TP\n1\\-9\nEnter a value\n";
    page.extend(usual_keys().map(|(keys, help)| format!(".TP\n{keys}\n{help}\n")));
    Ok(page + FILES)
}
