//! Taking the terminal over, and giving it back however the program ends.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::time::Duration;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    BeginSynchronizedUpdate, EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen,
    disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute, queue, style};
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;

use super::canvas::Overlay;
use super::crash::prepare_for_crashes;
use super::graphics::{Graphics, Painter};
use super::mouse::MouseMode;
use super::questions::{Questions, Topic, USUAL_PATIENCE};
use super::window::Window;

const ESCAPE: u8 = 0x1b;

/// Turns off the reports of every mouse movement (mode 1003), and turns on those of clicks and the
/// wheel (1000) and of drags (1002).
const REPORT_ONLY_CLICKS_AND_DRAGS: &[u8] = b"\x1b[?1003l\x1b[?1000h\x1b[?1002h";

const REPORT_PIXELS: &[u8] = b"\x1b[?1016h";
const STOP_REPORTING_PIXELS: &[u8] = b"\x1b[?1016l";

/// How long after a question the terminal is kept, so that the answer does not go to the shell.
const PATIENCE_BEFORE_LEAVING: Duration = Duration::from_secs(1);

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
    mouse_mode: MouseMode,
    /// `None` while the board is text.
    painter: Option<Painter>,
    questions: Questions,
    /// The window as it was last measured, unless the shell may have had the terminal since.
    window: Option<Window>,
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
            mouse_mode: MouseMode::Off,
            painter: None,
            questions: Questions::default(),
            window: None,
        };
        terminal.take_over()?;
        terminal.window = Some(Window::measure());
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
        let _ = release_mouse(&mut io::stdout());
        self.mouse_mode = MouseMode::Off;
        self.window = None;
        self.clear()
    }

    /// Wipes the screen, and has the next frame drawn whole.
    fn clear(&mut self) -> io::Result<()> {
        self.take_down_pictures()?;
        let size = self.screen.size()?;
        self.screen.resize(size.into())
    }

    fn take_down_pictures(&mut self) -> io::Result<()> {
        match &mut self.painter {
            Some(painter) => io::stdout().write_all(&painter.forget_all()),
            None => Ok(()),
        }
    }

    /// Starts afresh if pictures have been turned on or off, or the font has changed.
    pub(super) fn set_graphics(&mut self, graphics: Option<Graphics>) -> io::Result<()> {
        if self.painter.as_ref().map(Painter::graphics) != graphics {
            self.clear()?;
            self.painter = graphics.map(Painter::new);
        }
        Ok(())
    }

    pub(super) fn questions(&self) -> Questions {
        self.questions.clone()
    }

    /// A terminal may print a question that it does not know, so the screen is wiped after it.
    pub(super) fn ask_and_clear(&mut self, topic: Topic) -> io::Result<()> {
        self.questions.ask(topic)?;
        self.clear()
    }

    /// Asks for the size of a character again, and waits a moment for the answer.
    pub(super) fn ask_for_size(&self) -> io::Result<()> {
        self.questions.ask(Topic::Size)?;
        self.wait_for_answers(USUAL_PATIENCE);
        Ok(())
    }

    /// Returns when every answer has become an event, or `patience` after the last question.
    pub(super) fn wait_for_answers(&self, patience: Duration) {
        self.questions.wait_for_answers(patience);
    }

    /// The window's size, if it or the font may have changed since the last call.
    pub(super) fn changed_window(&mut self) -> Option<Window> {
        let window = Window::measure();
        let previous = self.window.replace(window);
        (previous != Some(window)).then_some(window)
    }

    pub(super) fn set_mouse_mode(&mut self, mode: MouseMode) -> io::Result<()> {
        if self.mouse_mode == mode {
            return Ok(());
        }
        // A terminal that stops reporting pixels forgets the format that it used before, so every
        // mode is set from the start.
        if self.mouse_mode != MouseMode::Off {
            release_mouse(&mut io::stdout())?;
        }
        self.mouse_mode = mode;
        if mode != MouseMode::Off {
            capture_mouse()?;
        }
        if mode == MouseMode::Pixels {
            io::stdout().write_all(REPORT_PIXELS)?;
        }
        Ok(())
    }

    /// Sends the text that has changed, and then the parts of the pictures that have.
    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Buffer) -> Overlay) -> io::Result<()> {
        let mut output = io::stdout();
        if self.painter.is_some() {
            queue!(output, BeginSynchronizedUpdate)?;
        }
        let mut overlay = Overlay::default();
        let frame = self
            .screen
            .draw(|frame| overlay = draw(frame.buffer_mut()))?;
        if let Some(painter) = &mut self.painter {
            output.write_all(&painter.update(overlay.drawings, frame.buffer))?;
            queue!(output, EndSynchronizedUpdate)?;
        }
        if let Some(position) = overlay.cursor {
            queue!(output, cursor::MoveTo(position.x, position.y))?;
        }
        output.flush()
    }

    pub(super) fn copy_to_clipboard(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Gives the terminal to the shell, and returns when the shell lets the program go on.
    pub(super) fn suspend(&mut self, scope: SuspendScope) -> io::Result<()> {
        self.questions.wait_for_answers(PATIENCE_BEFORE_LEAVING);
        self.take_down_pictures()?;
        restore_terminal();
        stop_until_continued(scope)?;
        self.take_over()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.questions.wait_for_answers(PATIENCE_BEFORE_LEAVING);
        let _ = self.take_down_pictures();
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

fn release_mouse(output: &mut impl Write) -> io::Result<()> {
    if cfg!(unix) {
        output.write_all(STOP_REPORTING_PIXELS)?;
    }
    execute!(output, DisableMouseCapture)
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

pub(super) fn restore_terminal() {
    restore_terminal_through(&mut io::stdout());
}

/// Errors are ignored so that every step is tried, since the terminal may be half gone.
pub(super) fn restore_terminal_through(output: &mut impl Write) {
    let _ = release_mouse(output);
    let _ = execute!(output, DisableBracketedPaste);
    let _ = execute!(
        output,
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
