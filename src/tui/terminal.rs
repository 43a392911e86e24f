//! Taking the terminal over, and giving it back however the program ends.

use std::io::{self, Write};
use std::mem::ManuallyDrop;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute, style};
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;

/// Who stops when the game is suspended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// After a signal, which has reached whomever it was meant for.
    Alone,
    /// After Ctrl-Z. A script that started the game has to stop too, or the shell goes on waiting for it.
    WithGroup,
}

pub(super) struct Terminal {
    /// ratatui's own clean-up prints, and so panics, when the terminal is gone.
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<Frames>>>,
    has_mouse: bool,
}

/// Sends a frame at once. crossterm spells even the eight basic colours as indexed ones, which modest terminals lack.
struct Frames(Vec<u8>);

impl Write for Frames {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let (mut frame, mut rest, mut is_in_code): (Vec<u8>, &[u8], bool) =
            (Vec::with_capacity(self.0.len()), &self.0, false);
        while let [first, after @ ..] = rest {
            is_in_code = *first == 0x1b || is_in_code && !first.is_ascii_alphabetic();
            frame.push(*first);
            rest = match (first, after) {
                (
                    b'[' | b';',
                    [
                        ground @ (b'3' | b'4'),
                        b'8',
                        b';',
                        b'5',
                        b';',
                        colour @ b'0'..=b'7',
                        b';' | b'm',
                        ..,
                    ],
                ) if is_in_code => {
                    frame.extend([ground, colour]);
                    &after[6..]
                }
                _ => after,
            };
        }
        self.0.clear();
        io::stdout()
            .write_all(&frame)
            .and_then(|()| io::stdout().flush())
    }
}

/// Every step is tried, since the terminal may be half gone.
fn give_back() {
    let _ = execute!(io::stdout(), DisableMouseCapture);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(
        io::stdout(),
        style::ResetColor,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = disable_raw_mode();
}

impl Terminal {
    pub(super) fn enter() -> io::Result<Self> {
        enable_raw_mode()?;
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            give_back();
            report(panic);
            // A panic in a job would leave the loop running on a terminal that it no longer owns.
            std::process::exit(101);
        }));
        // The theme has already obeyed NO_COLOR, unless the player asked for colours by name.
        style::force_color_output(true);
        let screen = ratatui::Terminal::new(CrosstermBackend::new(Frames(Vec::new())));
        let mut terminal = Self {
            screen: ManuallyDrop::new(screen.inspect_err(|_| give_back())?),
            has_mouse: false,
        };
        terminal.take_over()?;
        Ok(terminal)
    }

    /// Also after a stop, when the shell has had the terminal, so the next frame is drawn whole.
    pub(super) fn take_over(&mut self) -> io::Result<()> {
        disable_raw_mode()?;
        enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        self.has_mouse = false;
        let size = self.screen.size()?;
        self.screen.resize(size.into())
    }

    pub(super) fn draw(
        &mut self,
        wants_mouse: bool,
        draw: impl FnOnce(&mut Buffer),
    ) -> io::Result<()> {
        match (
            std::mem::replace(&mut self.has_mouse, wants_mouse),
            wants_mouse,
        ) {
            (false, true) => {
                execute!(io::stdout(), EnableMouseCapture)?;
                // Only clicks, drags and the wheel: reports of every movement would keep an idle game awake.
                io::stdout().write_all(if cfg!(unix) {
                    b"\x1b[?1003l\x1b[?1000h\x1b[?1002h"
                } else {
                    b""
                })?;
            }
            (true, false) => execute!(io::stdout(), DisableMouseCapture)?,
            _ => {}
        }
        self.screen.draw(|frame| draw(frame.buffer_mut())).map(drop)
    }

    pub(super) fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Returns when the shell lets the program go on.
    pub(super) fn suspend(&mut self, _stop: Stop) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        if _stop == Stop::WithGroup {
            super::events::stop_the_rest_of_the_group();
        }
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        self.take_over()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}
