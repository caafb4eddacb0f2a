//! Tests of the `fairline` binary. They are modules of one program, since each program links Bevy.
#![cfg(feature = "app")]

mod support;
