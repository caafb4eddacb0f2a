#!/usr/bin/env bash
# Compiles the player of the web pages to WebAssembly, and stores it as assets/player.wasm.gz.
# Needs Git, Python, Zopfli, and `wasm-opt` and `wasm-metadce` from Binaryen, of which version 121 has been tried.
#
# Each new player adds megabytes to the repository, so commit one only when its behaviour has to change.
set -euo pipefail
cd "$(dirname "$0")/.."

for tool in git python3 wasm-metadce wasm-opt zopfli; do
    command -v $tool >/dev/null || { echo "error: $tool is not installed; see the top of $0" >&2 && exit 1; }
done

commit=$(git rev-parse HEAD)
[[ -z "$(git status --porcelain -- src scenes assets/fonts Cargo.toml Cargo.lock)" ]] || commit+=", with uncommitted changes"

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

built=${CARGO_TARGET_DIR:-target}/$target/player
wasm=$built/optimised.wasm
# Bevy's crates export over a thousand functions for wasm-bindgen, which the page does not use.
cat >"$built/exports.json" <<'END'
[
    {"name": "memory", "export": "memory", "root": true},
    {"name": "room", "export": "room", "root": true},
    {"name": "open", "export": "open", "root": true},
    {"name": "answer", "export": "answer", "root": true}
]
END
# These are what Rust uses, and every browser since 2023 has them.
features=(--enable-{bulk-memory,multivalue,mutable-globals,nontrapping-float-to-int,reference-types,sign-ext})
wasm-metadce "${features[@]}" "$built/fairline.wasm" --graph-file "$built/exports.json" -o "$wasm" >/dev/null
wasm-opt "${features[@]}" -O3 "$wasm" -o "$wasm"
python3 scripts/label_player.py "$wasm" "built from commit $commit"

for private in "$HOME/" "$PWD/" "$cargo_home/" registry/src/; do
    if grep -qaF "$private" "$wasm"; then
        echo "error: the player holds the builder's path $private" >&2
        exit 1
    fi
done
zopfli --gzip -c "$wasm" > assets/player.wasm.gz.new
mv assets/player.wasm.gz.new assets/player.wasm.gz
wc -c "$wasm" assets/player.wasm.gz | head -n 2
