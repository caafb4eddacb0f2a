//! Runs the examples in `README.md` and `docs/`, each page in a scratch folder of its own.
//!
//! - A `ron` block is a whole scene. If its first line is `// in timeline`, or another of a scene's
//!   lists, it is instead added to the end of that list in the page's scene so far.
//! - A `ron` or `csv` block is saved under the name that ends the line before it, as in "save it as
//!   `a.ron`:". A fragment is saved to the file of the scene that it joins.
//! - Each line of an `sh` block is a `fairline` command, which must succeed unless it is marked
//!   `# exits 1`. It may redirect with `<` and `>`. Other shell code goes in `bash` or `text` blocks.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::support::{Folder, Run};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Block<'a> {
    language: &'a str,
    /// The file name that the page gives it.
    name: Option<&'a str>,
    text: &'a str,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let parts: Vec<&str> = page.split("\n```").collect();
    let pairs = parts.as_chunks().0.iter().map(|&[prose, code]| {
        let (language, text) = code.split_once('\n').unwrap_or((code, ""));
        let name = (prose.trim_end().strip_suffix("`:"))
            .and_then(|prose| prose.rsplit('`').next())
            .filter(|name| name.ends_with(&format!(".{language}")));
        Block {
            language,
            name,
            text,
        }
    });
    pairs.collect()
}

fn read(page: &Path) -> String {
    fs::read_to_string(page).unwrap().replace("\r\n", "\n")
}

fn pages() -> Vec<PathBuf> {
    let mut pages = vec![Path::new(ROOT).join("README.md")];
    let mut folders = vec![Path::new(ROOT).join("docs")];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|end| end == "md") {
                pages.push(path);
            }
        }
    }
    pages.sort();
    pages
}

/// Adds a fragment to the end of a list that closes on a line of its own.
fn spliced(scene: &str, list: &str, fragment: &str) -> String {
    let start = scene.find(&format!("\n    {list}: [\n"));
    let start = start.unwrap_or_else(|| panic!("no list `{list}` in {scene}"));
    let (before, after) = scene.split_at(start + scene[start..].find("\n    ]").unwrap());
    format!("{before}\n{fragment}{after}")
}

fn needs_ffmpeg(line: &str) -> bool {
    line.contains(".mp4") || line.contains(".webm")
}

/// Runs one line, with a small picture and few frames unless it says otherwise.
fn run_line(folder: &Folder, line: &str) {
    let mut words = shlex::split(line).expect("quotes are closed").into_iter();
    assert_eq!(words.next().as_deref(), Some("fairline"), "in `{line}`");
    let mut command = folder.command();
    while let Some(word) = words.next() {
        let mut file = || folder.path(words.next().unwrap());
        match &*word {
            "<" => command.stdin(File::open(file()).unwrap()),
            ">" => command.stdout(File::create(file()).unwrap()),
            _ => command.arg(word),
        };
    }
    if line.starts_with("fairline render") {
        if !line.contains("--size") {
            command.args(["--size", "320x180"]);
        }
        let is_animated = needs_ffmpeg(line) || line.contains(".gif") || line.contains("d.png");
        if is_animated && !line.contains("--frames") {
            command.args(["--frames", "0..2"]);
        }
    }
    let run = Run::of(&mut command);
    let expected = i32::from(line.contains("# exits 1"));
    assert_eq!(run.code, Some(expected), "`{line}`: {}", run.stderr);
}

/// Follows a page from top to bottom, and counts the examples that it ran.
fn follow(page: &str, with_ffmpeg: bool) -> usize {
    let folder = Folder::new();
    let (mut name, mut scene, mut count) = ("example.ron", String::new(), 0);
    for block in blocks(page) {
        match (block.language, block.name) {
            ("csv", Some(name)) => {
                folder.write(name, block.text);
            }
            ("ron", _) => {
                let first_line = block.text.lines().next().unwrap();
                if let Some(list) = first_line.strip_prefix("// in ") {
                    scene = spliced(&scene, list, block.text);
                } else {
                    (name, scene) = (block.name.unwrap_or("example.ron"), block.text.into());
                }
                folder.write(name, &scene);
                run_line(&folder, &format!("fairline render {name} -o example.png"));
                count += 1;
            }
            ("sh", _) => {
                let text = block.text.replace("\\\n", " ");
                for line in text.lines().map(str::trim) {
                    let is_command = !line.is_empty() && !line.starts_with('#');
                    if is_command && (with_ffmpeg || !needs_ffmpeg(line)) {
                        run_line(&folder, line);
                        count += 1;
                    }
                }
            }
            _ => {}
        }
    }
    count
}

#[test]
fn every_example_runs() {
    let mut count = 0;
    for page in pages() {
        println!("{}", page.display());
        count += follow(&read(&page), false);
    }
    assert!(count > 40, "only {count} examples were found");
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_example_with_a_video_runs() {
    let has_video = |block: &Block| block.language == "sh" && needs_ffmpeg(block.text);
    let texts = pages().into_iter().map(|page| read(&page));
    let chosen = texts.filter(|text| blocks(text).iter().any(has_video));
    assert!(chosen.map(|text| follow(&text, true)).sum::<usize>() > 0);
}

#[test]
#[should_panic(expected = "there is no method `Pchp`")]
fn a_broken_fragment_is_caught() {
    let scene =
        "Scene(\n    data: {\"d\": [(0, 0), (1, 1)]},\n    curves: [\n        Pchip,\n    ],\n)";
    follow(
        &format!("A:\n\n```ron\n{scene}\n```\n\nB:\n\n```ron\n// in curves\nPchp,\n```\n"),
        false,
    );
}

/// The name by which a link reaches a heading, as GitHub makes it.
fn anchor(heading: &str) -> String {
    let kept = |c: &char| c.is_alphanumeric() || [' ', '-', '_'].contains(c);
    let words: String = heading
        .trim_start_matches('#')
        .chars()
        .filter(kept)
        .collect();
    words.trim().to_lowercase().replace(' ', "-")
}

#[test]
fn every_link_to_a_page_or_a_heading_leads_there() {
    let mut count = 0;
    for page in pages() {
        let text = read(&page);
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ if file.ends_with(".md") => page.with_file_name(file),
                _ => continue,
            };
            assert!(target.exists(), "{}: {link}", page.display());
            let text = read(&target);
            let mut anchors = text
                .lines()
                .filter(|line| line.starts_with('#'))
                .map(anchor);
            let is_there = heading.is_empty() || anchors.any(|anchor| anchor == heading);
            assert!(is_there, "{}: {link}", page.display());
            count += 1;
        }
    }
    assert!(count > 100, "only {count} links were found");
}
