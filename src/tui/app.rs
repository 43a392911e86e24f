//! The board's screen, a stack of screens above it, and the routing of events between them.

use std::mem;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event as TerminalEvent, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use ratatui::buffer::Buffer;

use super::canvas::{Canvas, Overlay, PictureSupport, Targets, centred, wrap};
use super::context::{Context, LoopRequest};
use super::events::Event;
use super::graphics::Graphics;
use super::input::{Input, Key, KeyCode};
use super::keymap::Action;
use super::mouse::{self, MouseMode};
use super::opening::Opening;
use super::screens::{Generating, JobFailure, Next, Play, Screen, default_game};
use super::session::Session;
use super::terminal::SuspendScope;
use super::theme::Role;
use super::window::Window;
use crate::game::Game;
use crate::puzzle::Cell;
use crate::store::{Switch, flush_writes};

const MIN_WIDTH: u16 = 34;
const MIN_HEIGHT: u16 = 12;

pub(super) struct App {
    context: Context,
    /// The board's screen, which is always at the bottom.
    play: Play,
    /// The screens that are open above the board. The last is on top.
    screens: Vec<Box<dyn Screen>>,
    /// Games that were left while saving failed. They are kept until saving works again.
    unsaved: Vec<Session>,
    /// What can be clicked in the last frame.
    targets: Targets,
    /// How the terminal has been told to report the mouse.
    mouse_mode: MouseMode,
    /// The cell that was last clicked or dragged over.
    cell_under_mouse: Option<Cell>,
    /// Whether the terminal was too small for the last frame.
    is_too_small: bool,
}

impl App {
    pub(super) fn new(mut context: Context, opening: Opening) -> Self {
        let mut screens: Vec<Box<dyn Screen>> = Vec::new();
        let session = match opening {
            Opening::Puzzle {
                reading,
                puzzle_file,
            } => {
                if puzzle_file.is_some() {
                    let open_key = context.keymap.key_name(Action::Open);
                    let notice =
                        format!("The file has more puzzles. Press {open_key} to list them.");
                    context.notices.push(notice);
                }
                context.puzzle_file = puzzle_file;
                context.open(reading)
            }
            Opening::New(order) => {
                // Generating can be cancelled, so it needs a game behind it. That game is saved
                // only once shown.
                let session = context.begin(default_game());
                screens.push(Box::new(Generating::new(order, &context)));
                session
            }
            Opening::Resume => match context.store.resume_last(&mut context.notices) {
                Some(saved) => context.resume_game(saved),
                None => context.begin(default_game()),
            },
        };
        Self {
            context,
            play: Play::new(session),
            screens,
            unsaved: Vec::new(),
            targets: Targets::default(),
            mouse_mode: MouseMode::Off,
            cell_under_mouse: None,
            is_too_small: false,
        }
    }

    fn top_screen(&self) -> &dyn Screen {
        match self.screens.last() {
            Some(screen) => screen.as_ref(),
            None => &self.play,
        }
    }

    pub(super) fn is_board_on_top(&self) -> bool {
        self.screens.is_empty()
    }

    pub(super) fn handle(&mut self, event: Event, now: Instant) {
        self.update(now);
        match event {
            Event::Terminal(TerminalEvent::Key(key)) => self.handle_key(key),
            Event::Terminal(TerminalEvent::Mouse(mouse)) => self.handle_mouse(mouse),
            Event::Terminal(TerminalEvent::Paste(text)) => self.handle_input(Input::Paste(text)),
            Event::Terminal(_) | Event::Wake => {}
            Event::Answer(answer) => self.context.learn(answer),
            Event::JobFailed(cause) => self.navigate(Next::Open(Box::new(JobFailure::new(&cause)))),
            Event::Quit => self.context.loop_requests.push(LoopRequest::Quit),
            #[cfg(unix)]
            Event::Suspend => self
                .context
                .loop_requests
                .push(LoopRequest::Suspend(SuspendScope::Process)),
            #[cfg(unix)]
            Event::Continued => self.context.loop_requests.push(LoopRequest::Redraw),
            // A resize can wipe pictures even if the window ends up with the size that it had.
            #[cfg(unix)]
            Event::Resized if self.graphics().is_some() => {
                self.context.loop_requests.push(LoopRequest::Redraw);
            }
            #[cfg(unix)]
            Event::Resized => {}
        }
    }

    fn handle_key(&mut self, event: KeyEvent) {
        if event.kind == KeyEventKind::Release {
            return;
        }
        let is_arrow = matches!(
            event.code,
            KeyCode::Up | KeyCode::Down | KeyCode::Left | KeyCode::Right
        );
        if is_arrow && event.modifiers == KeyModifiers::SHIFT {
            self.handle_input(Input::Shifted(event.code));
            return;
        }
        for key in Key::from_event(event) {
            self.handle_input(Input::Key(key));
        }
    }

    fn handle_mouse(&mut self, event: MouseEvent) {
        if !self.wants_mouse() {
            return;
        }
        let Some(input) = self.mouse_input(event) else {
            return;
        };
        // In pixels even a trembling click is a drag, so a drag counts only once it leaves its cell.
        if self
            .cell_under_mouse
            .is_some_and(|cell| input == Input::Drag(cell))
        {
            return;
        }
        self.cell_under_mouse = match input {
            Input::Cell(cell) | Input::Drag(cell) => Some(cell),
            _ => None,
        };
        self.handle_input(input);
    }

    /// What a mouse event means in the last frame.
    fn mouse_input(&self, event: MouseEvent) -> Option<Input> {
        let position = mouse::position(event, self.mouse_mode, self.context.graphics());
        let target = match event.kind {
            MouseEventKind::Down(MouseButton::Right) => self.targets.right_click_at(position),
            _ => self.targets.left_click_at(position),
        };
        match event.kind {
            MouseEventKind::Down(MouseButton::Left | MouseButton::Right) => target,
            MouseEventKind::Drag(MouseButton::Left) => match target {
                Some(Input::Cell(cell)) => Some(Input::Drag(cell)),
                _ => None,
            },
            MouseEventKind::ScrollUp => Some(Input::Wheel(-1)),
            MouseEventKind::ScrollDown => Some(Input::Wheel(1)),
            _ => None,
        }
    }

    fn handle_input(&mut self, input: Input) {
        let input = self.translate_layout(input);
        if let Some(request) = self.global_shortcut(&input) {
            self.context.loop_requests.push(request);
            return;
        }
        // No move is made on a board that cannot be seen.
        if self.is_too_small && !input.is_escape() {
            return;
        }
        let next = match self.screens.last_mut() {
            Some(screen) => screen.handle_input(&input, &mut self.context),
            None => self.play.handle_input(&input, &mut self.context),
        };
        self.navigate(next);
    }

    /// Turns a key of another keyboard layout into the US key in the same place, unless it has a
    /// meaning of its own.
    fn translate_layout(&self, input: Input) -> Input {
        let is_bound = self.context.keymap.action(&input).is_some();
        let is_used_by_screen = match self.screens.last() {
            // The minus is AZERTY's 6, but screens above the board have their own use for it.
            Some(screen) => screen.takes_text() || input.is_char('-'),
            None => false,
        };
        if is_bound || is_used_by_screen {
            return input;
        }
        input.on_us_layout().unwrap_or(input)
    }

    /// The request that the input makes, if it is one of the keys that work on every screen.
    fn global_shortcut(&self, input: &Input) -> Option<LoopRequest> {
        let is_quit_key = self.context.keymap.action(input) == Some(Action::Quit);
        let is_typing = self.top_screen().takes_text() && !self.is_too_small;
        match input {
            Input::Key(Key::Control('c')) => Some(LoopRequest::Quit),
            Input::Key(Key::Control('z')) => Some(LoopRequest::Suspend(SuspendScope::ProcessGroup)),
            Input::Key(Key::Control('l')) => Some(LoopRequest::Redraw),
            _ if is_quit_key && !is_typing => Some(LoopRequest::Quit),
            _ => None,
        }
    }

    /// Collects what jobs have found, and runs the clock while the board is in view.
    pub(super) fn update(&mut self, now: Instant) {
        self.context.now = now;
        while let Some(screen) = self.screens.last_mut() {
            match screen.update(&mut self.context) {
                Next::Stay => break,
                next => self.navigate(next),
            }
        }
        self.play.update(&mut self.context);

        let is_board_in_view = self.screens.is_empty() && !self.is_too_small;
        if is_board_in_view && self.play.is_under_way() {
            self.play.session.run_clock(now);
        } else {
            self.play.session.stop_clock(now);
        }

        for session in mem::take(&mut self.unsaved) {
            let _ = self.save_or_keep(session);
        }
    }

    fn navigate(&mut self, next: Next) {
        match next {
            Next::Stay => return,
            Next::Close => {
                self.screens.pop();
            }
            Next::Open(screen) => self.screens.push(screen),
            Next::BackToBoard => self.screens.clear(),
            Next::Play(game) => self.begin(*game),
            Next::SwitchSession(session) => self.switch_to(*session),
        }
        // The last frame shows another screen, so nothing in it can be clicked.
        self.targets = Targets::default();
    }

    /// Goes to the board with the game's puzzle. If that puzzle is already being played, the
    /// current game goes on.
    fn begin(&mut self, game: Game) {
        let current = &mut self.play.session;
        let is_being_played =
            game.puzzle() == current.game.puzzle() && current.game.outcome().is_none();
        if is_being_played && game.moves().is_empty() {
            current.game.inherit_from(&game);
            current.save();
            self.screens.clear();
        } else {
            let session = self.context.resume_or_begin(game);
            self.switch_to(session);
        }
    }

    /// Goes to the board with another session, and saves the one that was there.
    fn switch_to(&mut self, session: Session) {
        self.screens.clear();
        self.play.finish_typing(&self.context);
        let previous = mem::replace(&mut self.play, Play::new(session)).session;
        if let Err(cause) = self.save_or_keep(previous) {
            self.context.notices.push(format!(
                "The last game is not saved yet: {cause}. Saving is tried again until you quit."
            ));
        }
    }

    /// Saves a session that is no longer played. If that fails, the session is kept for another
    /// try.
    fn save_or_keep(&mut self, mut session: Session) -> Result<(), String> {
        let result = session.stop_and_save(self.context.now);
        if result.is_err() {
            self.unsaved.push(session);
        }
        result
    }

    pub(super) fn draw(&mut self, buffer: &mut Buffer) -> Overlay {
        self.is_too_small = buffer.area.width < MIN_WIDTH || buffer.area.height < MIN_HEIGHT;
        let wants_ascii = self.context.settings.is_on(Switch::Ascii);
        let uses_unicode = self.context.display.has_unicode && !wants_ascii;
        self.context.theme.set_has_unicode(uses_unicode);

        let mut canvas = Canvas::new(buffer, &self.context.theme);
        canvas.picture_support = self.graphics().map(|graphics| PictureSupport {
            character: graphics.character,
            terminal_background: self.context.display.likely_background(),
        });
        if self.is_too_small {
            draw_too_small_notice(&mut canvas);
        } else if let Some(screen) = self.screens.last_mut() {
            if screen.is_dialog() {
                self.play.draw(&mut canvas, &self.context);
            }
            screen.draw(&mut canvas, &self.context);
        } else {
            self.play.draw(&mut canvas, &self.context);
        }
        let frame = canvas.finish();
        self.targets = frame.targets;
        frame.overlay
    }

    pub(super) fn graphics(&self) -> Option<Graphics> {
        self.context.graphics()
    }

    /// How long until the picture changes by itself, or `None` if only an event can change it.
    pub(super) fn time_to_next_frame(&self) -> Option<Duration> {
        let for_screen = self.top_screen().time_to_next_frame();
        let for_clock = self.play.session.time_to_next_second();
        [for_screen, for_clock].into_iter().flatten().min()
    }

    pub(super) fn set_window(&mut self, window: Window) {
        self.context.display.measurements.set_window(window);
    }

    /// Whether the size of a character matters, and only the terminal can tell it for sure.
    pub(super) fn should_ask_for_size(&self) -> bool {
        let display = &self.context.display;
        let may_show_pictures = display.shows_pictures() || self.context.graphics().is_some();
        may_show_pictures && display.measurements.is_worth_asking()
    }

    /// Says how the terminal is to report the mouse, and reads its reports that way from now on.
    pub(super) fn choose_mouse_mode(&mut self) -> MouseMode {
        self.mouse_mode = if !self.wants_mouse() {
            MouseMode::Off
        } else if self.context.graphics().is_some() && self.context.display.has_pixel_mouse {
            MouseMode::Pixels
        } else {
            MouseMode::Characters
        };
        self.mouse_mode
    }

    fn wants_mouse(&self) -> bool {
        self.context.settings.is_on(Switch::Mouse) && self.top_screen().wants_mouse()
    }

    pub(super) fn take_loop_requests(&mut self) -> Vec<LoopRequest> {
        mem::take(&mut self.context.loop_requests)
    }

    pub(super) fn stop_clock(&mut self) {
        self.play.session.stop_clock(Instant::now());
    }

    /// Saves whatever is not yet saved, and waits for the disk.
    pub(super) fn close(&mut self) -> Result<(), String> {
        self.play.finish_typing(&self.context);
        // Whether a save reached the disk is known only after the wait, so the second round has the
        // true result.
        let _ = self.save_all_sessions();
        flush_writes();
        let result = self.save_all_sessions();
        flush_writes();
        result
    }

    /// Tries to save every session, and returns the first error.
    fn save_all_sessions(&mut self) -> Result<(), String> {
        let mut result: Result<(), String> = Ok(());
        for session in self.unsaved.iter_mut().chain([&mut self.play.session]) {
            let saved = session.stop_and_save(self.context.now);
            if result.is_ok() {
                result = saved;
            }
        }
        result
    }

    #[cfg(test)]
    pub(super) fn session(&self) -> &Session {
        &self.play.session
    }
}

fn draw_too_small_notice(canvas: &mut Canvas) {
    let notice = format!("Too small. The game needs {MIN_WIDTH}x{MIN_HEIGHT}.");
    let height = wrap(&notice, canvas.area().width).len();
    let area = centred(canvas.area(), notice.len(), height);
    canvas.paragraph(area, &notice, Role::Text);
}
