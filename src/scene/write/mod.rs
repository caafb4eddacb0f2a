//! From a scene back to text, keeping all that a person wrote and did not change.

mod align;
mod describe;
mod form;
mod layout;
mod patch;
mod typed;

use std::collections::HashSet;
use std::path::Path;

pub use describe::Describer;
pub use form::{Entry, Form, Held, Shape};
use patch::Patcher;

use super::document::SourceText;
use super::{Action, CurveId, DataId, Document, Error, Scene, Source, limits, read, syntax};

use crate::kind::Kinds;

/// The text to save `edited` as, at `destination`. Where it was loaded from a scene's text, as
/// `original`, only what has changed is rewritten. The text is read back before it is returned.
pub fn text_for(
    original: Option<&Document>,
    edited: &Scene,
    destination: &Path,
) -> Result<String, Error> {
    let name = destination.display().to_string();
    let folder = destination.parent().unwrap_or(Path::new(""));
    let tidied = |keeps_files| {
        let scene = writable(edited, keeps_files).map_err(|text| Error::new(&name, text))?;
        let text = form(&scene, folder, false).print("", 0) + "\n";
        Document::parse(&name, &text, folder).map(|document| (text, document.scene))
    };
    // A table that has gone or been spoilt must not cost the user the points on the screen.
    let (tidy, target) = tidied(true).or_else(|_| tidied(false))?;
    let Some((written, loaded)) = original.and_then(|o| Some((o.written.as_deref()?, &o.scene)))
    else {
        return Ok(tidy);
    };
    let to_depth = |depth| patched(written, loaded, &target, folder, depth);
    // Patch single values if that reads back right. Failing that, rewrite whole curves and data
    // sets, then whole sections, and at last the whole file.
    Ok(match to_depth(usize::MAX) {
        Some(text) => with_comments(comments_of_kept_steps(written, loaded, &target), text),
        None => {
            let coarse = to_depth(2).or_else(|| to_depth(1)).unwrap_or(tidy);
            with_comments(syntax::comments(&written.text), coarse)
        }
    })
}

/// The text of a scene with no comments, and with the points of its tables in place of their names.
pub(super) fn standing_alone(scene: &Scene) -> Result<String, String> {
    Ok(form(&writable(scene, false)?, Path::new(""), false).print("", 0))
}

/// The comments in the timeline, but for those on a step that has gone. A step that joins or leaves a
/// group is written afresh, and its comments must not go with its old text.
fn comments_of_kept_steps<'a>(
    written: &'a SourceText,
    loaded: &Scene,
    target: &Scene,
) -> Vec<&'a str> {
    let text = written.text.as_str();
    let tree = (loaded.timeline != target.timeline)
        .then(|| syntax::parse(text).ok())
        .flatten();
    let Some(timeline) = tree.as_ref().and_then(|tree| tree.get("timeline")) else {
        return Vec::new();
    };
    let kept = target.timeline.actions();
    let steps = loaded
        .timeline
        .actions()
        .into_iter()
        .zip(written.action_spans());
    let gone = steps.filter(|(action, _)| !kept.contains(action));
    let to_line_end = |end: usize| {
        text[end..]
            .find('\n')
            .map_or(text.len(), |length| end + length)
    };
    let gone: Vec<_> = gone
        .map(|(_, span)| span.start..to_line_end(span.end))
        .collect();
    let mut tokens = syntax::tokens(text);
    tokens.retain(|(token, bytes)| {
        *token == syntax::Token::Comment
            && timeline.span.contains(&bytes.start)
            && !gone.iter().any(|step| step.contains(&bytes.start))
    });
    tokens.into_iter().map(|(_, bytes)| &text[bytes]).collect()
}

fn line_end_of(text: &str) -> &'static str {
    if text.contains("\r\n") { "\r\n" } else { "\n" }
}

/// Puts those of some comments that a rewrite has left no place for at the end of its text.
fn with_comments(mut lost: Vec<&str>, mut new: String) -> String {
    let kept: HashSet<_> = syntax::comments(&new).into_iter().collect();
    lost.retain(|comment| !kept.contains(comment));
    if !lost.is_empty() {
        let end = line_end_of(&new);
        let heading = "// From the parts that were rewritten on saving:";
        new = format!(
            "{}{end}{end}{heading}{end}{}{end}",
            new.trim_end(),
            lost.join(end)
        );
    }
    new
}

fn form(scene: &Scene, folder: &Path, lists_panels: bool) -> Form {
    Describer {
        scene,
        folder,
        lists_panels,
        abridges: false,
    }
    .scene()
}

fn abridger(scene: &Scene) -> Describer<'_> {
    Describer {
        scene,
        folder: Path::new(""),
        lists_panels: true,
        abridges: true,
    }
}

/// The form of a scene with its panels listed, and without the points that no formula gives.
pub fn outline(scene: &Scene) -> Form {
    abridger(scene).scene()
}

/// The same for the nearest scene that the reader accepts.
pub fn abridged(scene: &Scene) -> Form {
    outline(&mended(scene))
}

/// A step's name and the first name that it is given, such as `Draw p`.
pub fn step_in_brief(scene: &Scene, action: &Action) -> String {
    let (name, entries) = (action.about().word, abridger(scene).entries(action));
    let subject = entries
        .first()
        .filter(|entry| &*entry.key != "point")
        .map(|entry| entry.form.to_typed());
    format!(
        "{name} {}",
        subject.unwrap_or_default().trim_matches(['(', ')'])
    )
    .trim_end()
    .to_owned()
}

/// The written text of `loaded`, changed to read as `target` from `folder`.
fn patched(
    written: &SourceText,
    loaded: &Scene,
    target: &Scene,
    folder: &Path,
    depth: usize,
) -> Option<String> {
    let line_end = line_end_of(&written.text);
    let mut text = written.text.clone();
    let mut tree = syntax::parse(&text).ok()?;
    let lists_panels = tree
        .get("panels")
        .is_some_and(|panels| !panels.items().is_empty());
    let wanted = form(target, folder, lists_panels);
    let mut found = form(loaded, &written.folder, lists_panels);
    // One change can shift a default elsewhere, as a parameter's range does the range of a family
    // over it. So read the text back, and patch again until it agrees.
    for _ in 0..4 {
        let patcher = Patcher {
            source: &text,
            line_end,
        };
        let root = patcher.value(&tree, &found, &wanted, depth);
        text.replace_range(tree.span.clone(), &root);
        tree = syntax::parse(&text).ok()?;
        found = form(
            &read::read(&tree, folder, read::Outside::Files).ok()?.0,
            folder,
            lists_panels,
        );
        if found == wanted {
            return Some(text);
        }
    }
    None
}

/// Edits can leave a scene in a state that the reader would refuse, such as a value outside its
/// range. This returns the nearest scene that it accepts.
fn mended(scene: &Scene) -> Scene {
    let mut scene = scene.clone();
    scene.draw_what_cannot_grow();
    for index in 0..scene.curves.len() {
        // Reading the description reports any fault that stops this.
        _ = scene.put_in_order(CurveId(index));
    }
    for index in 0..scene.panels.len() {
        if scene.family_with_member(&scene.panels[index]).is_none() {
            scene.panels[index].member = None;
        }
    }
    for param in &mut scene.params {
        param.widen_to(param.value);
    }
    for action in scene.timeline.actions() {
        for (id, value) in action.values() {
            scene.params[id.0].widen_to(value);
        }
    }
    scene
}

/// The nearest scene that a file can hold.
fn writable(scene: &Scene, keeps_files: bool) -> Result<Scene, String> {
    let mut scene = mended(scene);
    for index in 0..scene.data.len() {
        let (is_graph, set) = (scene.is_graph(DataId(index)), &mut scene.data[index]);
        if let Source::File(table) = &set.source {
            let same_order = table.rows.is_sorted() || is_graph;
            if !(keeps_files
                && same_order
                && table.path.as_deref().is_some_and(|p| p.to_str().is_some()))
            {
                set.source = Source::Points;
            }
        }
        if set.source == Source::Points && set.points.len() > limits::WRITTEN_POINTS {
            let (count, most) = (set.points.len(), limits::WRITTEN_POINTS);
            return Err(format!(
                "the data `{}` has {count} points to write out, and a scene file holds at most {most}; \
                 keep them in a table, and edit them there",
                set.name
            ));
        }
    }
    Ok(scene)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rewrite_keeps_displaced_comments_at_its_end() {
        let old = r##"// Top.
Scene(title: "a // b", /* é /* nested */ */ subtitle: r#"" /* no */"#, // Why.
)"##;
        let new = "// Top.\nScene()\n";
        assert_eq!(
            with_comments(syntax::comments(old), new.into()),
            "// Top.\nScene()\n\n// From the parts that were rewritten on saving:\n\
             /* é /* nested */ */\n// Why.\n"
        );
        assert_eq!(with_comments(syntax::comments(new), new.into()), new);
    }
}
