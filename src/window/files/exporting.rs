//! Starting an export from the window, and reporting how it ended.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::ColorImage;

use super::export_job::Export;
use super::{Files, Order};
use crate::draw::text::Typeface;
use crate::export::{self, Format, Held, Options};
use crate::playback::ScenePlayer;
use crate::scene::{AxesStyle, Scene};
use crate::session::figure::FigureAccess;
use crate::session::notice::Notice;
use crate::window::wake::{Job, Waker};
use crate::work::{Bound, Brake, Stop};

const FAILED: &str = "Nothing was exported";

/// The scene to export, and how. A single picture is what the window shows. An animation follows the
/// timeline, so nothing that the user holds is in it.
fn job_for(player: &ScenePlayer, order: Order, format: Format) -> (Scene, Options) {
    let is_still = match format {
        Format::Png | Format::Svg => true,
        Format::Pdf => player.scene().pauses().is_empty(),
        _ => false,
    };
    let mut overrides = player.overrides.clone();
    if format == Format::Html {
        // A page opens as from a link, which can move sliders and no points.
        overrides.points.clear();
    }
    let is_held = !format.is_animated() && overrides != default();
    let seconds = player.seconds();
    let options = Options {
        time: is_still.then_some(seconds),
        size: order.size,
        typeface: if order.is_serif {
            Typeface::Serif
        } else {
            Typeface::Sans
        },
        is_bare: order.is_bare,
        transparent: order.is_transparent && format.has_transparency(),
        views: player.views.clone(),
        held: is_held.then_some(Held { seconds, overrides }),
        ..Options::default()
    };
    let mut scene = player.scene().clone();
    if order.hides_axes {
        scene
            .panels
            .iter_mut()
            .for_each(|panel| panel.axes = AxesStyle::Hidden);
        scene.curves.iter_mut().for_each(|curve| curve.dots = false);
    }
    (scene, options)
}

/// An image in the form that egui shows.
pub fn picture_of(image: &export::Image) -> ColorImage {
    let size = [image.size().width as usize, image.size().height as usize];
    ColorImage::from_rgba_premultiplied(size, &image.rgba())
}

pub type PictureJob = Job<Result<ColorImage, String>>;

/// Starts to draw a picture that an export would hold: that of the present moment, or else the next
/// page of a PDF, or the picture that a web page opens on.
pub fn draw_still(player: &ScenePlayer, order: Order, bound: Bound, waker: &Waker) -> PictureJob {
    let (mut scene, mut options) = job_for(player, order, order.format);
    let now = player.seconds();
    options.time = match order.format {
        _ if options.time.is_some() || options.held.is_some() => Some(now),
        Format::Pdf => scene.pauses().into_iter().find(|&pause| pause >= now),
        Format::Html => None,
        _ => Some(now),
    };
    if order.format == Format::Html {
        export::keep_views(&mut scene, &std::mem::take(&mut options.views));
    }
    Job::spawn(waker, move || {
        Brake::set(Some(Brake::new(bound)));
        let image = export::still(&scene, &options).map_err(|error| error.to_string())?;
        Ok(picture_of(&image))
    })
}

pub fn start(world: &mut World, order: Order, path: PathBuf) {
    let mut files = world.resource_mut::<Files>();
    let format = match export::check_output(&path) {
        Err(error) => return files.fail(FAILED, error),
        Ok(_) if files.export.is_some() => {
            return files.fail(FAILED, "Another export is still running.");
        }
        Ok(format) => format,
    };
    let (scene, mut options) = job_for(world.player(), order, format);
    if let Some(open) = &world.resource::<Files>().open {
        options.inputs = open.input.files();
        options.scene_folder = open.input.scene_folder().map(Into::into);
    }
    let bound = world.resource::<Files>().allowance.bound();
    let export = Export::start(scene, options, path, bound, world.resource());
    world.resource_mut::<Files>().export = Some(export);
}

pub fn follow_up(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    let polled = |export: &Export| Some((export.job.poll()?, export.path.clone()));
    let Some((outcome, path)) = files.export.as_ref().and_then(polled) else {
        return;
    };
    files.export = None;
    let news = match outcome {
        Ok(Ok(done)) => {
            let mut remarks = done.warnings;
            remarks.extend(done.note);
            // The status line would cut them short, so they go to the scene's banner if there is one.
            if let Some(open) = &mut files.open {
                open.input.warnings.retain(|old| !remarks.contains(old));
                open.input.warnings.splice(..0, remarks.drain(..));
            }
            format!("Exported {}. {}", path.display(), remarks.join(" "))
        }
        Ok(Err(export::Error::Stopped(Stop::TooLarge(why)))) => {
            return files.allowance.unexported = Some(why);
        }
        Ok(Err(export::Error::Stopped(_))) => {
            "The export was stopped, and nothing was written.".into()
        }
        Ok(Err(error)) => return files.fail(FAILED, error),
        Err(crash) => return files.fail(FAILED, crash),
    };
    world.insert_resource(Notice::News(news));
}
