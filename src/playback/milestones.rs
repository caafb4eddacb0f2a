//! A player's way through its timeline: chapters, pauses and the end.

use bevy::prelude::*;

use super::ScenePlayer;

/// A part of a scene's timeline, which a `Chapter` step begins.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chapter {
    /// Its place among the scene's chapters, from 0.
    pub index: usize,
    /// The time at which it begins.
    pub seconds: f64,
    /// Its title, as the scene has it.
    pub title: String,
}

/// A place in a timeline that a [`MilestoneReached`] tells of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Milestone {
    /// A chapter has begun. One that follows a pause begins when the player goes on.
    Chapter(Chapter),
    /// A pause, whether or not the player stops there.
    #[non_exhaustive]
    Pause {
        /// Its place in [`ScenePlayer::pauses`].
        index: usize,
        /// Its time.
        seconds: f64,
    },
    /// The end of the timeline, which a looping player reaches each time round.
    End,
}

/// The message that a [`ScenePlayer`] sends when it plays up to a [`Milestone`].
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn announce(mut messages: MessageReader<MilestoneReached>) {
///     for reached in messages.read() {
///         if let Milestone::Chapter(chapter) = &reached.milestone {
///             println!("{} has begun", chapter.title);
///         }
///     }
/// }
/// ```
#[derive(Message, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MilestoneReached {
    /// The entity of the player.
    pub player: Entity,
    /// What it has reached.
    pub milestone: Milestone,
}

impl ScenePlayer {
    /// Makes it stop at each of the scene's pauses, until [`Self::play`] is called.
    #[must_use]
    pub fn stopping_at_pauses(mut self) -> Self {
        self.stops_at_pauses = true;
        self
    }

    /// Whether it stops at the scene's pauses.
    pub fn stops_at_pauses(&self) -> bool {
        self.stops_at_pauses
    }

    /// Makes a player that has been spawned stop at the scene's pauses, or run through them.
    pub fn set_stops_at_pauses(&mut self, stops: bool) {
        self.stops_at_pauses = stops;
    }

    /// Whether it starts again whenever it reaches the end.
    pub fn is_looping(&self) -> bool {
        self.is_looping
    }

    /// The scene's chapters, in order.
    pub fn chapters(&self) -> Vec<Chapter> {
        let chapter = |(index, (seconds, title))| Chapter {
            index,
            seconds,
            title,
        };
        self.scene()
            .chapters()
            .into_iter()
            .enumerate()
            .map(chapter)
            .collect()
    }

    /// The chapter that it is in, unless it has yet to reach the first.
    pub fn chapter(&self) -> Option<Chapter> {
        self.chapters()
            .into_iter()
            .rfind(|chapter| chapter.seconds <= self.seconds)
    }

    /// The times of the scene's pauses, in order.
    pub fn pauses(&self) -> Vec<f64> {
        self.scene().pauses()
    }

    /// Goes to the start of the chapter of this index, from 0. If there is none, it stays where it is
    /// and gives `false`.
    pub fn seek_to_chapter(&mut self, index: usize) -> bool {
        self.chapters()
            .get(index)
            .map(|chapter| self.seek(chapter.seconds))
            .is_some()
    }

    /// Goes to the pause of this index, from 0, which it counts as passed. If there is none, it stays
    /// where it is and gives `false`.
    pub fn seek_to_pause(&mut self, index: usize) -> bool {
        self.pauses()
            .get(index)
            .map(|&seconds| self.seek(seconds))
            .is_some()
    }

    /// Plays for `step` seconds, and gives what it reaches, in order.
    fn advance(&mut self, step: f64) -> Vec<Milestone> {
        let (goal, end) = (self.seconds + step, self.duration());
        let mut reached = self.play_until(goal);
        if self.is_playing && goal >= end {
            self.is_playing = self.is_looping && end > 0.0;
            if self.is_playing {
                self.seconds = 0.0;
                reached.extend(self.play_until(goal % end));
            }
        }
        reached
    }

    /// Plays up to a time, or to the end, or to a pause that stops it. A pause is reached on arriving at
    /// its time, and a chapter on leaving its time, so each is told of once.
    fn play_until(&mut self, goal: f64) -> Vec<Milestone> {
        let (from, end, pauses) = (self.seconds, self.duration(), self.pauses());
        let stop = (pauses.iter().copied())
            .find(|&pause| self.stops_at_pauses && from < pause && pause <= goal);
        let to = stop.unwrap_or(goal.min(end));
        (self.seconds, self.is_playing) = (to, stop.is_none());

        let pauses = (pauses.into_iter().enumerate())
            .filter(|&(_, pause)| from < pause && pause <= to)
            .map(|(index, seconds)| (seconds, Milestone::Pause { index, seconds }));
        let chapters = (self.chapters().into_iter())
            .filter(|chapter| from <= chapter.seconds && (chapter.seconds < to || to == end))
            .map(|chapter| (chapter.seconds, Milestone::Chapter(chapter)));
        let mut reached: Vec<_> = pauses.chain(chapters).collect();
        reached.sort_by(|a, b| a.0.total_cmp(&b.0));
        let reached = reached.into_iter().map(|(_, milestone)| milestone);
        reached
            .chain((to == end).then_some(Milestone::End))
            .collect()
    }
}

pub fn advance(
    time: Option<Res<Time>>,
    mut players: Query<(Entity, &mut ScenePlayer)>,
    // Fairline's own window and web page have no use for the messages.
    mut messages: Option<ResMut<Messages<MilestoneReached>>>,
) {
    let step = time.map_or(0.0, |time| time.delta_secs_f64());
    for (entity, mut player) in &mut players {
        if player.is_playing && player.is_loaded {
            for milestone in player.advance(step) {
                if let Some(messages) = &mut messages {
                    messages.write(MilestoneReached {
                        player: entity,
                        milestone,
                    });
                }
            }
        }
    }
}
