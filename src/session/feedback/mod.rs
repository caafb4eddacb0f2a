//! What is shown over the picture to answer the pointer. None of it is exported.

mod cues;
mod hover;
mod readout;

pub use cues::Cues;
pub use hover::Feedback;
pub use readout::Card;
