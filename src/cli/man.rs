//! `man`: the manual page, made from the definitions of the options and the keys.

use std::io::Write;

use clap::{Arg, Command};

use super::destination::Destination;
use super::status::{Failure, Status};
use crate::text::and_list;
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

pub(super) fn run(program: Command) -> Result<Status, Failure> {
    Destination::send(None, |out| out.write_all(page(program).as_bytes())).map(|()| Status::Success)
}

/// An option as the page shows it, and the commands that take it in just that form.
struct Item<'a> {
    name: String,
    text: String,
    commands: Vec<&'a str>,
}

/// A section for each command, and one for the options that several of them have.
fn page(program: Command) -> String {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let (name, version) = (
        escaped(program.get_name()),
        program.get_version().unwrap_or_default(),
    );
    let mut page = format!(
        ".TH {name} 1 \"\" \"{name} {version}\"\n.nh\n.ad l\n.SH NAME\n{name} \\- {}\n",
        about(&program)
    );
    page += &format!(
        ".SH SYNOPSIS\n\\fB{name}\\fR [\\fICOMMAND\\fR] [\\fIINPUT\\fR] [\\fIOPTIONS\\fR]\n"
    );
    page += &format!(
        ".SH DESCRIPTION\nWith no command it plays, and takes the options of play.\n{}",
        examples(&program)
    );

    let items = items(&program);
    let is_shared = |item: &&Item| item.commands.len() > 1;
    for command in program.get_subcommands() {
        page += &format!(
            ".SH \"{}\"\n{}.\n",
            command.get_name().to_uppercase(),
            about(command)
        );
        let taken = items
            .iter()
            .filter(|item| item.commands.contains(&command.get_name()));
        let (shared, own): (Vec<&Item>, Vec<&Item>) = taken.partition(is_shared);
        if !shared.is_empty() {
            page += &format!(
                "Shared options: {}.\n",
                and_list(shared.iter().map(|item| &item.name))
            );
        }
        page.extend(own.iter().map(|item| item.text.as_str()));
        page += &examples(command);
    }
    page += ".SH \"SHARED OPTIONS\"\n";
    for item in items.iter().filter(is_shared) {
        page += &format!("{}.br\nFor {}.\n", item.text, and_list(&item.commands));
    }
    page += ".SH KEYS\n.TP\n1\\-9\nEnter a value\n";
    page.extend(
        usual_keys().map(|(keys, help)| format!(".TP\n{}\n{}\n", escaped(keys), escaped(help))),
    );
    page + FILES
}

fn items(program: &Command) -> Vec<Item<'_>> {
    let mut items: Vec<Item> = Vec::new();
    for command in program.get_subcommands() {
        for option in command
            .get_arguments()
            .filter(|option| !option.is_hide_set() && option.get_id() != "help")
        {
            let text = described(option);
            match items.iter_mut().find(|item| item.text == text) {
                Some(item) => item.commands.push(command.get_name()),
                None => {
                    let name = option
                        .get_long()
                        .map_or_else(|| option.to_string(), |long| format!("--{long}"));
                    items.push(Item {
                        name: escaped(&name),
                        text,
                        commands: vec![command.get_name()],
                    });
                }
            }
        }
    }
    items
}

fn described(option: &Arg) -> String {
    let short = option
        .get_short()
        .map(|letter| format!("-{letter}, "))
        .unwrap_or_default();
    let mut help = option
        .get_long_help()
        .or(option.get_help())
        .map(ToString::to_string)
        .unwrap_or_default();
    if let [default] = option.get_default_values()
        && option.get_action().takes_values()
    {
        help += &format!(" [default: {}]", default.display());
    }
    let mut text = format!(".TP\n\\fB{}\\fR\n", escaped(&format!("{short}{option}")));
    text += &(escaped(&help).replace("\n\n", "\n.br\n") + "\n");
    for value in option
        .get_possible_values()
        .iter()
        .filter(|value| !value.is_hide_set())
    {
        let help = value
            .get_help()
            .map(|help| format!(": {help}"))
            .unwrap_or_default();
        text += &format!(
            ".br\n\\fI{}\\fR{}\n",
            escaped(value.get_name()),
            escaped(&help)
        );
    }
    text
}

fn about(command: &Command) -> String {
    escaped(
        &command
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default(),
    )
}

/// Examples keep their lines, and prose is filled.
fn examples(command: &Command) -> String {
    let text = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    let paragraph = |text: &str| match text.starts_with("Example") {
        true => format!(".PP\n.nf\n{}\n.fi\n", escaped(text)),
        false => format!(".PP\n{}\n", escaped(text)),
    };
    text.split_terminator("\n\n").map(paragraph).collect()
}

/// A line that starts with a dot or an apostrophe would be taken for a request.
fn escaped(text: &str) -> String {
    let line = |line: &str| {
        let shield = if line.starts_with(['.', '\'']) {
            "\\&"
        } else {
            ""
        };
        format!("{shield}{}", line.replace('\\', "\\e").replace('-', "\\-"))
    };
    text.split('\n')
        .map(line)
        .collect::<Vec<String>>()
        .join("\n")
}
