//! Works out all that a page holds.

use std::path::PathBuf;

use super::super::error::check_stop;
use super::super::{Error, Held, Job};
use crate::draw::{Picture, text};
use crate::measure::View;
use crate::playback::{RenderError, SceneRenderer, typeset_all};
use crate::player::{Content, Slider};
use crate::scene::{Action, ParamId, Scene, ThemeName};

/// Sliders are tried at no more moments than this, to see whether they ever change the picture.
const MOST_TRIALS: usize = 150;
/// A caption is looked for at steps of this many seconds, since the one before must fade out first.
const CAPTION_STEP: f64 = 0.02;

pub struct Lesson {
    /// The scene as the page's player will read it.
    pub scene: Scene,
    pub content: Content,
    /// A single theme, or the light one and then the dark one.
    pub themes: Vec<ThemeName>,
    pub is_transparent: bool,
    /// The most frames that it shows in a second, if there is a limit.
    pub fps: Option<f64>,
    /// The moment that it opens on, unless that is the finished picture.
    pub opening: Option<Held>,
    /// The picture that it opens on, which shows until the player runs.
    pub poster: Picture,
    /// Each caption, with when it starts, and with the live values that it starts with.
    pub captions: Vec<(f64, String)>,
    /// What was done to the data to fit it on a page.
    pub notes: Vec<String>,
    /// The files whose numbers it holds. Their names stay out of the page.
    pub tables: Vec<PathBuf>,
}

impl Lesson {
    pub fn prepare(job: &Job, fps: Option<f64>) -> Result<Self, Error> {
        let options = job.options;
        let mut scene = job.scene.clone();
        scene.theme = options.theme.unwrap_or(scene.theme);
        keep_views(&mut scene, &options.views);
        let (document, tables) = scene.portable().map_err(Error::of)?;
        let mut content = Content {
            scene: document.text().unwrap_or_default().to_owned(),
            sliders: Slider::names_for(&scene),
            is_serif: options.typeface == text::Typeface::Serif,
            ..Content::default()
        };
        let (scene, notes) = (document.scene, document.warnings);
        let mut renderer = SceneRenderer::new(scene.clone(), job.size.canvas(), scene.theme);
        renderer.set_typography(content.typography());
        let mut poster = renderer.picture_at(scene.duration())?;
        content.views = renderer.home_views().into_iter().map(Into::into).collect();
        let idle = idle_params(&scene, &mut renderer)?;
        (content.sliders)
            .retain(|name| scene.param_named(name).is_none_or(|id| !idle.contains(&id)));
        let lines = typeset_all(&scene).map_err(RenderError::from)?;
        content.letters = text::letterings(lines)
            .into_iter()
            .map(Into::into)
            .collect();
        let captions = captions(&scene, &mut renderer)?;
        if let Some(held) = &options.held {
            renderer.set_overrides(held.overrides.clone());
            poster = renderer.picture_at(held.seconds)?;
        }
        // A transparent page cannot know the colour behind it, so it keeps to one theme.
        let follows_reader =
            options.theme.is_none() && scene.theme == ThemeName::Light && !options.transparent;
        let mut themes = vec![scene.theme];
        themes.extend(follows_reader.then_some(ThemeName::Dark));
        Ok(Self {
            themes,
            is_transparent: options.transparent,
            captions,
            opening: options.held.clone(),
            scene,
            content,
            fps,
            poster,
            notes,
            tables,
        })
    }
}

/// Makes the pan and zoom of the window the ranges of the axes.
pub fn keep_views(scene: &mut Scene, views: &[Option<View>]) {
    for (panel, view) in scene.panels.iter_mut().zip(views) {
        let Some(view) = view else { continue };
        for (axis, shown) in [(&mut panel.x, view.x), (&mut panel.y, view.y)] {
            axis.range = Some(match axis.range {
                Some((start, end)) if start > end => (shown.max, shown.min),
                _ => (shown.min, shown.max),
            });
        }
    }
}

/// The parameters that change the picture at no moment, such as one that only a family runs over.
fn idle_params(scene: &Scene, renderer: &mut SceneRenderer) -> Result<Vec<ParamId>, Error> {
    let times = scene.key_times();
    if times.len() > MOST_TRIALS {
        return Ok(Vec::new());
    }
    let mut idle: Vec<_> = (0..scene.params.len()).map(ParamId).collect();
    let middles = times.windows(2).map(|ends| ends[0].midpoint(ends[1]));
    for seconds in [vec![scene.duration()], scene.pauses(), middles.collect()].concat() {
        check_stop()?;
        if idle.is_empty() {
            break;
        }
        let (before, values) = (renderer.picture_at(seconds)?, scene.moment(seconds).params);
        let mut have_effect = |params: &[ParamId]| {
            for &id in params {
                renderer.override_param(id, Some(scene.params[id.0].other_than(values[id.0])));
            }
            let after = renderer.picture_at(seconds).ok();
            params
                .iter()
                .for_each(|&id| renderer.override_param(id, None));
            after.as_ref() != Some(&before)
        };
        // Most moments are settled by one picture, with all of them moved.
        if have_effect(&idle) {
            idle.retain(|&id| !have_effect(&[id]));
        }
    }
    Ok(idle)
}

fn captions(scene: &Scene, renderer: &mut SceneRenderer) -> Result<Vec<(f64, String)>, Error> {
    let mut captions = Vec::new();
    for event in scene.timeline.events() {
        let Action::Say(text) = &event.act.action else {
            continue;
        };
        let mut filled = None;
        if text.live_values().next().is_some() {
            let times = (1..).map(|step| event.start + f64::from(step) * CAPTION_STEP);
            let caption_at = |seconds| scene.moment(seconds).caption;
            let shows = |&seconds: &f64| caption_at(seconds).is_some_and(|shown| shown.0 == *text);
            let first = times.take_while(|&seconds| seconds < event.end).find(shows);
            renderer.picture_at(first.unwrap_or(event.end))?;
            filled = renderer.caption();
        }
        if !text.is_empty() {
            captions.push((event.start, filled.unwrap_or_else(|| text.to_string())));
        }
    }
    Ok(captions)
}
