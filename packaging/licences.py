#!/usr/bin/env python3
"""Gathers the licence of everything in the program: `licences.py TARGET FOLDER`."""

import json
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
NOT_LINKED = {"tests", "benches", "examples"}
ASK_FOR_NO_NOTICE = {"0BSD", "CC0-1.0", "MIT-0"}
MINGW_NOTICES = Path("/usr/share/doc/mingw-w64-common/copyright")
RULE = "=" * 78


@dataclass
class Crate:
    name: str
    licence: str
    authors: str
    texts: list[str]


def output_of(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace").strip("\n")


def texts_in(folder: Path) -> list[str]:
    """A crate's licence files. Those in its subfolders cover code that it took from elsewhere."""
    return [
        read(file)
        for file in sorted(folder.rglob("*"))
        if file.is_file()
        and file.suffix != ".rs"
        and any(LICENCE_FILE.match(part) for part in file.relative_to(folder).parts)
        and NOT_LINKED.isdisjoint(file.relative_to(folder).parts)
    ]


def linked_crates(target: str) -> list[Crate]:
    """Leaves out macros and build scripts, which run only in the compiler."""
    tree = output_of("cargo", "tree", "--locked", "--target", target, "--edges=normal,no-proc-macro", "--prefix=none")
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    metadata = output_of("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", target)
    return [
        Crate(
            name=name,
            licence=package["license"] or "see the text",
            authors=", ".join(package["authors"]) or f"the authors of {package['name']}",
            texts=texts_in(Path(package["manifest_path"]).parent),
        )
        for package in json.loads(metadata)["packages"]
        if (name := f"{package['name']} v{package['version']}") in linked and package["name"] != "fairline"
    ]


def standard_text(crate: Crate, crates: list[Crate]) -> str:
    """For a crate that names its licence, but is published without the text."""
    # Any term after an AND is a font's, and the fonts have a folder of their own.
    terms = crate.licence.removesuffix(" AND OFL-1.1 AND Ubuntu-font-1.0").strip("()")
    choices = set(re.split(r" OR |/", terms)) if " AND " not in terms else set()
    if "Apache-2.0" in choices:
        return read(ROOT / "LICENSE-APACHE")
    if "MIT" in choices:
        return re.sub(r"Copyright .*", lambda _: f"Copyright (c) {crate.authors}", read(ROOT / "LICENSE-MIT"), count=1)
    if choices & ASK_FOR_NO_NOTICE:
        return "The licence asks for no notice."
    if "BSL-1.0" in choices:
        # This text names no owner, so any crate's copy will do.
        for other in crates:
            if other.licence == "BSL-1.0" and other.texts:
                return other.texts[0]
    sys.exit(f"error: {crate.name} has no licence file, and {Path(__file__).name} has no text for {crate.licence}")


def notices(crates: list[Crate]) -> str:
    """Each distinct text once, under the crates that it covers."""
    groups: dict[str, tuple[str, list[str]]] = {}
    for crate in crates:
        for text in crate.texts or [standard_text(crate, crates)]:
            _, names = groups.setdefault(" ".join(text.split()), (text, []))
            names.append(f"{crate.name} ({crate.licence})")
    sections = ["\n".join([RULE, *names, RULE, "", text]) for text, names in groups.values()]
    return "\n\n".join([f"Fairline is built with {len(crates)} crates. Their licences follow.", *sections]) + "\n"


def gather(target: str, folder: Path) -> None:
    folder.mkdir(parents=True)
    for name in ["LICENSE-MIT", "LICENSE-APACHE"]:
        shutil.copyfile(ROOT / name, folder / f"{name}.txt")
    for file in (ROOT / "assets/fonts").glob("*/*.txt"):
        copy = folder / "fonts" / file.parent.name / file.name
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    (folder / "crates.txt").write_text(notices(linked_crates(target)), encoding="utf-8")
    rust = Path(output_of("rustc", "--print", "sysroot").strip())
    shutil.copyfile(rust / "share/doc/rust/COPYRIGHT-library.html", folder / "rust-standard-library.html")
    if target.endswith("windows-gnu"):
        if MINGW_NOTICES.is_file():
            shutil.copyfile(MINGW_NOTICES, folder / "mingw-w64-runtime.txt")
        else:
            print(f"warning: {MINGW_NOTICES} is missing, so add MinGW-w64's notices by hand", file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        gather(sys.argv[1], Path(sys.argv[2]))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: cannot gather the licences: {error}")
