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

use super::crash::prepare_for_crashes;

const ESCAPE: u8 = 0x1b;

/// Turns off the reports of every mouse movement (mode 1003), and turns on those of clicks and the
/// wheel (1000) and of drags (1002).
const REPORT_ONLY_CLICKS_AND_DRAGS: &[u8] = b"\x1b[?1003l\x1b[?1000h\x1b[?1002h";

/// Which processes stop when the game is suspended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SuspendScope {
    /// Only the game stops after a signal, since the signal has reached every process that it was
    /// meant for.
    Process,
    /// The whole group stops after Ctrl-Z. Otherwise the shell would go on waiting for a script
    /// that started the game.
    ProcessGroup,
}

pub(super) struct Terminal {
    /// The screen is never dropped, because ratatui's own clean-up prints, and so panics, when the
    /// terminal is gone.
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<FrameWriter>>>,
    is_mouse_captured: bool,
}

impl Terminal {
    /// Takes the terminal over. It is restored when the result is dropped, or when the program
    /// crashes.
    pub(super) fn enter() -> io::Result<Self> {
        prepare_for_crashes()?;
        enable_raw_mode()?;
        // The theme has already obeyed NO_COLOR, unless the player asked for colours by name.
        style::force_color_output(true);
        let backend = CrosstermBackend::new(FrameWriter::default());
        let screen = match ratatui::Terminal::new(backend) {
            Ok(screen) => screen,
            Err(error) => {
                restore_terminal();
                return Err(error);
            }
        };
        let mut terminal = Self {
            screen: ManuallyDrop::new(screen),
            is_mouse_captured: false,
        };
        terminal.take_over()?;
        Ok(terminal)
    }

    /// Sets all the terminal's modes and has the next frame drawn whole, since the shell may have
    /// had the terminal.
    pub(super) fn take_over(&mut self) -> io::Result<()> {
        // crossterm does nothing if it believes that raw mode is on already.
        disable_raw_mode()?;
        enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        // The next frame turns the mouse on again if it is wanted.
        let _ = execute!(io::stdout(), DisableMouseCapture);
        self.is_mouse_captured = false;
        let size = self.screen.size()?;
        self.screen.resize(size.into())
    }

    pub(super) fn set_mouse_capture(&mut self, is_wanted: bool) -> io::Result<()> {
        if self.is_mouse_captured == is_wanted {
            return Ok(());
        }
        self.is_mouse_captured = is_wanted;
        if is_wanted {
            capture_mouse()
        } else {
            execute!(io::stdout(), DisableMouseCapture)
        }
    }

    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        self.screen.draw(|frame| draw(frame.buffer_mut()))?;
        Ok(())
    }

    pub(super) fn copy_to_clipboard(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Gives the terminal to the shell, and returns when the shell lets the program go on.
    pub(super) fn suspend(&mut self, scope: SuspendScope) -> io::Result<()> {
        restore_terminal();
        stop_until_continued(scope)?;
        self.take_over()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore_terminal();
    }
}

fn capture_mouse() -> io::Result<()> {
    execute!(io::stdout(), EnableMouseCapture)?;
    // Reports of every movement would keep an idle game awake.
    if cfg!(unix) {
        io::stdout().write_all(REPORT_ONLY_CLICKS_AND_DRAGS)?;
    }
    Ok(())
}

#[cfg(unix)]
fn stop_until_continued(scope: SuspendScope) -> io::Result<()> {
    if scope == SuspendScope::ProcessGroup {
        super::events::stop_the_rest_of_the_group();
    }
    signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)
}

#[cfg(not(unix))]
fn stop_until_continued(_scope: SuspendScope) -> io::Result<()> {
    Ok(())
}

/// Errors are ignored so that every step is tried, since the terminal may be half gone.
pub(super) fn restore_terminal() {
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

/// Collects the bytes of a frame, and sends them to the terminal all at once.
#[derive(Default)]
struct FrameWriter {
    pending: Vec<u8>,
}

impl Write for FrameWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = shorten_basic_colours(&self.pending);
        self.pending.clear();
        io::stdout().write_all(&frame)?;
        io::stdout().flush()
    }
}

/// crossterm writes even the eight basic colours as indexed colours, which simple terminals lack.
/// This rewrites them within escape sequences: the foreground `38;5;N` becomes `3N`, and the
/// background `48;5;N` becomes `4N`.
fn shorten_basic_colours(frame: &[u8]) -> Vec<u8> {
    let mut output: Vec<u8> = Vec::with_capacity(frame.len());
    let mut is_in_sequence = false;
    let mut index: usize = 0;
    while let Some(&byte) = frame.get(index) {
        output.push(byte);
        index += 1;
        if byte == ESCAPE {
            is_in_sequence = true;
        } else if byte.is_ascii_alphabetic() {
            is_in_sequence = false;
        }

        let parameter_follows = is_in_sequence && matches!(byte, b'[' | b';');
        if parameter_follows && let Some(short_form) = basic_colour_at(&frame[index..]) {
            output.extend(short_form);
            index += "38;5;N".len();
        }
    }
    output
}

/// The short form of the basic colour that `parameters` begin with, if they begin with one.
fn basic_colour_at(parameters: &[u8]) -> Option<[u8; 2]> {
    let &[layer, b'8', b';', b'5', b';', colour, end, ..] = parameters else {
        return None;
    };
    match (layer, colour, end) {
        (b'3' | b'4', b'0'..=b'7', b';' | b'm') => Some([layer, colour]),
        _ => None,
    }
}
