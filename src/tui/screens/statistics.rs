//! The statistics: a row for each rule set and level, and the best and recent times of the chosen row.

use super::{Next, Screen};
use crate::generate::today;
use crate::store::{Group, Statistics};
use crate::text::{bars, clock, counted};
use crate::tui::canvas::{Canvas, below, indented, line, shortened};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, page};

const BEST_TIMES: usize = 6;

/// With the number of files that could not be read.
type Counted = (Statistics, usize);

pub(super) struct StatisticsScreen {
    job: Option<Job<Counted>>,
    counted: Option<Counted>,
    menu: Menu,
}

impl StatisticsScreen {
    pub(super) fn new(context: &Context) -> Self {
        let store = context.store.clone();
        let job = context.job(move |_| {
            let (games, faults) = store.all_finished();
            (Statistics::new(games, today()), faults.len())
        });
        Self {
            job,
            counted: None,
            menu: Menu::default(),
        }
    }
}

impl Screen for StatisticsScreen {
    fn take(&mut self, input: &Input, _context: &mut Context) -> Next {
        self.menu.take(
            input,
            self.counted
                .as_ref()
                .map_or(0, |(statistics, _)| statistics.groups.len()),
        );
        Next::close_on_escape(input)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        self.counted = Job::finished(&mut self.job).or(self.counted.take());
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = page(canvas, "Statistics", &[("↑↓", "choose"), ("Esc", "close")]);
        let Some((statistics, faults)) = &self.counted else {
            canvas.say(indented(area, 1), "Counting…", Role::Faint);
            return;
        };
        let rest = canvas.stress(indented(area, 1), &statistics.summary(), Role::Text);
        if *faults > 0 {
            canvas.say(
                rest,
                &format!(
                    " {} unreadable: see the stats command.",
                    counted(*faults, "file")
                ),
                Role::Bad,
            );
        }
        let groups = &statistics.groups;
        if groups.is_empty() {
            canvas.say(
                indented(below(area, 2), 1),
                "Finish a game, and it shows here.",
                Role::Faint,
            );
            return;
        }
        canvas.say(indented(below(area, 2), 1), Group::HEADING, Role::Faint);
        let rows = groups.len().min(
            usize::from(area.height)
                .saturating_sub(BEST_TIMES + 6)
                .max(3),
        );
        self.menu.draw(
            canvas,
            shortened(below(area, 3), rows),
            groups.len(),
            |index| groups[index].row(),
        );

        let (group, best) = (
            &groups[self.menu.chosen],
            indented(below(area, rows + 4), 1),
        );
        canvas.stress(best, "Best times", Role::Accent);
        for (game, rank) in group.wins.iter().zip(1..=BEST_TIMES) {
            let rest = canvas.say(
                line(best, rank),
                &format!("{rank}. {}  ", game.day()),
                Role::Faint,
            );
            canvas.say(rest, &game.result(), Role::Text);
        }
        let chart = indented(best, 35);
        let times = group.recent_times(usize::from(chart.width).saturating_sub(8) / 2);
        canvas.stress(chart, "Recent wins, the newest last", Role::Accent);
        if let Some(&longest) = times.iter().max() {
            canvas.say(
                line(chart, 1),
                &format!("{:>7}", clock(longest)),
                Role::Faint,
            );
            canvas.say(line(chart, BEST_TIMES), "   0:00", Role::Faint);
        }
        for (bars, index) in bars(&times, BEST_TIMES).iter().zip(1..) {
            canvas.say(
                indented(line(chart, index), 8),
                &bars.chars().flat_map(|bar| [bar, ' ']).collect::<String>(),
                Role::Entry,
            );
        }
    }
}
