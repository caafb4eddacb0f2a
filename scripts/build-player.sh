#!/usr/bin/env bash
# Compiles the player of the web pages to WebAssembly, and stores it as assets/player.wasm.gz.
# Needs Zopfli, which is `zopfli` on Debian and in Homebrew.
#
# Each new player adds megabytes to the repository, so commit one only when its behaviour has to change.
set -euo pipefail
cd "$(dirname "$0")/.."

target=wasm32-unknown-unknown
rustup target list --installed | grep -qx $target || rustup target add $target

# Of several prefixes that match, the last wins.
cargo_home=${CARGO_HOME:-$HOME/.cargo}
flags=(--remap-path-prefix "$HOME=home" --remap-path-prefix "$cargo_home=cargo" --remap-path-prefix "$PWD=fairline")
cargo fetch --locked --target $target
for registry in "$cargo_home"/registry/src/*; do
    flags+=(--remap-path-prefix "$registry=crates")
done
# The layout of maths recurses deeply, and has no thread of its own here.
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f'; echo "${flags[*]}") cargo rustc --locked --lib --crate-type cdylib \
    --no-default-features --features _player --target $target --profile player -- -C link-arg=-zstack-size=8388608

wasm=${CARGO_TARGET_DIR:-target}/$target/player/fairline.wasm
for private in "$HOME/" "$PWD/" "$cargo_home/" registry/src/; do
    if grep -qaF "$private" "$wasm"; then
        echo "error: the player holds the builder's path $private" >&2
        exit 1
    fi
done
zopfli --gzip -c "$wasm" > assets/player.wasm.gz.new
mv assets/player.wasm.gz.new assets/player.wasm.gz
wc -c "$wasm" assets/player.wasm.gz | head -n 2
