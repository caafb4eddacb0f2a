//! The markup of the page. Users' text is escaped, and none of it enters a script or a style.

use std::fmt::{self, Display, Formatter};

use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use kurbo::Affine;
use serde_json::{Value, json};

use super::super::svg::{Escaped, Hex, PathData, Svg};
use super::super::words;
use super::sliders::{Sliders, Stop};
use super::store::Store;
use super::timeline::Timeline;
use crate::draw::text::{self, Weight};
use crate::draw::{Picture, Theme};
use crate::scene::{Param, Scale, Scene, ThemeName};

/// The page may load nothing and send nothing.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

pub struct Page<'a> {
    pub scene: &'a Scene,
    /// A single theme, or the light one and then the dark one.
    pub themes: &'a [ThemeName],
    pub transparent: bool,
    pub poster: &'a Picture,
    pub sliders: &'a Sliders,
    pub timeline: &'a Timeline,
    pub store: Store,
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let title = words::title(self.scene);
        let title = Escaped(if title.is_empty() { "Fairline" } else { &title });
        let poster = Svg {
            picture: self.poster,
            title: "",
            transparent: self.transparent,
        };
        write!(
            f,
            r#"<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Fairline">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{}"#,
            include_str!("page.css")
        )?;
        self.write_colors(f)?;
        write!(
            f,
            r#"</style>
</head>
<body>
<main>
<h1 class="unseen">{title}</h1>
<div id="picture">{poster}</div>
<div id="controls" hidden>
{}<div id="sliders">
"#,
            include_str!("transport.html")
        )?;
        for (index, param) in self.scene.params.iter().enumerate() {
            if self
                .sliders
                .stops
                .iter()
                .any(|stop| stop.live.contains(&index))
            {
                write_slider(f, index, param)?;
            }
        }
        writeln!(
            f,
            "</div>\n</div>\n<p id=\"status\" role=\"status\"></p>\n</main>"
        )?;
        self.write_transcript(f)?;
        let index =
            miniz_oxide::deflate::compress_to_vec_zlib(self.index().to_string().as_bytes(), 6);
        for data in [&index].into_iter().chain(&self.store.chunks) {
            let data = Base64Display::new(data, &STANDARD);
            writeln!(f, r#"<script type="application/zlib">{data}</script>"#)?;
        }
        writeln!(
            f,
            "<script type=\"module\">\n{}\n{}\n{}</script>\n</body>\n</html>",
            include_str!("geometry.js"),
            include_str!("sliders.js"),
            include_str!("player.js"),
        )
    }
}

impl Page<'_> {
    fn write_colors(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let size = self.poster.size;
        writeln!(f, ":root {{ --aspect: {:.6}; }}", size.width / size.height)?;
        for (&name, media) in self
            .themes
            .iter()
            .zip(["all", "screen and (prefers-color-scheme: dark)"])
        {
            let theme = Theme::named(name);
            let [paper, ink, muted, accent] =
                [theme.background, theme.ink, theme.muted, theme.accent].map(Hex);
            // A browser puts an opaque backdrop behind a frame that names a scheme of its own.
            let surface = match name {
                _ if self.transparent => String::new(),
                ThemeName::Dark => format!("color-scheme: dark; background: {paper};"),
                _ => format!("background: {paper};"),
            };
            writeln!(
                f,
                "@media {media} {{ :root {{ --paper: {paper}; --ink: {ink}; --muted: {muted}; \
                 --accent: {accent}; {surface} }} }}"
            )?;
        }
        Ok(())
    }

    /// The chapters and captions as text, to read, search and jump by.
    fn write_transcript(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let chapters = self.scene.chapters();
        let headings = chapters.iter().map(|line| ("h2", line));
        let mut lines: Vec<_> = headings
            .chain(self.timeline.captions.iter().map(|line| ("p", line)))
            .collect();
        if lines.is_empty() {
            return Ok(());
        }
        lines.sort_by(|(_, (a, _)), (_, (b, _))| a.total_cmp(b));
        writeln!(
            f,
            r#"<details id="transcript"><summary>Transcript</summary>"#
        )?;
        for (tag, (seconds, source)) in lines {
            let (clock, words) = (*seconds as u64, text::words(source));
            writeln!(
                f,
                r##"<{tag}><a href="#t={seconds:.3}">{}:{:02}</a> <span>{}</span></{tag}>"##,
                clock / 60,
                clock % 60,
                Escaped(&words),
            )?;
        }
        writeln!(f, "</details>")
    }

    /// What the player needs to find a picture.
    fn index(&self) -> Value {
        let params = self.scene.params.iter().zip(&self.sliders.values);
        let params = params
            .map(|(param, values)| json!({ "values": values, "log": param.scale == Scale::Log }));
        let chapters = self.scene.chapters().into_iter();
        let chapters = chapters
            .map(|(seconds, title)| json!({ "seconds": seconds, "title": text::words(&title) }));
        let frames = self.timeline.frames.iter();
        let frames = frames.map(|frame| json!([frame.seconds, frame.shot, frame.values]));
        let stop = |stop: &Stop| {
            let shots: Vec<_> = stop.shots.iter().collect();
            json!({ "seconds": stop.seconds, "values": stop.values, "live": stop.live, "shots": shots })
        };
        json!({
            "width": self.poster.size.width,
            "height": self.poster.size.height,
            "quantum": self.store.quantum,
            "duration": self.scene.duration(),
            "params": params.collect::<Value>(),
            "chapters": chapters.collect::<Value>(),
            "frames": frames.collect::<Value>(),
            "stops": self.sliders.stops.iter().map(stop).collect::<Value>(),
        })
    }
}

fn write_slider(f: &mut Formatter<'_>, index: usize, param: &Param) -> fmt::Result {
    let typeset = param
        .label
        .as_ref()
        .and_then(|label| text::typeset(label, Weight::Regular).ok());
    let label = typeset.unwrap_or_else(|| text::literal(&param.name, Weight::Regular));
    // Path data is written to a hundredth, which is too coarse in em.
    let path = Affine::scale(100.0) * &label.path;
    let (width, height) = (label.width, label.ascent + label.descent);
    writeln!(
        f,
        r#"<div class="slider" data-param="{index}"><label for="param{index}"><svg aria-hidden="true" width="{width:.3}em" height="{height:.3}em" viewBox="0 {:.1} {:.1} {:.1}"><path d="{}"/></svg><span class="unseen">{}</span></label><input id="param{index}" type="range" min="0" max="1" step="any"><span class="value" aria-hidden="true"></span></div>"#,
        -100.0 * label.ascent,
        100.0 * width,
        100.0 * height,
        PathData(&path),
        Escaped(&label.words),
    )
}
