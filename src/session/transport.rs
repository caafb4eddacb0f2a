//! The clock: play, pause, scrub, and presenting from one pause to the next.

use bevy::prelude::*;

use super::figure::FigureAccess;
use super::focus::Focus;
use super::history;
use super::record::Recorder;
use crate::playback::ScenePlayer;
use crate::scene::Scene;

/// Times closer than this are one place on the timeline, in seconds.
const SAME_TIME: f64 = 1e-6;
/// The most that one frame advances, so that a stall skips nothing.
const LONGEST_STEP: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    PlayOrPause,
    Seek(f64),
    /// Plays up to the next pause, or if it is playing, jumps there.
    Next,
    Previous,
    PlayBetween(f64, f64),
    Loop(bool),
    Present(bool),
    Record(bool),
}

#[derive(Resource, Default)]
pub struct Playback {
    run: Option<Run>,
    pub is_looping: bool,
    is_presenting: bool,
}

#[derive(Clone, Copy)]
struct Run {
    /// The time at which it stops, if that is before the end.
    until: Option<f64>,
    /// The window may have slept for a long time before the first frame, so that one's time is
    /// not counted.
    has_begun: bool,
}

impl Playback {
    /// The clock for the reader of a page, who can try things out but not keep them, like a presenter.
    pub fn for_a_reader() -> Self {
        Self {
            is_presenting: true,
            ..Self::default()
        }
    }

    pub fn is_playing(&self) -> bool {
        self.run.is_some()
    }

    pub fn is_presenting(&self) -> bool {
        self.is_presenting
    }

    pub fn pause(&mut self) {
        self.run = None;
    }
}

/// The times that stepping stops at: the pauses, or for want of any the chapters, and both ends.
pub fn stops(scene: &Scene) -> Vec<f64> {
    let mut stops = scene.pauses();
    if stops.is_empty() {
        stops.extend(scene.chapters().iter().map(|chapter| chapter.0));
    }
    stops.insert(0, 0.0);
    stops.push(scene.duration());
    stops.dedup_by(|a, b| (*a - *b).abs() < SAME_TIME);
    stops
}

pub fn apply(world: &mut World, command: Transport) {
    let scene = world.scene();
    let (stops, end) = (stops(scene), scene.duration());
    let now = world.player().seconds();
    let next = stops.iter().copied().find(|&stop| stop > now + SAME_TIME);
    let previous = stops.iter().copied().rfind(|&stop| stop < now - SAME_TIME);
    let mut playback = world.resource_mut::<Playback>();
    match command {
        Transport::PlayOrPause if playback.is_playing() => playback.pause(),
        Transport::PlayOrPause if end == 0.0 => {}
        Transport::PlayOrPause => {
            let until = next.filter(|_| playback.is_presenting);
            play(world, if next.is_some() { now } else { 0.0 }, until);
        }
        Transport::Seek(seconds) => seek(world, seconds.clamp(0.0, end)),
        Transport::Next if playback.is_playing() || next.is_none() => {
            seek(world, next.unwrap_or(end));
        }
        Transport::Next => play(world, now, next),
        Transport::Previous => seek(world, previous.unwrap_or(0.0)),
        Transport::PlayBetween(from, to) => play(world, from, Some(to)),
        Transport::Loop(is_on) => playback.is_looping = is_on,
        Transport::Record(is_on) => {
            playback.pause();
            world.resource_mut::<Recorder>().is_on = is_on;
        }
        Transport::Present(is_on) if is_on == playback.is_presenting => {}
        Transport::Present(true) => {
            playback.is_presenting = true;
            world.resource_mut::<Recorder>().is_on = false;
            history::begin_trial(world);
            seek(world, if next.is_some() { now } else { 0.0 });
            world.insert_resource(world.resource::<Focus>().cleared());
        }
        Transport::Present(false) => {
            playback.is_presenting = false;
            playback.pause();
            history::end_trial(world);
        }
    }
}

fn play(world: &mut World, from: f64, until: Option<f64>) {
    seek(world, from);
    world.insert_resource(world.resource::<Focus>().cleared());
    world.resource_mut::<Playback>().run = Some(Run {
        until,
        has_begun: false,
    });
}

/// Gives back to the timeline whatever the user has overridden. A presenter's edits were only to answer a
/// question, so the lesson goes on without them.
fn seek(world: &mut World, seconds: f64) {
    history::commit(world);
    if world.resource::<Playback>().is_presenting {
        history::end_trial(world);
        history::begin_trial(world);
        world.player_mut().views.clear();
    }
    world.player_mut().overrides = default();
    world.resource_mut::<Playback>().pause();
    world.player_mut().seek(seconds);
    let mut focus = world.resource_mut::<Focus>();
    (focus.member, focus.inflection) = (None, None);
}

pub fn advance(
    time: Res<Time<Real>>,
    mut playback: ResMut<Playback>,
    mut player: Single<&mut ScenePlayer>,
) {
    let end = player.duration();
    let Some(run) = &mut playback.run else {
        // An undo or a reload may have shortened the timeline.
        if player.seconds() > end {
            player.seek(end);
        }
        return;
    };
    if !std::mem::replace(&mut run.has_begun, true) {
        return;
    }
    let until = run.until;
    let limit = until.map_or(end, |until| until.min(end));
    let seconds = player.seconds() + time.delta_secs_f64().min(LONGEST_STEP);
    player.seek(if seconds < limit {
        seconds
    } else if playback.is_looping && until.is_none() && end > 0.0 {
        seconds % end
    } else {
        playback.pause();
        limit
    });
}
