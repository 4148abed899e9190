//! The tools that act on the user's terminal.

pub mod clear;
mod device;
mod initialize;
pub mod mapping;
mod modes;
mod output;
pub mod stops;
pub mod tabs;
pub mod tput;
pub mod tset;
