//! `fairline render`.

use std::io::IsTerminal;

use super::args::Render;
use super::input::Input;
use super::output::{Failure, tell, warn};
use super::{progress, signals};
use crate::export::{self, Format, Outcome};
use crate::measure::MOST_STUDIED_MEMBERS;
use crate::scene::{Override, Scene};

pub fn run(args: &Render) -> Result<(), Failure> {
    signals::exit_at_once();
    let format = export::check_output(&args.output).map_err(Failure::of)?;
    let input = Input::new(&args.input, &args.reading, &args.look)?;
    // The end of a sweep would hide a `--set`, unless other moments are shown too.
    let how = match format {
        _ if args.time.is_some() => Override::Start,
        Format::Png | Format::Svg => Override::Hold,
        Format::Pdf if !args.reading.set.is_empty() && !input.has_pauses() => Override::Hold,
        _ => Override::Start,
    };
    let scene = input.scene(how)?;
    let options = export::Options {
        time: args.time,
        size: args.size,
        font_size: args.font_size,
        typeface: args.font,
        is_bare: args.bare,
        fps: args.fps,
        frames: args.frames,
        theme: args.look.theme,
        transparent: args.transparent,
        inputs: input.file().into_iter().map(Into::into).collect(),
        scene_folder: input.scene_folder().map(Into::into),
        ..export::Options::default()
    };

    progress::begin("drawing");
    let outcome = export::render(&scene, &args.output, &options, &mut progress::count_frames)
        .map_err(Failure::of)?;
    progress::end();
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
    let curves = scene.curves_by_id();
    for (id, spec) in curves.filter(|(_, spec)| spec.formula().is_some()) {
        // The first member of a family that has anything to say speaks for the rest.
        let members = spec.family.iter().flat_map(|family| {
            family
                .values
                .iter()
                .take(MOST_STUDIED_MEMBERS)
                .map(|&value| {
                    let mut moment = moment.clone();
                    moment.params[family.over.0] = value;
                    moment
                })
        });
        let moments = members.chain(spec.family.is_none().then(|| moment.clone()));
        let mut notes = moments.filter_map(|moment| Some(scene.fit(id, &moment).ok()?.0.notes()));
        for note in notes.find(|notes| !notes.is_empty()).unwrap_or_default() {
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
