//! What a session has to say.

use bevy::prelude::*;

/// A message about the last thing done. It stays until the next.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Notice {
    #[default]
    None,
    News(String),
    /// The reason why something was not done, or not in full.
    Refusal(String),
}
