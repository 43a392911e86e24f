//! What the terminal can show, as far as its environment variables and its answers tell.

use std::time::Duration;

use super::answers::Answer;
use super::graphics::{CharacterSize, Graphics, Protocol};
use super::questions::{LONG_PATIENCE, Topic, USUAL_PATIENCE};
use super::window::Measurements;
use crate::scene::Colour;
use crate::store::{Depth, GraphicsChoice};

/// The values of `TERM`, and the endings of others, that mean eight or sixteen colours.
const TERMS_WITH_FEW_COLOURS: [&str; 6] = ["linux", "ansi", "screen", "tmux", "rxvt", "cygwin"];
const ENDINGS_FOR_FEW_COLOURS: [&str; 3] = ["-color", "-8color", "-16color"];

/// Parts of the values of `TERM` that only terminals with pictures use.
const TERMS_WITH_PICTURES: [&str; 5] = ["kitty", "ghostty", "foot", "wezterm", "mlterm"];

/// tmux, GNU screen and Zellij each set one of these.
const MULTIPLEXER_VARIABLES: [&str; 3] = ["TMUX", "STY", "ZELLIJ"];

/// What is assumed of a terminal that does not tell.
const USUAL_CHARACTER: CharacterSize = CharacterSize {
    width: 10,
    height: 20,
};
const USUAL_SIXEL_COLOURS: usize = 256;

/// Looks up an environment variable. One that is not set is empty.
type Environment<'a> = &'a dyn Fn(&str) -> String;

/// What kind of program is at the other end, which decides what it is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum TerminalKind {
    #[default]
    Emulator,
    /// The answers of tmux and its like say nothing sure about pictures in the terminal outside.
    Multiplexer,
    /// A console or an old terminal, which may choke on a question.
    Simple,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Display {
    pub(super) kind: TerminalKind,
    pub(super) depth: Depth,
    pub(super) has_unicode: bool,
    pub(super) wants_no_colour: bool,
    /// Whether the terminal's own background is light.
    pub(super) is_light: bool,
    /// The terminal's own background, as it has reported it.
    pub(super) background: Option<[u8; 3]>,
    /// Whether `TERM` names a terminal that is known to show pictures.
    pub(super) is_known_for_pictures: bool,
    pub(super) has_kitty: bool,
    pub(super) has_sixel: bool,
    pub(super) sixel_colours: Option<usize>,
    pub(super) has_pixel_mouse: bool,
    pub(super) measurements: Measurements,
}

impl Display {
    pub(super) fn from_environment() -> Self {
        Self::detect(&|name| std::env::var(name).unwrap_or_default())
    }

    /// The terminal's own background, or a guess if it has not reported one.
    pub(super) fn likely_background(&self) -> Colour {
        match self.background {
            Some(rgb) => Colour::opaque(rgb),
            None if self.is_light => Colour::WHITE,
            None => Colour::BLACK,
        }
    }

    fn detect(variable: Environment) -> Self {
        Self {
            kind: terminal_kind(variable),
            depth: colour_depth(variable),
            has_unicode: has_unicode(variable),
            wants_no_colour: !variable("NO_COLOR").is_empty(),
            is_light: has_light_background(variable),
            is_known_for_pictures: is_known_for_pictures(variable),
            ..Self::default()
        }
    }

    /// What the terminal is asked at the start. Answers can be read only on Unix.
    pub(super) fn first_topic(&self) -> Option<Topic> {
        match self.kind {
            _ if !cfg!(unix) => None,
            TerminalKind::Emulator => Some(Topic::Everything),
            TerminalKind::Multiplexer => Some(Topic::Background),
            TerminalKind::Simple => None,
        }
    }

    /// How long the first frame waits for the terminal's answers.
    pub(super) fn patience(&self) -> Duration {
        if self.is_known_for_pictures {
            LONG_PATIENCE
        } else {
            USUAL_PATIENCE
        }
    }

    pub(super) fn learn(&mut self, answer: Answer) {
        match answer {
            Answer::Background(colour) => {
                self.background = Some(colour);
                self.is_light = Colour::opaque(colour).is_light();
            }
            _ if self.kind != TerminalKind::Emulator => {}
            Answer::Kitty => self.has_kitty = true,
            Answer::Attributes { has_sixel } => self.has_sixel = has_sixel,
            Answer::SixelColours(count) => self.sixel_colours = Some(count),
            Answer::PixelMouse => self.has_pixel_mouse = true,
            Answer::CharacterSize(size) => self.measurements.report_character(size),
            Answer::TextArea(size) => self.measurements.report_area(size),
        }
    }

    /// Whether the terminal has said that it has either protocol for pictures.
    pub(super) fn shows_pictures(&self) -> bool {
        self.has_kitty || self.has_sixel
    }

    /// How pictures are sent under this choice, if at all. A protocol that is chosen by name is
    /// used whatever the terminal has said.
    pub(super) fn graphics(&self, choice: GraphicsChoice) -> Option<Graphics> {
        let character = self.measurements.character();
        let sixel = Protocol::Sixel {
            colours: self.sixel_colours.unwrap_or(USUAL_SIXEL_COLOURS),
        };
        let protocol = match choice {
            GraphicsChoice::Kitty => Protocol::Kitty,
            GraphicsChoice::Sixel => sixel,
            GraphicsChoice::Auto if self.wants_no_colour || character.is_none() => {
                return None;
            }
            GraphicsChoice::Auto if self.has_kitty => Protocol::Kitty,
            GraphicsChoice::Auto if self.has_sixel => sixel,
            GraphicsChoice::Auto | GraphicsChoice::Off => return None,
        };
        Some(Graphics {
            protocol,
            character: character.unwrap_or(USUAL_CHARACTER),
        })
    }
}

fn terminal_kind(variable: Environment) -> TerminalKind {
    let term = variable("TERM");
    let is_in_multiplexer = term.starts_with("screen")
        || term.starts_with("tmux")
        || MULTIPLEXER_VARIABLES
            .iter()
            .any(|name| !variable(name).is_empty());
    if term == "dumb" || term.starts_with("linux") || term.starts_with("vt") {
        TerminalKind::Simple
    } else if is_in_multiplexer {
        TerminalKind::Multiplexer
    } else {
        TerminalKind::Emulator
    }
}

fn is_known_for_pictures(variable: Environment) -> bool {
    let term = variable("TERM");
    TERMS_WITH_PICTURES.iter().any(|name| term.contains(name))
}

fn colour_depth(variable: Environment) -> Depth {
    let term = variable("TERM");
    let has_no_colours =
        term == "dumb" || term.starts_with("vt") || term.ends_with("-mono") || term.ends_with("-m");
    let claims_true_colour = matches!(variable("COLORTERM").as_str(), "truecolor" | "24bit")
        || term.ends_with("-direct")
        || cfg!(windows);
    // GNU screen passes on the COLORTERM of the terminal outside it, but has no true colour itself.
    let is_in_gnu_screen =
        !variable("STY").is_empty() || (term.starts_with("screen") && variable("TMUX").is_empty());
    let has_few_colours = TERMS_WITH_FEW_COLOURS.contains(&term.as_str())
        || ENDINGS_FOR_FEW_COLOURS
            .iter()
            .any(|ending| term.ends_with(ending));

    if has_no_colours {
        Depth::None
    } else if claims_true_colour && !is_in_gnu_screen {
        Depth::True
    } else if has_few_colours {
        Depth::Eight
    } else {
        Depth::Indexed
    }
}

fn has_unicode(variable: Environment) -> bool {
    for name in ["LC_ALL", "LC_CTYPE", "LANG"] {
        let locale = variable(name).to_ascii_lowercase();
        if !locale.is_empty() {
            return locale.replace('-', "").contains("utf8");
        }
    }
    // With no locale at all, as in many containers, the terminal is most likely a modern one.
    true
}

/// `COLORFGBG` ends in the number of the background's colour, and 7 and 15 are the two whites.
fn has_light_background(variable: Environment) -> bool {
    let colours = variable("COLORFGBG");
    matches!(colours.rsplit(';').next(), Some("7" | "15"))
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// `assignments` is a list such as `TERM=xterm LANG=C`.
    fn display_with(assignments: &str) -> Display {
        let variables: HashMap<&str, &str> = assignments
            .split(' ')
            .filter_map(|assignment| assignment.split_once('='))
            .collect();
        Display::detect(&|name| variables.get(name).copied().unwrap_or("").to_owned())
    }

    const CHARACTER: Answer = Answer::CharacterSize(USUAL_CHARACTER);
    const SIXEL: Answer = Answer::Attributes { has_sixel: true };

    fn protocol(assignments: &str, answers: &[Answer], choice: GraphicsChoice) -> Option<Protocol> {
        let mut display = display_with(assignments);
        for &answer in answers {
            display.learn(answer);
        }
        Some(display.graphics(choice)?.protocol)
    }

    #[test]
    fn pictures_need_a_protocol_and_a_size_unless_they_are_asked_for() {
        let auto = |answers: &[Answer]| protocol("TERM=xterm", answers, GraphicsChoice::Auto);
        assert_eq!(auto(&[CHARACTER]), None);
        assert_eq!(auto(&[SIXEL]), None);
        let sixel = auto(&[CHARACTER, Answer::SixelColours(16), SIXEL]);
        assert_eq!(sixel, Some(Protocol::Sixel { colours: 16 }));

        let all = [Answer::Kitty, CHARACTER, SIXEL];
        assert_eq!(auto(&all), Some(Protocol::Kitty));
        assert_eq!(protocol("TERM=xterm", &all, GraphicsChoice::Off), None);
        for plain in [
            "NO_COLOR=1",
            "TMUX=1",
            "STY=1",
            "TERM=tmux-256color",
            "TERM=linux",
        ] {
            assert_eq!(protocol(plain, &all, GraphicsChoice::Auto), None, "{plain}");
            let named = protocol(plain, &[], GraphicsChoice::Kitty);
            assert_eq!(named, Some(Protocol::Kitty), "{plain}");
        }
    }

    #[test]
    fn the_reported_background_outranks_the_variable() {
        let mut display = display_with("COLORFGBG=0;15 TMUX=1");
        assert!(display.is_light);
        display.learn(Answer::Background([0, 43, 54]));
        assert!(!display.is_light);
        display.learn(Answer::Background([253, 246, 227]));
        assert!(display.is_light);
    }

    #[test]
    fn a_modest_terminal_is_not_sent_more_than_it_shows() {
        let modern = display_with("TERM=xterm-256color COLORTERM=truecolor LANG=en_GB.UTF-8");
        assert_eq!(modern.depth, Depth::True);
        assert!(modern.has_unicode);

        let screen = display_with("TERM=screen.xterm-256color COLORTERM=truecolor STY=1.pts");
        assert_eq!(screen.depth, Depth::Indexed);
        assert!(screen.has_unicode);

        let old_screen = display_with("TERM=screen COLORTERM=truecolor");
        assert_eq!(old_screen.depth, Depth::Eight);
        assert!(old_screen.has_unicode);

        let ascii = display_with("TERM=xterm-color LC_ALL=C LANG=C.utf8");
        assert_eq!(ascii.depth, Depth::Eight);
        assert!(!ascii.has_unicode);

        let monochrome = display_with("TERM=xterm-mono");
        assert_eq!(monochrome.depth, Depth::None);
        assert!(monochrome.has_unicode);
    }
}
