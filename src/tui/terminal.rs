//! Taking the terminal over, and giving it back however the program ends.

use std::io::{self, BufWriter, Stdout, Write};
use std::mem::ManuallyDrop;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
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
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    has_mouse: bool,
}

/// Every step is tried, since the terminal may be half gone.
fn give_back() {
    let _ = execute!(io::stdout(), DisableMouseCapture);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), style::ResetColor, LeaveAlternateScreen, cursor::Show);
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
        let screen = ratatui::Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())));
        let mut terminal = Self { screen: ManuallyDrop::new(screen.inspect_err(|_| give_back())?), has_mouse: false };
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

    pub(super) fn draw(&mut self, wants_mouse: bool, draw: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        match (std::mem::replace(&mut self.has_mouse, wants_mouse), wants_mouse) {
            (false, true) => {
                execute!(io::stdout(), EnableMouseCapture)?;
                // Only clicks and the wheel: reports of every movement would keep an idle game awake.
                io::stdout().write_all(if cfg!(unix) { b"\x1b[?1003l\x1b[?1002l\x1b[?1000h" } else { b"" })?;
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
    pub(super) fn suspend(&mut self, _stop: Stop) -> io::Result<()> { give_back();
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
