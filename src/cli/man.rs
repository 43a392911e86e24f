//! `man`: the manual page, made from the definitions of the options and the keys.
//!
//! This writes roff directly, because `clap_mangen` makes a page for each command, repeats the
//! shared options on each, and reflows the examples. These are the requests and escapes in use:
//!
//! | roff | meaning |
//! | --- | --- |
//! | `.TH`, `.SH` | The title of the page; the heading of a section. |
//! | `.PP`, `.br` | A new paragraph; a new line. |
//! | `.TP` | The next line is a term, and the lines after it describe the term. |
//! | `.nf`, `.fi` | Keep lines as they are; fill them again. |
//! | `.nh`, `.ad l` | Do not hyphenate; do not justify. |
//! | `\fB`, `\fI`, `\fR` | Bold, italic and regular type. |

use std::io::Write;

use clap::builder::StyledStr;
use clap::{Arg, Command};

use super::destination::Destination;
use super::status::{Failure, Status};
use crate::text::and_list;
use crate::tui::default_keys;

const FILES_AND_ENVIRONMENT: &str = ".SH FILES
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

pub(super) fn run(program: Command) -> Result<Status, Failure> {
    let page = page(program);
    Destination::write_whole(None, |out| out.write_all(page.as_bytes()))?;
    Ok(Status::Success)
}

fn page(program: Command) -> String {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let options = collect_options(&program);

    let mut page = opening_sections(&program);
    for command in program.get_subcommands() {
        page += &command_section(command, &options);
    }
    page += &shared_options_section(&options);
    page += &keys_section();
    page += FILES_AND_ENVIRONMENT;
    page
}

fn opening_sections(program: &Command) -> String {
    let name = escape(program.get_name());
    let version = program.get_version().unwrap_or_default();

    let mut roff = format!(".TH {name} 1 \"\" \"{name} {version}\"\n.nh\n.ad l\n");
    roff += &format!(".SH NAME\n{name} \\- {}\n", about(program));
    roff += &format!(
        ".SH SYNOPSIS\n\\fB{name}\\fR [\\fICOMMAND\\fR] [\\fIINPUT\\fR] [\\fIOPTIONS\\fR]\n"
    );
    roff += ".SH DESCRIPTION\nWith no command it plays, and takes the options of play.\n";
    roff += &notes_and_examples(program);
    roff
}

/// Describes the options that only this command has, and names the others.
fn command_section(command: &Command, options: &[OptionEntry]) -> String {
    let name = command.get_name();
    let (shared, own): (Vec<&OptionEntry>, Vec<&OptionEntry>) = options
        .iter()
        .filter(|option| option.commands.contains(&name))
        .partition(|option| option.is_shared());

    let mut roff = format!(".SH \"{}\"\n{}.\n", name.to_uppercase(), about(command));
    if !shared.is_empty() {
        let names = and_list(shared.iter().map(|option| &option.name));
        roff += &format!("Shared options: {names}.\n");
    }
    for option in own {
        roff += &option.description;
    }
    roff += &notes_and_examples(command);
    roff
}

fn shared_options_section(options: &[OptionEntry]) -> String {
    let mut roff = ".SH \"SHARED OPTIONS\"\n".to_owned();
    for option in options {
        if option.is_shared() {
            roff += &option.description;
            roff += &format!(".br\nFor {}.\n", and_list(&option.commands));
        }
    }
    roff
}

fn keys_section() -> String {
    let mut roff = ".SH KEYS\n.TP\n1\\-9\nEnter a value\n".to_owned();
    for (keys, help) in default_keys() {
        roff += &format!(".TP\n{}\n{}\n", escape(keys), escape(help));
    }
    roff
}

/// An option as the page shows it, and the commands in which it has exactly that description.
struct OptionEntry<'a> {
    name: String,
    description: String,
    commands: Vec<&'a str>,
}

impl OptionEntry<'_> {
    fn is_shared(&self) -> bool {
        self.commands.len() > 1
    }
}

/// The options of all commands, each once, in the order in which they first appear.
fn collect_options(program: &Command) -> Vec<OptionEntry<'_>> {
    let mut entries: Vec<OptionEntry> = Vec::new();
    for command in program.get_subcommands() {
        for option in command.get_arguments() {
            if option.is_hide_set() || option.get_id() == "help" {
                continue;
            }
            let description = describe_option(option);
            match entries
                .iter_mut()
                .find(|entry| entry.description == description)
            {
                Some(entry) => entry.commands.push(command.get_name()),
                None => entries.push(OptionEntry {
                    name: option_name(option),
                    description,
                    commands: vec![command.get_name()],
                }),
            }
        }
    }
    entries
}

/// A name such as `--rules`, or `[INPUT]` for a positional argument.
fn option_name(option: &Arg) -> String {
    match option.get_long() {
        Some(long) => escape(&format!("--{long}")),
        None => escape(&option.to_string()),
    }
}

fn describe_option(option: &Arg) -> String {
    let term = match option.get_short() {
        Some(letter) => format!("-{letter}, {option}"),
        None => option.to_string(),
    };
    let help = escape(&help_with_default(option)).replace("\n\n", "\n.br\n");

    let mut roff = format!(".TP\n\\fB{}\\fR\n{help}\n", escape(&term));
    for value in option.get_possible_values() {
        if value.is_hide_set() {
            continue;
        }
        roff += &format!(".br\n\\fI{}\\fR", escape(value.get_name()));
        if let Some(help) = value.get_help() {
            roff += &escape(&format!(": {help}"));
        }
        roff += "\n";
    }
    roff
}

fn help_with_default(option: &Arg) -> String {
    let mut help = plain_text(option.get_long_help().or(option.get_help()));
    if let [default] = option.get_default_values()
        && option.get_action().takes_values()
    {
        help += &format!(" [default: {}]", default.display());
    }
    help
}

fn about(command: &Command) -> String {
    escape(&plain_text(command.get_about()))
}

/// The text that ends a command's help. Examples keep their lines, and prose is filled.
fn notes_and_examples(command: &Command) -> String {
    let mut roff = String::new();
    for paragraph in plain_text(command.get_after_help()).split_terminator("\n\n") {
        if paragraph.starts_with("Example") {
            roff += &format!(".PP\n.nf\n{}\n.fi\n", escape(paragraph));
        } else {
            roff += &format!(".PP\n{}\n", escape(paragraph));
        }
    }
    roff
}

fn plain_text(text: Option<&StyledStr>) -> String {
    text.map(StyledStr::to_string).unwrap_or_default()
}

/// Makes roff print `text` as it is.
fn escape(text: &str) -> String {
    let lines: Vec<String> = text.split('\n').map(escape_line).collect();
    lines.join("\n")
}

fn escape_line(line: &str) -> String {
    let escaped = line.replace('\\', "\\e").replace('-', "\\-");
    // A line that starts with a dot or an apostrophe would be a request, so a zero-width character
    // goes first.
    if line.starts_with(['.', '\'']) {
        format!("\\&{escaped}")
    } else {
        escaped
    }
}
