//! Parts that several screens use.

mod frames;
mod menu;
mod scroll;
mod status;

pub(super) use frames::{dialog, key_bar, page, tabs, title_in};
pub(super) use menu::{Menu, turned};
pub(super) use scroll::Scroll;
pub(super) use status::{Message, status_line};
