//! The statistics: a table with a row for each rule set and level, and below it the best and the
//! recent times of the chosen row.

use ratatui::layout::Rect;

use super::{KeyLabel, Next, Screen};
use crate::generate::today;
use crate::store::{Group, History, Statistics};
use crate::text::{bar_chart, clock, counted};
use crate::tui::canvas::{Canvas, below, first_lines, indented, line};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, draw_page};

const KEYS: &[KeyLabel] = &[("↑↓", "choose"), ("Esc", "close")];

/// The summary, a blank line and the table's heading stand above the table's rows.
const LINES_ABOVE_ROWS: usize = 3;
const FEWEST_ROWS: usize = 3;
/// The height of the list of best times and of the chart, without their titles.
const TIMES_HEIGHT: usize = 6;
/// The times also need a title, and a blank line above and below.
const LINES_BELOW_ROWS: usize = TIMES_HEIGHT + 3;
const BEST_TIMES_WIDTH: usize = 35;

struct Report {
    statistics: Statistics,
    unreadable_files: usize,
}

pub(super) struct StatisticsScreen {
    job: Option<Job<Report>>,
    report: Option<Report>,
    menu: Menu,
}

impl StatisticsScreen {
    pub(super) fn new(context: &Context) -> Self {
        let store = context.store.clone();
        let job = Some(context.start_job(move |_| {
            let History { games, faults } = store.all_finished_games();
            Report {
                statistics: Statistics::new(games, today()),
                unreadable_files: faults.len(),
            }
        }));
        Self {
            job,
            report: None,
            menu: Menu::default(),
        }
    }
}

impl Screen for StatisticsScreen {
    fn handle_input(&mut self, input: &Input, _context: &mut Context) -> Next {
        let row_count = match &self.report {
            Some(report) => report.statistics.groups.len(),
            None => 0,
        };
        self.menu.handle_input(input, row_count);
        Next::close_on_escape(input)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        if let Some(report) = Job::take_result(&mut self.job) {
            self.report = Some(report);
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = draw_page(canvas, "Statistics", KEYS);
        let Some(report) = &self.report else {
            canvas.text(indented(area, 1), "Counting…", Role::Faint);
            return;
        };
        draw_summary(canvas, indented(area, 1), report);

        let groups = &report.statistics.groups;
        let heading = indented(below(area, LINES_ABOVE_ROWS - 1), 1);
        if groups.is_empty() {
            canvas.text(heading, "You have not finished a game yet.", Role::Faint);
            return;
        }
        canvas.text(heading, Group::HEADING, Role::Faint);

        let room = usize::from(area.height).saturating_sub(LINES_ABOVE_ROWS + LINES_BELOW_ROWS);
        let table_height = groups.len().min(room.max(FEWEST_ROWS));
        let table = first_lines(below(area, LINES_ABOVE_ROWS), table_height);
        self.menu.draw(canvas, table, groups.len(), |index| {
            groups[index].table_row()
        });

        let group = &groups[self.menu.chosen];
        let times = indented(below(area, LINES_ABOVE_ROWS + table_height + 1), 1);
        draw_best_times(canvas, times, group);
        draw_recent_times(canvas, indented(times, BEST_TIMES_WIDTH), group);
    }
}

fn draw_summary(canvas: &mut Canvas, area: Rect, report: &Report) {
    let rest = canvas.bold_text(area, &report.statistics.summary(), Role::Text);
    if report.unreadable_files > 0 {
        let files = counted(report.unreadable_files, "file");
        let warning = format!(" {files} could not be read: the stats command says why.");
        canvas.text(rest, &warning, Role::Bad);
    }
}

fn draw_best_times(canvas: &mut Canvas, area: Rect, group: &Group) {
    canvas.bold_text(area, "Best times", Role::Accent);
    for (game, rank) in group.wins.iter().zip(1..=TIMES_HEIGHT) {
        let label = format!("{rank}. {}  ", game.day());
        let rest = canvas.text(line(area, rank), &label, Role::Faint);
        canvas.text(rest, &game.result_text(), Role::Text);
    }
}

/// Draws a bar chart, with the times of its top and bottom on the left.
fn draw_recent_times(canvas: &mut Canvas, area: Rect, group: &Group) {
    const LABEL_WIDTH: usize = 7;
    /// A bar is one column wide, and a space follows it.
    const COLUMNS_PER_BAR: usize = 2;

    canvas.bold_text(area, "Recent wins, the newest last", Role::Accent);
    let chart = below(area, 1);
    let plot = indented(chart, LABEL_WIDTH + 1);
    let times = group.recent_times(usize::from(plot.width) / COLUMNS_PER_BAR);

    if let Some(&longest) = times.iter().max() {
        let top_label = format!("{:>LABEL_WIDTH$}", clock(longest));
        let bottom_label = format!("{:>LABEL_WIDTH$}", "0:00");
        canvas.text(line(chart, 0), &top_label, Role::Faint);
        canvas.text(line(chart, TIMES_HEIGHT - 1), &bottom_label, Role::Faint);
    }
    for (index, blocks) in bar_chart(&times, TIMES_HEIGHT).iter().enumerate() {
        let spaced: String = blocks.chars().flat_map(|block| [block, ' ']).collect();
        canvas.text(line(plot, index), &spaced, Role::Entry);
    }
}
