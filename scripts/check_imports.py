#!/usr/bin/env python3
"""Fails if files in src/ import one another in a circle, or against the order of the layers.

An import counts against the file that defines the item, and against each that re-exports it on the way,
apart from the importer's own parents. Tests are left out. A `mod x;` or a `pub use` is no import unless the
file goes on to use the name.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each layer may use only those before it. Files directly in src/ may use any.
LAYERS = "curve work formula measure draw stage mesh table scene playback session player export window cli".split()
WITHOUT_BEVY = {"curve", "work", "formula", "measure", "draw", "table", "scene"}

SRC = Path(__file__).resolve().parent.parent / "src"
COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\bb?r(\#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL
)
TEST_ONLY = re.compile(r"#\[cfg\((?:all\()?test\b[^\]]*\]")
USE = re.compile(r"(\bpub(?:\([^)]*\))?\s+)?\buse\s+([^;]+);")
ITEM = re.compile(r"^(?:\w[\w(): ]* )?(?:struct|enum|trait|type|fn|const|static) (?!fn )(\w+)", re.MULTILINE)
PATH = re.compile(r"(?<!\w)(?<!::)(?<![^.]\.)[A-Za-z_]\w*(?:::\w+)*")

RustPath = tuple[str, ...]


def split_off_tests(code: str) -> tuple[str, list[str]]:
    """The code without its test-only items, and the names of the test-only modules among them."""
    modules: list[str] = []
    while start := TEST_ONLY.search(code):
        depth, end = 0, start.end()
        for end in range(start.end(), len(code)):
            depth += (code[end] in "{[(") - (code[end] in "}])")
            if depth < 0 or (depth == 0 and code[end] in ";},"):
                break
        modules += re.findall(r"\bmod (\w+);", code[start.end() : end + 1])
        code = code[: start.start()] + code[end + 1 :]
    return code, modules


def flatten(tree: str) -> Iterator[tuple[str, RustPath]]:
    """Each name that a `use` tree brings into scope, with its path. A glob's name is `*`."""
    path: list[str] = []
    depths = [0]
    name = None
    for token in re.findall(r"as \w+|\w+|[{},*]", tree + ","):
        if token == "{":
            depths.append(len(path))
            name = None
        elif token in ",}":
            if name:
                yield name, tuple(path)
            name = None
            if token == "}":
                depths.pop()
            del path[depths[-1] :]
        elif token.startswith("as "):
            name = token[3:]
        elif token == "*":
            name = token
        else:
            if token != "self" or not path:
                path.append(token)
            name = path[-1]


class Module:
    def __init__(self, file: Path) -> None:
        self.name = file.relative_to(SRC).as_posix()
        self.layer = self.name.split("/")[0] if "/" in self.name else None
        code = COMMENT_OR_LITERAL.sub(" ", file.read_text(encoding="utf-8"))
        code, self.test_modules = split_off_tests(code)
        self.uses_bevy = re.search(r"\bbevy\w*::", code) is not None
        self.items = set(ITEM.findall(code))
        self.aliases: dict[str, RustPath] = {}
        self.globs: list[RustPath] = []
        body = re.sub(r"\bmod \w+;", "", USE.sub("", code))
        self.mentions = {tuple(path.split("::")) for path in PATH.findall(body)}
        for public, tree in USE.findall(code):
            for name, path in flatten(tree):
                if name == "*":
                    self.globs.append(path)
                    continue
                self.aliases[name] = path
                if not public:
                    self.mentions.add(path)


def read_modules() -> dict[RustPath, Module]:
    modules = {}
    for file in sorted(SRC.rglob("*.rs")):
        path = file.relative_to(SRC).with_suffix("").parts
        modules[path[:-1] if path[-1] == "mod" or path == ("lib",) else path] = Module(file)
    tests = [(*path, name) for path, module in modules.items() for name in module.test_modules]
    return {path: module for path, module in modules.items() if all(path[: len(test)] != test for test in tests)}


MODULES = read_modules()


def route(scope: RustPath, path: RustPath, followed: tuple[tuple[RustPath, RustPath], ...] = ()) -> list[RustPath]:
    """The modules that pass on the item at `path`, as written in `scope`, and last the one that defines it.

    The list is empty for a module or another crate's item.
    """
    if not path or scope not in MODULES:
        return []
    module, head, rest = MODULES[scope], path[0], path[1:]
    if head in ("crate", "super", "self"):
        return route({"crate": (), "super": scope[:-1], "self": scope}[head], rest, followed)
    if rest and (*scope, head) in MODULES:
        return route((*scope, head), rest, followed)
    if head in module.items:
        return [scope]
    uses, rest = ([module.aliases[head]], rest) if head in module.aliases else (module.globs, path)
    # A `use` is followed only once, or one such as `use image::image` would lead to itself for ever.
    uses = [use for use in uses if (scope, use) not in followed]
    followed += tuple((scope, use) for use in uses)
    onward = next(filter(None, (route(scope, use + rest, followed) for use in uses)), [])
    return onward and [scope, *onward]


def imported_by(scope: RustPath) -> set[str]:
    """The files that the module at `scope` imports from."""
    routes = list(filter(None, (route(scope, path) for path in MODULES[scope].mentions)))
    definers = {found[-1] for found in routes}
    # A file may take its neighbours' items from the `mod.rs` above it, which would else be in every circle.
    between = {module for found in routes for module in found if scope[: len(module)] != module}
    return {MODULES[module].name for module in (definers | between) - {scope}}


def reachable(imports: dict[str, set[str]], start: str) -> set[str]:
    found, queue = set[str](), [start]
    while queue:
        new = imports[queue.pop()] - found
        found |= new
        queue += new
    return found


def faults() -> Iterator[str]:
    imports = {module.name: imported_by(scope) for scope, module in MODULES.items()}
    reach = {file: reachable(imports, file) for file in imports}
    circles = {frozenset(other for other in reach[file] if file in reach[other]) for file in imports}
    for circle in sorted(sorted(circle) for circle in circles if circle):
        lines = (f"\n    {file} uses {', '.join(sorted(imports[file].intersection(circle)))}" for file in circle)
        yield "these files import one another in a circle:" + "".join(lines)

    for module in MODULES.values():
        if module.layer is None:
            continue
        if module.layer not in LAYERS:
            yield f"{module.name} is in none of the layers"
            continue
        if module.uses_bevy and module.layer in WITHOUT_BEVY:
            yield f"{module.name} uses Bevy, which `{module.layer}` must not"
        later = LAYERS[LAYERS.index(module.layer) + 1 :]
        if against := sorted(file for file in imports[module.name] if file.split("/")[0] in later):
            yield f"{module.name} uses a later layer: {', '.join(against)}"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
