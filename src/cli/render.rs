//! `fairline render`.

use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressFinish, ProgressStyle};

use super::args::Render;
use super::input::Input;
use super::output::{Failure, tell, warn};
use super::signals;
use crate::export::{self, Format, Outcome, Progress};
use crate::scene::{CurveId, Override, Scene};

pub fn run(args: &Render) -> Result<(), Failure> {
    let format = export::check_output(&args.output).map_err(Failure::of)?;
    let input = Input::new(&args.input, &args.reading, &args.look)?;
    // The end of a sweep would hide a `--set`, unless other moments are shown too.
    let is_last_still = args.time.is_none()
        && match format {
            Format::Png | Format::Svg => true,
            Format::Pdf => !args.reading.set.is_empty() && !input.has_pauses(),
            _ => false,
        };
    let how = if is_last_still {
        Override::Hold
    } else {
        Override::Start
    };
    let scene = input.scene(how)?;
    let options = export::Options {
        time: args.time,
        size: args.size,
        fps: args.fps,
        frames: args.frames,
        theme: args.look.theme,
        transparent: args.transparent,
        inputs: input.file().into_iter().map(Into::into).collect(),
        scene_folder: input.scene_folder().map(Into::into),
        ..export::Options::default()
    };

    let interrupted = signals::note_the_first();
    let mut meter = Meter::new();
    let rendered = export::render(
        &scene,
        &args.output,
        &options,
        &mut |p| meter.show(p),
        interrupted,
    );
    drop(meter);
    let outcome = rendered.map_err(|error| match error {
        export::Error::Cancelled => {
            format!("interrupted; {} was not written", args.output.display())
        }
        _ => error.to_string(),
    })?;
    if let Some(note) = &outcome.note {
        tell("note", note);
    }
    outcome.warnings.iter().for_each(warn);
    warn_of_missed_detail(&scene, args.time);
    if std::io::stderr().is_terminal() {
        tell(
            "wrote",
            format_args!("{} ({})", args.output.display(), describe(&outcome)),
        );
    }
    Ok(())
}

/// Names each formula that has more waves than its picture shows, at the moment of a still.
fn warn_of_missed_detail(scene: &Scene, time: Option<f64>) {
    let moment = scene.moment(time.unwrap_or(f64::INFINITY).min(scene.duration()));
    let curves = (0..).map(CurveId).zip(&scene.curves);
    for (id, spec) in curves.filter(|(_, spec)| spec.formula().is_some()) {
        let fitted = scene.fit(id, &moment).ok();
        for note in fitted.iter().flat_map(|(curve, _)| curve.notes()) {
            warn(format_args!("curve `{}`: {note}", spec.name));
        }
    }
}

fn describe(outcome: &Outcome) -> String {
    let Outcome { size, frames, .. } = outcome;
    match outcome.seconds {
        Some(seconds) => format!("{size}, {frames} frames, {seconds:.1} s"),
        None if *frames > 1 => format!("{size}, {frames} pages"),
        None => size.to_string(),
    }
}

/// Progress and the time left: a bar on a terminal, and a line now and then in a log.
struct Meter {
    bar: ProgressBar,
    next_line: Duration,
}

impl Meter {
    const BETWEEN_LINES: Duration = Duration::from_secs(5);

    fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:32} {pos}/{len}, {eta} left");
        Self {
            bar: ProgressBar::no_length()
                .with_style(style.expect("the template is valid"))
                .with_finish(ProgressFinish::AndClear),
            next_line: Self::BETWEEN_LINES,
        }
    }

    fn show(&mut self, Progress { done, total }: Progress) {
        if total <= 1 || done == 0 {
            return;
        }
        // Whatever came before the first frame says nothing about how long the others will take.
        if self.bar.length().is_none() {
            self.bar.set_position(done);
            self.bar.reset_eta();
        }
        self.bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        if self.bar.is_hidden() && self.bar.elapsed() >= self.next_line {
            self.next_line = self.bar.elapsed() + Self::BETWEEN_LINES;
            let left = HumanDuration(self.bar.eta());
            tell("progress", format_args!("{done}/{total}, {left:#} left"));
        }
    }
}
