//! What a session has to say.

use bevy::prelude::*;

/// What there is to say about the last thing done. It stays until the next.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Notice {
    #[default]
    None,
    News(String),
    /// Why something was not done, or not in full.
    Refusal(String),
}
