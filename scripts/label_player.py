#!/usr/bin/env python3
"""Replaces the custom sections of a WebAssembly file with one that holds a label: `label_player.py FILE LABEL`.

Bevy's crates leave a section for wasm-bindgen, which nothing reads, and which Binaryen cannot remove.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

HEADER_LENGTH = 8
CUSTOM = 0


def sections(wasm: bytes) -> Iterator[bytes]:
    """Each section is a byte for its kind, a length in LEB128, and that many bytes."""
    start = HEADER_LENGTH
    while start < len(wasm):
        body = next(at for at in range(start + 1, len(wasm)) if wasm[at] < 0x80) + 1
        length = sum((byte & 0x7F) << (7 * place) for place, byte in enumerate(wasm[start + 1 : body]))
        yield wasm[start : body + length]
        start = body + length


def with_length(content: bytes) -> bytes:
    if len(content) >= 0x80:
        sys.exit("error: the label is too long")
    return bytes([len(content)]) + content


if __name__ == "__main__":
    file, label = Path(sys.argv[1]), sys.argv[2]
    wasm = file.read_bytes()
    kept = b"".join(section for section in sections(wasm) if section[0] != CUSTOM)
    labelled = bytes([CUSTOM]) + with_length(with_length(b"fairline") + f"\n{label}\n".encode())
    file.write_bytes(wasm[:HEADER_LENGTH] + kept + labelled)
