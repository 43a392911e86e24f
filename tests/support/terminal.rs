//! The real program in a real pseudo-terminal, for the tests and the benchmarks.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

const COLUMNS: u16 = 80;
const ROWS: u16 = 24;

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    pub parser: vt100::Parser,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    pub fn start(home: &Path, arguments: &[&str]) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize {
                rows: ROWS,
                cols: COLUMNS,
                ..PtySize::default()
            })
            .unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_percent-sudoku"));
        command.args(arguments);
        command.cwd(home);
        command.env("PERCENT_SUDOKU_HOME", home);
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let (mut screen, (sender, output)) = (
            pair.master.try_clone_reader().unwrap(),
            mpsc::channel::<Vec<u8>>(),
        );
        std::thread::spawn(move || {
            let mut bytes = vec![0; 1 << 16];
            while let Ok(count @ 1..) = screen.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        Self {
            child: pair.slave.spawn_command(command).unwrap(),
            parser: vt100::Parser::new(ROWS.try_into().unwrap(), COLUMNS.try_into().unwrap(), 0),
            keyboard: pair.master.take_writer().unwrap(),
            output,
            _master: pair.master,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// The time-out only turns a hang into a failure.
    pub fn wait_until(&mut self, is_done: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        self.output
            .try_iter()
            .for_each(|bytes| self.parser.process(&bytes));
        let deadline = Instant::now() + Duration::from_secs(60);
        while !is_done(self.parser.screen()) {
            let bytes = self
                .output
                .recv_timeout(deadline.saturating_duration_since(Instant::now()));
            self.parser.process(&bytes.unwrap_or_else(|_| {
                panic!("waited in vain at\n{}", self.parser.screen().contents())
            }));
        }
        self
    }

    pub fn sees(&mut self, wanted: &str) -> &mut Self {
        self.wait_until(|screen| screen.contents().contains(wanted))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
