//! The markup of the page. Users' text is escaped, and none of it enters a script or a style.

use std::fmt::{self, Display, Formatter};

use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use kurbo::Affine;
use serde_json::{Value, json};

use super::super::svg::{self, escaped, hex, path_data};
use super::super::words;
use super::lesson::Lesson;
use crate::draw::Theme;
use crate::draw::text::{self, Weight};
use crate::player::Slider;
use crate::scene::{CurveSpec, Param, ThemeName};
use crate::session::wording;

/// The page may load nothing and send nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; \
    script-src 'unsafe-inline' 'wasm-unsafe-eval'; img-src data:";

const DARK: &str = "screen and (prefers-color-scheme: dark)";

/// `scripts/build-player.sh` makes it.
pub const PLAYER: &[u8] = include_bytes!("../../../assets/player.wasm.gz");

const SCRIPT: &str = concat!(
    include_str!("script/stage.js"),
    include_str!("script/picture.js"),
    include_str!("script/pointer.js"),
    include_str!("script/sliders.js"),
    include_str!("script/transport.js"),
    include_str!("script/player.js"),
);

impl Display for Lesson {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let title = words::title(&self.scene);
        let title = escaped(if title.is_empty() { "Fairline" } else { &title });
        let poster = svg::element(&self.poster, "", self.is_transparent, None);
        write!(
            f,
            r#"<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Fairline">
<meta name="dcterms.rights" content="The player is Fairline's, under the MIT or Apache-2.0 licence. Its fonts, Inter and KaTeX, are under the SIL Open Font License 1.1.">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{}"#,
            include_str!("page.css")
        )?;
        self.write_variables(f)?;
        write!(
            f,
            r#"</style>
<noscript><style>#controls {{ display: none; }}</style></noscript>
</head>
<body>
<main>
<h1 class="unseen">{title}</h1>
<div id="picture">{poster}</div>
<div id="controls" class="{}" inert>
{}<div id="sliders">
"#,
            if self.scene.duration() > 0.0 {
                "timed"
            } else {
                "still"
            },
            include_str!("controls.html")
        )?;
        for (index, slider) in self.sliders().enumerate() {
            write_slider(f, index, &slider.range)?;
        }
        writeln!(
            f,
            "</div>\n</div>\n<p id=\"status\" role=\"status\" lang=\"en\"></p>"
        )?;
        for note in &self.notes {
            writeln!(
                f,
                r#"<p class="note" lang="en">{}</p>"#,
                escaped(&wording::sentence(note))
            )?;
        }
        writeln!(f, "</main>")?;
        self.write_transcript(f)?;
        let data =
            miniz_oxide::deflate::compress_to_vec_zlib(self.data().to_string().as_bytes(), 6);
        // `scripts/make_site.py` moves the player to a file that many pages share.
        write!(
            f,
            r#"<script id="lesson" type="application/zlib">{}</script>
<script id="player" type="application/gzip">{}</script>
<script type="module">
{SCRIPT}</script>
</body>
</html>
"#,
            Base64Display::new(&data, &STANDARD),
            Base64Display::new(PLAYER, &STANDARD),
        )
    }
}

impl Lesson {
    fn sliders(&self) -> impl Iterator<Item = Slider> {
        let names = self.content.sliders.iter();
        names.filter_map(|name| Slider::named(&self.scene, name))
    }

    fn write_variables(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            ":root {{ --aspect: {:.6}; --panels: {}; --sliders: {}; }}",
            self.poster.size.aspect_ratio_width(),
            self.scene.panels.len(),
            self.content.sliders.len()
        )?;
        if self.themes.len() > 1 {
            // The still is drawn light. This brings it near to the dark theme, until the player runs.
            writeln!(
                f,
                "@media {DARK} {{ #picture > svg {{ filter: invert(0.93) hue-rotate(180deg); }} }}"
            )?;
        }
        for (&name, media) in self.themes.iter().zip(["all", DARK]) {
            let theme = Theme::named(name);
            let [paper, ink, muted, accent, warning] = [
                theme.background,
                theme.ink,
                theme.muted,
                theme.accent,
                theme.warning,
            ]
            .map(hex);
            // A browser puts an opaque backdrop behind a frame that names a scheme of its own.
            let surface = match name {
                _ if self.is_transparent => String::new(),
                ThemeName::Dark => format!("color-scheme: dark; background: {paper};"),
                _ => format!("background: {paper};"),
            };
            writeln!(
                f,
                "@media {media} {{ :root {{ --paper: {paper}; --ink: {ink}; --muted: {muted}; \
                 --accent: {accent}; --warning: {warning}; {surface} }} }}"
            )?;
        }
        Ok(())
    }

    /// The chapters and captions as text, to read, search and jump by.
    fn write_transcript(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let chapters = self.scene.chapters();
        let mut lines = Vec::from_iter(chapters.iter().map(|line| ("h2", line)));
        lines.extend(self.captions.iter().map(|line| ("p", line)));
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
                escaped(&words),
            )?;
        }
        writeln!(f, "</details>")
    }

    /// The end of a link to the moment that the page opens on, from its `#`.
    fn opening_link(&self) -> Option<String> {
        let held = self.opening.as_ref()?;
        let sets = self.content.sliders.iter().filter_map(|name| {
            let value = held.overrides.params.get(&self.scene.param_named(name)?)?;
            let escaped: String = name.bytes().map(|byte| format!("%{byte:02X}")).collect();
            Some(format!("&set={escaped}={value}"))
        });
        Some(format!("#t={}{}", held.seconds, sets.collect::<String>()))
    }

    /// The `Lesson` of `script/stage.js`.
    fn data(&self) -> Value {
        let Lesson { scene, content, .. } = self;
        let chapters = scene.chapters().into_iter();
        let chapters = chapters
            .map(|(seconds, title)| json!({ "seconds": seconds, "title": text::words(&title) }));
        let mut stops = scene.pauses();
        stops.push(scene.duration());
        stops.dedup();
        let has_dots = |curve: &CurveSpec| {
            curve.data.is_some() && curve.dots || curve.dotted_start().is_some()
        };
        json!({
            "content": content,
            "aspect": self.poster.size.aspect_ratio_width(),
            "followsReader": self.themes.len() > 1,
            "canDrag": scene.curves.iter().any(has_dots)
                || scene.marks.iter().any(|mark| mark.drag().is_some()),
            "isDriven": self.sliders().map(|slider| slider.is_driven(scene)).collect::<Value>(),
            "duration": scene.duration(),
            "fps": self.fps,
            "stops": stops,
            "opening": self.opening_link(),
            "chapters": chapters.collect::<Value>(),
        })
    }
}

fn write_slider(f: &mut Formatter<'_>, index: usize, param: &Param) -> fmt::Result {
    let typeset = text::typeset(&param.title(), Weight::Regular);
    let label = typeset.unwrap_or_else(|_| text::literal(&param.name, Weight::Regular));
    // Path data is written to a hundredth, which is too coarse in em.
    let path = Affine::scale(100.0) * &label.path;
    let (width, height) = (label.width, label.ascent + label.descent);
    writeln!(
        f,
        r#"<div class="slider"><label for="param{index}"><svg aria-hidden="true" width="{width:.3}em" height="{height:.3}em" viewBox="0 {:.1} {:.1} {:.1}"><path d="{}"/></svg><span class="unseen">{}</span></label><input id="param{index}" type="range" min="0" max="1" step="any"><span class="value" aria-hidden="true"></span></div>"#,
        -100.0 * label.ascent,
        100.0 * width,
        100.0 * height,
        path_data(&path),
        escaped(&label.words),
    )
}
