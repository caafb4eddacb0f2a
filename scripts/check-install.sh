#!/usr/bin/env bash
# Installs the committed tree in the two ways that users do: from a Git URL, and from the archive
# that `cargo package` makes. Each binary must then render every built-in scene from another
# folder, with its sources gone.
#
# These are release builds, so the first run is slow. They share CARGO_BUILD_BUILD_DIR or
# CARGO_TARGET_DIR if one is set, and otherwise a folder in the user's cache.
set -euo pipefail

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

absolute() { mkdir -p "$1" && (cd "$1" && pwd); }
if [[ -n ${CARGO_BUILD_BUILD_DIR:-} ]]; then
    CARGO_BUILD_BUILD_DIR=$(absolute "$CARGO_BUILD_BUILD_DIR")
    : "${CARGO_TARGET_DIR:=$scratch/target}"
fi
CARGO_TARGET_DIR=$(absolute "${CARGO_TARGET_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/fairline/install}")
export CARGO_TARGET_DIR

# Renders every built-in scene with the binary installed under $1.
try_binary() (
    fairline=$1/bin/fairline
    unset DISPLAY WAYLAND_DISPLAY
    cd "$(mktemp -d "$scratch/elsewhere.XXXXXX")"
    "$fairline" --version
    scenes=$("$fairline" scenes | cut -d' ' -f1)
    [[ -n $scenes ]]
    for scene in $scenes; do
        "$fairline" render "$scene" -o "$scene.png" --size 640x360
        [[ -s $scene.png ]]
        echo "rendered $scene"
    done
    "$fairline" render trig-family -o family.gif --frames 0..10
    [[ $(printf '0,0\n2,4\n' | "$fairline" sample - --at 1) == $'x,y\n1,2' ]]
)

# The name tells this run's copy in Cargo's Git cache from any other.
name=fairline-install-check-$$
checkout=$scratch/$name
git clone --quiet "$repository" "$checkout"
cd "$scratch"

echo "== Installing from a Git URL"
cargo install --locked --git "file://$checkout" --root "$scratch/from-git" fairline

echo "== Installing from the package"
cargo package --locked --no-verify --manifest-path "$checkout/Cargo.toml" --target-dir "$scratch/packed"
mkdir unpacked
tar -xzf packed/package/fairline-*.crate -C unpacked --strip-components 1 --touch
cargo install --locked --path unpacked --root "$scratch/from-package"

rm -rf "$checkout" unpacked "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$name"-*

for way in from-git from-package; do
    echo "== Running the binary $way, with its sources gone"
    try_binary "$scratch/$way"
done
echo "Both installs work."
