//! Chooses whatever a scene leaves unsaid about its picture: colours, legend entries and views.

mod marks;
mod members;
mod studies;
mod styles;
mod styling;
mod texts;
mod views;
