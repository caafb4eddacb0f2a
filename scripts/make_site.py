#!/usr/bin/env python3
"""Renders scenes as a static folder of live pages with an index. The pages share one copy of the player.

    scripts/make_site.py site                       # the gallery
    scripts/make_site.py site week1.ron runge       # scene files, tables or built-in scenes

Set FAIRLINE to use a binary that is already built.
"""

import argparse
import html
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

ROOT = Path(__file__).resolve().parent.parent
PLAYER = re.compile(r'(<script id="player" type="application/gzip">)([^<]*)</script>')
POLICY = "script-src 'unsafe-inline'"
# A page with this rule turns dark with the reader's system.
DARK_RULE = "\n@media screen and (prefers-color-scheme: dark) {"

INDEX = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; --paper: #fcfbf9; --ink: #1c2130; --muted: #5d6578; }}
@media (prefers-color-scheme: dark) {{ :root {{ --paper: #11141c; --ink: #f2f3f7; --muted: #a0a7b8; }} }}
body {{ max-width: 72rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; background: var(--paper); color: var(--ink); font: 16px/1.45 Inter, system-ui, sans-serif; }}
h1, p {{ margin: 0.25rem 0; }}
h2 {{ margin: 2.5rem 0 0; font-size: 1.25rem; }}
p, a span {{ color: var(--muted); }}
ul {{ display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 18rem), 1fr)); gap: 1.5rem; padding: 0; list-style: none; }}
a {{ display: grid; gap: 0.25rem; color: inherit; text-decoration: none; }}
a span {{ font-size: 0.875rem; }}
img {{ display: block; box-sizing: border-box; width: 100%; height: auto; border: 1px solid color-mix(in srgb, var(--ink) 16%, transparent); border-radius: 0.5rem; }}
a:hover img {{ border-color: var(--ink); }}
</style>
<h1>{title}</h1>
<p>Every page is live. Drag its points and move its sliders.</p>
{sections}
</html>
"""


@dataclass(frozen=True)
class Lesson:
    source: str
    name: str
    subject: str
    summary: str


def fairline(*arguments: str | Path) -> str:
    built = os.environ.get("FAIRLINE")
    program = [built] if built else ["cargo", "run", "--quiet", "--manifest-path", str(ROOT / "Cargo.toml"), "--"]
    try:
        run = subprocess.run([*program, *arguments], stdout=subprocess.PIPE, encoding="utf-8")
    except OSError as error:
        sys.exit(f"error: cannot run {program[0]}: {error.strerror}")
    if run.returncode != 0:
        sys.exit(run.returncode)
    return run.stdout


def gallery() -> dict[str, Lesson]:
    """The built-in scenes, each under the heading that the manual's gallery gives it."""
    sections = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8").split("\n## ")[1:]
    subjects = {name: section.splitlines()[0] for section in sections for name in re.findall(r"gallery/([\w-]+)\.png", section)}
    listed = (line.split(maxsplit=1) for line in fairline("scenes").splitlines())
    return {name: Lesson(name, name, subjects.get(name, ""), summary) for name, summary in listed}


def chosen(sources: list[str]) -> list[Lesson]:
    built_in = gallery()
    lessons = [Lesson(source, Path(source).stem, "", built_in[source].summary if source in built_in else "") for source in sources]
    names = ["index", *(lesson.name.casefold() for lesson in lessons)]
    for lesson in lessons:
        if names.count(lesson.name.casefold()) > 1:
            sys.exit(f"error: {lesson.source}: the site would have two pages called {lesson.name}.html; rename one")
    return lessons or list(built_in.values())


def write_picture(lesson: Lesson, file: Path, *options: str) -> str:
    """Writes a lesson's picture for the index, and gives its address."""
    # A `%` in a picture's name would ask for numbered frames.
    draft = file.with_name("picture.draft.png")
    fairline("render", "-o", draft, "--size", "640x360", *options, "--", lesson.source)
    draft.rename(file)
    return quote(file.name)


def write_page(lesson: Lesson, folder: Path) -> str:
    """Writes a lesson's page and its pictures, moves its player to `player.js`, and gives its entry in the index."""
    file = folder / f"{lesson.name}.html"
    fairline("render", "-o", file, "--", lesson.source)
    page = file.read_text(encoding="utf-8")
    player, title = PLAYER.search(page), re.search("<title>([^<]*)</title>", page)
    if not player or not title:
        sys.exit("error: this `fairline` writes no live pages; build a newer one")
    # A script, unlike a fetch, also loads from a folder that is opened with no server.
    (folder / "player.js").write_text(f'document.getElementById("player").textContent = "{player[2]}";\n', encoding="utf-8")
    page = page.replace(player[0], f'{player[1]}</script>\n<script src="player.js"></script>')
    file.write_text(page.replace(POLICY, f"{POLICY} 'self'", 1), encoding="utf-8")

    # A page's title is escaped already. One with live values has gaps in their place, and reads badly.
    has_title = title[1] != "Fairline" and "…" not in title[1]
    heading, link = title[1] if has_title else html.escape(lesson.name), quote(lesson.name)
    usual = write_picture(lesson, folder / f"{lesson.name}.usual.png")
    picture = f'<img src="{usual}" alt="" width="640" height="360" loading="lazy">'
    if DARK_RULE in page:
        dark = write_picture(lesson, folder / f"{lesson.name}.dark.png", "--theme", "dark")
        picture = f'<picture><source media="(prefers-color-scheme: dark)" srcset="{dark}">{picture}</picture>'
    return f'<li><a href="{link}.html">{picture}<strong>{heading}</strong><span>{html.escape(lesson.summary)}</span></a></li>'


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("scenes", nargs="*")
    parser.add_argument("--title", default="Fairline lessons", help="the heading of the index")
    arguments = parser.parse_args()
    lessons = chosen(arguments.scenes)
    try:
        arguments.folder.mkdir(parents=True, exist_ok=True)
        # Nothing replaces an old page until every new one has been made.
        with tempfile.TemporaryDirectory(dir=arguments.folder) as drafts:
            sections = []
            for subject, group in groupby(lessons, lambda lesson: lesson.subject):
                entries = "\n".join(write_page(lesson, Path(drafts)) for lesson in group)
                sections.append((f"<h2>{html.escape(subject)}</h2>\n" if subject else "") + f"<ul>\n{entries}\n</ul>")
            index = INDEX.format(title=html.escape(arguments.title), sections="\n".join(sections))
            Path(drafts, "index.html").write_text(index, encoding="utf-8")
            for draft in list(Path(drafts).iterdir()):
                draft.replace(arguments.folder / draft.name)
    except OSError as error:
        sys.exit(f"error: cannot write in {arguments.folder}: {error.strerror}")
    print(f"wrote {len(lessons)} pages; open {arguments.folder / 'index.html'}")


if __name__ == "__main__":
    main()
