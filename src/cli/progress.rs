//! Says how long work is getting on: by a bar on a terminal, and else by a line now and then.

use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::export::Progress;
use crate::work::{Account, locked};

const BEFORE_FIRST_LINE: Duration = Duration::from_secs(2);
const BETWEEN_LINES: Duration = Duration::from_secs(5);

struct Meter {
    /// What is being done, such as "reading".
    task: &'static str,
    started: Instant,
    next_line: Duration,
    /// It is there once the first of several frames is finished.
    bar: Option<ProgressBar>,
}

fn meter() -> MutexGuard<'static, Option<Meter>> {
    static METER: Mutex<Option<Meter>> = Mutex::new(None);
    locked(&METER)
}

/// Names the next task. Time is counted from the first.
pub fn begin(task: &'static str) {
    let first = Meter {
        task,
        started: Instant::now(),
        next_line: BEFORE_FIRST_LINE,
        bar: None,
    };
    meter().get_or_insert(first).task = task;
}

/// Ends the reports, as when results start to come.
pub fn end() {
    if let Some(bar) = meter().take().and_then(|meter| meter.bar) {
        bar.finish_and_clear();
    }
}

pub fn count_frames(Progress { done, total }: Progress) {
    count(done, total);
}

/// Counts like pieces of work. Any that comes after the last of them is reported by its time alone.
pub fn count(done: u64, total: u64) {
    let mut meter = meter();
    let Some(meter) = meter.as_mut().filter(|_| total > 1 && done > 0) else {
        return;
    };
    if done > total {
        return meter
            .bar
            .take()
            .iter()
            .for_each(ProgressBar::finish_and_clear);
    }
    let bar = meter.bar.get_or_insert_with(|| {
        let style = ProgressStyle::with_template("{bar:32} {pos}/{len}, {eta} left");
        let bar = ProgressBar::new(total).with_position(done);
        // Whatever came before the first frame says nothing about how long the others will take.
        bar.reset_eta();
        bar.with_style(style.expect("the template is valid"))
    });
    bar.update(|state| state.set_pos(done));
}

/// The line that is to be printed now, if there is one.
pub fn due_line() -> Option<String> {
    let mut meter = meter();
    let meter = meter.as_mut()?;
    let elapsed = Some(meter.started.elapsed()).filter(|&elapsed| elapsed >= meter.next_line)?;
    meter.next_line = elapsed + BETWEEN_LINES;
    let Some(bar) = &meter.bar else {
        let part = Account::busy().map_or_else(String::new, |part| format!(", now at {part}"));
        return Some(format!("{} for {} s{part}", meter.task, elapsed.as_secs()));
    };
    let (done, total, left) = (bar.position(), bar.length()?, HumanDuration(bar.eta()));
    (bar.is_hidden()).then(|| format!("{done}/{total}, {left:#} left"))
}
