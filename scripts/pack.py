#!/usr/bin/env python3
"""Makes a small optimised build, and packs it with its licences. See docs/install.md."""

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGING = ROOT / "packaging"
# The manual's examples use these.
TABLES = ROOT / "tests" / "data"
TARGET_DIR = Path(os.environ.get("CARGO_TARGET_DIR") or ROOT / "target").resolve()

MEGABYTE = 1_000_000
LARGEST_PROGRAM = 50 * MEGABYTE
LARGEST_DOWNLOAD = 20 * MEGABYTE
# Linux gives the main thread this much, and Windows far less unless it is asked.
STACK_BYTES = 8 << 20


def run(*command: str | Path, folder: Path = ROOT, env: dict[str, str] | None = None) -> None:
    subprocess.run(command, cwd=folder, env=env, check=True)


def rustc_says(topic: str) -> str:
    answer = subprocess.run(["rustc", "--print", topic], cwd=ROOT, check=True, stdout=subprocess.PIPE)
    return answer.stdout.decode().strip()


def private_folders() -> dict[Path, str]:
    """The builder's folders that panic messages would name, and what the program calls them."""
    cargo_home = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")
    return {cargo_home: "cargo", Path(rustc_says("sysroot")): "rust", TARGET_DIR: "target"}


def flags_for_every_crate(target: str) -> list[str]:
    flags = [f"--remap-path-prefix={folder}={name}" for folder, name in private_folders().items()]
    if target.endswith("msvc"):
        # Or the user would have to install Visual C++'s runtime.
        flags.append("-Ctarget-feature=+crt-static")
    return flags


def resource_compiler(target: str) -> list[str | Path]:
    """The command that turns fairline.rc into fairline.res."""
    if target.endswith("msvc"):
        kits = Path(os.environ.get("ProgramFiles(x86)", "")) / "Windows Kits"
        found = shutil.which("rc") or max(kits.glob("*/bin/*/x64/rc.exe"), default=None)
        if not found:
            sys.exit("error: the icon needs rc.exe; install the Windows SDK")
        return [found, "/nologo", "fairline.rc"]
    found = shutil.which(f"{target.split('-')[0]}-w64-mingw32-windres") or shutil.which("windres")
    if not found:
        sys.exit("error: the icon needs windres; on Debian and Ubuntu, install gcc-mingw-w64-x86-64-win32")
    return [found, "--output-format=coff", "fairline.rc", "fairline.res"]


def compile_resources(target: str, version: str) -> Path:
    numbers = ",".join(re.findall(r"\d+", version)[:3] + ["0"])
    script = (PACKAGING / "fairline.rc").read_text(encoding="utf-8")
    script = script.replace("@VERSION@", version).replace("@NUMBERS@", numbers)
    icon = (PACKAGING / "icon.ico").read_bytes()
    # Cargo links again when a file's name changes, but not when its contents do.
    folder = TARGET_DIR / target / "resources" / hashlib.sha256(script.encode() + icon).hexdigest()[:16]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "fairline.rc").write_text(script, encoding="utf-8")
    (folder / "icon.ico").write_bytes(icon)
    run(*resource_compiler(target), folder=folder)
    return folder / "fairline.res"


def build_program(target: str, version: str) -> Path:
    name, flags = "fairline", []
    if "windows" in target:
        stack = f"/STACK:{STACK_BYTES}" if target.endswith("msvc") else f"-Wl,--stack,{STACK_BYTES}"
        name = "fairline.exe"
        flags = ["--cfg=download", f"-Clink-arg={stack}", f"-Clink-arg={compile_resources(target, version)}"]
    elif target == "x86_64-unknown-linux-gnu":
        # Here Rust links with LLD, which can keep one copy of functions that are alike.
        flags = ["-Clink-arg=-Wl,--icf=all"]
        flags += [f"-Clink-arg={PACKAGING / 'old-glibc.c'}", "-Clink-arg=-Wl,--wrap=hypot,--wrap=hypotf"]
    env = os.environ | {
        "CARGO_TARGET_DIR": str(TARGET_DIR),
        "CARGO_ENCODED_RUSTFLAGS": "\x1f".join(flags_for_every_crate(target)),
    }
    profile = ["--config", "packaging/profile.toml", "--profile", "download"]
    run("cargo", "rustc", "--locked", *profile, "--target", target, "--bin", "fairline", "--", *flags, env=env)
    return TARGET_DIR / target / "download" / name


def build_launcher(target: str, output: Path) -> None:
    small = ["-Copt-level=s", "-Clto", "-Cpanic=abort", "-Cstrip=symbols", *flags_for_every_crate(target)]
    # A linker may leave other files beside the program.
    with tempfile.TemporaryDirectory() as scratch:
        run("rustc", "--edition=2024", "--target", target, *small, "packaging/launcher.rs", "--out-dir", scratch)
        shutil.copy(Path(scratch) / "launcher.exe", output)


def check_for_private_paths(program: Path) -> None:
    contents = program.read_bytes()
    for folder in [*private_folders(), ROOT]:
        # A folder such as /src is too short to tell from the program's own text.
        if len(folder.parts) > 2 and any(form.encode() in contents for form in [str(folder), folder.as_posix()]):
            sys.exit(f"error: {program.name} holds the path {folder}")


def check_size(file: Path, limit: int) -> None:
    size = file.stat().st_size
    report = f"{file.name} is {size / MEGABYTE:.1f} MB, and the limit is {limit // MEGABYTE} MB"
    if size > limit:
        sys.exit(f"error: {report}")
    print(report, file=sys.stderr)


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def compress(folder: Path, as_zip: bool) -> Path:
    if as_zip:
        archive = folder.with_name(f"{folder.name}.zip")
        # 7-Zip writes an ordinary zip, half a megabyte smaller than Python's.
        if not shutil.which("7z"):
            sys.exit("error: the zip needs 7-Zip; on Debian and Ubuntu, install p7zip-full")
        run("7z", "a", "-tzip", "-mx9", "-bso0", "-bsp0", archive.name, folder.name, folder=folder.parent)
    else:
        archive = folder.with_name(f"{folder.name}.tar.xz")
        with tarfile.open(archive, "w:xz") as tar:
            tar.add(folder, folder.name, filter=without_owner)
    return archive


def pack(target: str, output: Path) -> Path:
    version = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]["version"]
    is_windows = "windows" in target
    system = "windows" if is_windows else "macos" if "darwin" in target else target.split("-")[2]
    output.mkdir(parents=True, exist_ok=True)
    # The archive gets its real name only once it has passed every check.
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=output) as scratch:
        folder = Path(scratch) / f"fairline-{version}-{system}-{target.split('-')[0]}"
        run(sys.executable, PACKAGING / "licences.py", target, folder / "licences")
        shutil.copyfile(PACKAGING / "README.txt", folder / "README.txt")
        (folder / "tables").mkdir()
        for table in [*TABLES.glob("*.csv"), TABLES / "README.md"]:
            shutil.copyfile(table, folder / "tables" / table.name)
        if is_windows:
            build_launcher(target, folder / "fairline.com")
        shutil.copy(program := build_program(target, version), folder)
        check_size(program, LARGEST_PROGRAM)
        for file in folder.glob("fairline*"):
            check_for_private_paths(file)
        archive = compress(folder, as_zip=is_windows)
        check_size(archive, LARGEST_DOWNLOAD)
        # A copy takes the permissions of `output`. On Windows, a moved file would stay private.
        draft = Path(shutil.copyfile(archive, output / f".{archive.name}.draft"))
        return draft.replace(output / archive.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", help="such as x86_64-pc-windows-gnu (default: this machine)")
    parser.add_argument(
        "--output", type=Path, default=TARGET_DIR / "downloads", metavar="FOLDER", help="(default: target/downloads)"
    )
    args = parser.parse_args()
    try:
        target = args.target or rustc_says("host-tuple")
        if target not in rustc_says("target-list").split() or not re.search("-(linux|windows|darwin)", target):
            sys.exit(f"error: {target} is not one of Rust's targets for Linux, Windows or macOS")
        print(pack(target, args.output.resolve()))
    except subprocess.CalledProcessError as error:
        sys.exit(f"error: {Path(error.cmd[0]).name} failed, so nothing was packed")
    except OSError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
