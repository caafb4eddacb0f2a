#!/usr/bin/env bash
# Redraws the pictures of the built-in scenes in docs/images. Needs ImageMagick.
# Set FAIRLINE to use a binary that is already built.
set -euo pipefail
cd "$(dirname "$0")/.."

fairline() {
    if [[ -n ${FAIRLINE:-} ]]; then "$FAIRLINE" "$@"; else cargo run --quiet -- "$@"; fi
}

# draw SCENE PICTURE [OPTIONS]
draw() {
    fairline render "$1" -o "$2" --size 640x360 "${@:3}"
    convert "$2" -strip +dither -colors 255 -quality 90 "png8:$2"
}

for scene in scenes/*.ron; do
    draw "$scene" "docs/images/gallery/$(basename "$scene" .ron).png"
done

# The tutorial's picture is of its second scene.
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
awk '/^```/ { inside = /ron/ && ++count == 2; next } inside' docs/first-animation.md > "$scratch/tank.ron"
draw "$scratch/tank.ron" docs/images/first-animation.png --time 6.4

fairline render scenes/fritsch-carlson.ron -o docs/images/fritsch-carlson.gif --size 800x450 --fps 15
