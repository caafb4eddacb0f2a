//! Tests of the `fairline` binary and of the Bevy plugin. They are modules of one program, since each program links Bevy.
#![cfg(feature = "app")]

mod bound;
mod check;
mod docs;
mod export;
mod formulas;
mod gallery;
mod hard_inputs;
mod plugin;
mod render;
mod sample;
mod study;
mod support;
mod table_kinds;
mod tables;
mod usage;
mod vector;
mod window;
