#!/usr/bin/env bash
# Draws packaging/icon.svg as the icons of the Windows program and of the window.
# It needs rsvg-convert and ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

pictures=()
for size in 16 24 32 48 64 256; do
    rsvg-convert --width "$size" --height "$size" --output "$scratch/$size.png" packaging/icon.svg
    pictures+=("$scratch/$size.png")
done
convert "${pictures[@]}" "$scratch/icon.ico"
mv "$scratch/icon.ico" packaging/icon.ico
mv "$scratch/64.png" src/window/platform/icon.png
