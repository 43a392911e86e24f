//! The real program in a real pseudo-terminal, for the tests and the benchmarks.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

const SCROLLBACK_LINES: usize = 0;
const READ_BUFFER_BYTES: usize = 1 << 16;
/// No wait should come near this. It only turns a hang into a failure.
const TIMEOUT: Duration = Duration::from_secs(60);

/// The last of the questions that the game asks at its start, and a text terminal's answer.
const ATTRIBUTES_QUESTION: &[u8] = b"\x1b[c";
const TEXT_TERMINAL: &str = "\x1b[?62;22c";

/// While the board is a picture, this ends each frame.
const END_OF_FRAME: &[u8] = b"\x1b[?2026l";

#[derive(Clone, Copy)]
pub struct Window {
    pub columns: u16,
    pub rows: u16,
}

impl Window {
    pub const USUAL: Self = Self {
        columns: 80,
        rows: 24,
    };
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    /// Turns the program's output into the screen that a player would see.
    emulator: vt100::Parser,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    /// What the terminal sends when the game has asked its questions.
    answers: String,
    /// Keeps the pseudo-terminal open.
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    /// Starts the program with `home` as its working folder and as the home of its saves and
    /// settings.
    pub fn start(home: &Path, arguments: &[&str]) -> Self {
        Self::start_answering(home, arguments, TEXT_TERMINAL)
    }

    /// Starts the program in a terminal that says `answers` about itself.
    pub fn start_answering(home: &Path, arguments: &[&str], answers: &str) -> Self {
        let mut terminal = Self::start_in(Window::USUAL, home, arguments);
        terminal.answers = answers.to_owned();
        terminal
    }

    pub fn start_in(window: Window, home: &Path, arguments: &[&str]) -> Self {
        let size = PtySize {
            rows: window.rows,
            cols: window.columns,
            ..PtySize::default()
        };
        let pty = native_pty_system().openpty(size).unwrap();
        let output = read_in_background(pty.master.try_clone_reader().unwrap());

        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_percent-sudoku"));
        command.args(arguments);
        command.cwd(home);
        command.env("PERCENT_SUDOKU_HOME", home);
        command.env("TERM", "xterm-256color");
        for name in ["NO_COLOR", "COLORFGBG", "TMUX", "STY", "ZELLIJ"] {
            command.env_remove(name);
        }

        Self {
            child: pty.slave.spawn_command(command).unwrap(),
            emulator: vt100::Parser::new(
                window.rows.try_into().unwrap(),
                window.columns.try_into().unwrap(),
                SCROLLBACK_LINES,
            ),
            keyboard: pty.master.take_writer().unwrap(),
            output,
            answers: TEXT_TERMINAL.to_owned(),
            _master: pty.master,
        }
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// The screen as it was at the end of the last wait.
    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Takes in all the output that has arrived, and then waits for more until the screen satisfies
    /// `is_done`.
    pub fn wait_until(&mut self, is_done: impl Fn(&vt100::Screen) -> bool) {
        while let Ok(bytes) = self.output.try_recv() {
            self.take_in(&bytes);
        }
        let deadline = Instant::now() + TIMEOUT;
        while !is_done(self.screen()) {
            let time_left = deadline.saturating_duration_since(Instant::now());
            let Ok(bytes) = self.output.recv_timeout(time_left) else {
                panic!("waited in vain at\n{}", self.screen().contents());
            };
            self.take_in(&bytes);
        }
    }

    /// The bytes from now to the end of a frame with a picture. They do not reach the screen.
    pub fn take_picture_frame(&mut self) -> Vec<u8> {
        let mut frame: Vec<u8> = Vec::new();
        loop {
            let searched = frame.len().saturating_sub(END_OF_FRAME.len());
            frame.extend(self.output.recv_timeout(TIMEOUT).unwrap());
            if memchr::memmem::find(&frame[searched..], END_OF_FRAME).is_some() {
                return frame;
            }
        }
    }

    fn take_in(&mut self, bytes: &[u8]) {
        self.emulator.process(bytes);
        if memchr::memmem::find(bytes, ATTRIBUTES_QUESTION).is_some() {
            self.keyboard.write_all(self.answers.as_bytes()).unwrap();
        }
    }

    pub fn wait_for_text(&mut self, text: &str) {
        self.wait_until(|screen| screen.contents().contains(text));
    }

    pub fn wait_for_exit(&mut self) -> ExitStatus {
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let is_running = matches!(self.child.try_wait(), Ok(None));
        if is_running {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

/// Reading blocks, so a thread does it and passes the bytes on through a channel, which can time
/// out.
fn read_in_background(mut reader: Box<dyn Read + Send>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut buffer = vec![0; READ_BUFFER_BYTES];
        while let Ok(count) = reader.read(&mut buffer) {
            if count == 0 || sender.send(buffer[..count].to_vec()).is_err() {
                break;
            }
        }
    });
    receiver
}
