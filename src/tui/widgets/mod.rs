//! Parts that several screens use.

mod cell_report;
mod frames;
mod menu;
mod sample;
mod scroll;
mod status;

pub(super) use cell_report::CellReport;
pub(super) use frames::{DialogSize, draw_dialog, draw_key_bar, draw_page, draw_tabs, draw_title};
pub(super) use menu::{Menu, cycle};
pub(super) use sample::{Sample, rules_with_samples};
pub(super) use scroll::Scroll;
pub(super) use status::{Message, draw_status_line};
