//! Tests of the `fairline` binary. They are modules of one program, since each program links Bevy.
#![cfg(feature = "app")]

mod check;
mod docs;
mod export;
mod gallery;
mod hard_inputs;
mod render;
mod sample;
mod support;
mod table_kinds;
mod tables;
mod usage;
mod vector;
mod window;
