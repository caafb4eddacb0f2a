//! Exports from the window, which run in the background.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::Files;
use crate::export::{self, Format, Options, Outcome, Progress, Size};
use crate::stage::{Clock, Holds, Script, Views};
use crate::window::intent::Notice;
use crate::window::wake::{Job, Waker};

/// The window redraws for progress no more often than this, to leave the cores to the export.
const PROGRESS_PERIOD: Duration = Duration::from_millis(250);

/// What the user chose in the export dialog.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    pub format: Format,
    /// The format's own, if absent.
    pub size: Option<Size>,
    pub is_transparent: bool,
}

#[derive(Default)]
struct Shared {
    done: AtomicU64,
    total: AtomicU64,
    cancel: AtomicBool,
}

pub struct Export {
    pub path: PathBuf,
    started: Instant,
    shared: Arc<Shared>,
    job: Job<Result<Outcome, export::Error>>,
}

impl Export {
    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        let read = |count: &AtomicU64| count.load(Ordering::Relaxed) as f32;
        (read(&self.shared.done) / read(&self.shared.total).max(1.0)).min(1.0)
    }

    pub fn seconds_left(&self) -> Option<f32> {
        let fraction = Some(self.fraction()).filter(|&fraction| fraction > 0.02)?;
        Some(self.started.elapsed().as_secs_f32() * (1.0 - fraction) / fraction)
    }

    pub(super) fn cancel(&self) {
        self.shared.cancel.store(true, Ordering::Relaxed);
    }

    /// Cancels it, and waits while it clears away its unfinished file.
    pub(super) fn stop(self) {
        self.cancel();
        self.job.wait();
    }
}

/// A still is what the window shows. Anything that plays is the timeline's, so no slider is held.
fn options(world: &World, order: Order, format: Format) -> Options {
    let is_still = matches!(format, Format::Png | Format::Svg);
    let holds = world
        .resource::<Holds>()
        .params()
        .iter()
        .filter(|_| is_still);
    Options {
        time: is_still.then(|| world.resource::<Clock>().seconds),
        size: order.size,
        transparent: order.is_transparent && format.has_transparency(),
        views: world.resource::<Views>().0.clone(),
        holds: holds.map(|(&id, &value)| (id, value)).collect(),
        ..Options::default()
    }
}

pub fn start(world: &mut World, order: Order, path: PathBuf) {
    let format = match export::check_output(&path) {
        Ok(_) if world.resource::<Files>().export.is_some() => {
            Err("Another export is still running.".to_owned())
        }
        checked => checked.map_err(|error| error.to_string()),
    };
    let format = match format {
        Ok(format) => format,
        Err(message) => {
            return world
                .resource_mut::<Files>()
                .fail("Nothing was exported", message);
        }
    };
    let options = options(world, order, format);
    let scene = world.resource::<Script>().0.clone();
    let waker = world.resource::<Waker>().clone();
    let shared = Arc::new(Shared::default());
    let job = Job::spawn(&waker, {
        let (shared, path, waker) = (shared.clone(), path.clone(), waker.clone());
        move || {
            let mut shown = Instant::now();
            let mut report = |progress: Progress| {
                shared.done.store(progress.done, Ordering::Relaxed);
                shared.total.store(progress.total, Ordering::Relaxed);
                if shown.elapsed() > PROGRESS_PERIOD {
                    shown = Instant::now();
                    waker.wake();
                }
            };
            export::render(&scene, &path, &options, &mut report, &shared.cancel)
        }
    });
    let started = Instant::now();
    world.resource_mut::<Files>().export = Some(Export {
        path,
        started,
        shared,
        job,
    });
}

pub fn follow_up(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    let Some(outcome) = files.export.as_ref().and_then(|export| export.job.poll()) else {
        return;
    };
    let path = files
        .export
        .take()
        .map(|export| export.path)
        .unwrap_or_default();
    let news = match outcome {
        Ok(Ok(done)) => format!("Exported {}. {}", path.display(), done.warnings.join(" ")),
        Ok(Err(export::Error::Cancelled)) => {
            "The export was stopped, and nothing was written.".into()
        }
        Ok(Err(error)) => return files.fail("Nothing was exported", error),
        Err(crash) => return files.fail("Nothing was exported", crash),
    };
    world.insert_resource(Notice::News(news));
}
