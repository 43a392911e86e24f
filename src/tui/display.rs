//! What the terminal can show, as far as its environment tells.

use crate::store::Depth;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Display {
    pub(super) depth: Depth,
    pub(super) has_unicode: bool,
    pub(super) wants_no_colour: bool,
    pub(super) is_light: bool,
}

impl Display {
    pub(super) fn of_environment() -> Self {
        Self::of(|name| std::env::var(name).unwrap_or_default())
    }

    fn of(variable: impl Fn(&str) -> String) -> Self {
        let term = variable("TERM");
        // GNU screen passes on the COLORTERM of the terminal outside it, but has no RGB itself.
        let is_in_screen = !variable("STY").is_empty()
            || term.starts_with("screen") && variable("TMUX").is_empty();
        let says_true = ["truecolor", "24bit"].contains(&variable("COLORTERM").as_str())
            || term.ends_with("-direct")
            || cfg!(windows);
        let has_few = ["linux", "ansi", "screen", "tmux", "rxvt", "cygwin"]
            .contains(&term.as_str())
            || ["-color", "-8color", "-16color"]
                .iter()
                .any(|end| term.ends_with(end));
        let depth = if term == "dumb"
            || term.starts_with("vt")
            || term.ends_with("-mono")
            || term.ends_with("-m")
        {
            Depth::None
        } else if says_true && !is_in_screen {
            Depth::True
        } else if has_few {
            Depth::Eight
        } else {
            Depth::Indexed
        };
        // With no locale at all, as in many containers, the terminal is most likely a modern one.
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .map(&variable)
            .into_iter()
            .find(|locale| !locale.is_empty());
        Self {
            depth,
            has_unicode: locale.is_none_or(|locale| {
                locale
                    .to_ascii_lowercase()
                    .replace('-', "")
                    .contains("utf8")
            }),
            wants_no_colour: !variable("NO_COLOR").is_empty(),
            is_light: matches!(variable("COLORFGBG").rsplit(';').next(), Some("7" | "15")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_modest_terminal_is_not_sent_more_than_it_shows() {
        for (variables, depth, has_unicode) in [
            (
                "TERM=xterm-256color COLORTERM=truecolor LANG=en_GB.UTF-8",
                Depth::True,
                true,
            ),
            (
                "TERM=screen.xterm-256color COLORTERM=truecolor STY=1.pts",
                Depth::Indexed,
                true,
            ),
            ("TERM=screen COLORTERM=truecolor", Depth::Eight, true),
            ("TERM=xterm-color LC_ALL=C LANG=C.utf8", Depth::Eight, false),
            ("TERM=xterm-mono", Depth::None, true),
        ] {
            let variable = |name: &str| {
                variables
                    .split(' ')
                    .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
                    .unwrap_or("")
                    .to_owned()
            };
            assert_eq!(
                (
                    Display::of(variable).depth,
                    Display::of(variable).has_unicode
                ),
                (depth, has_unicode),
                "{variables}"
            );
        }
    }
}
