# Packs Fairline for each system. A tag such as v0.2.0 also drafts a release with the downloads.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  pack:
    name: Pack for ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux program needs a C library as new as its builder's, so this one is old.
          - { system: linux, runner: ubuntu-latest, container: "rust:1.95-bookworm", python: python3 }
          - { system: windows, runner: windows-latest, python: python }
          - { system: macos, runner: macos-latest, python: python3 }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 120
    steps:
      - name: Keep the sources' line endings
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - name: Install Rust
        if: ${{ !matrix.container }}
        run: |
          rustup toolchain install 1.95 --profile minimal
          rustup default 1.95
      - name: Pack
        run: ${{ matrix.python }} scripts/pack.py --output downloads
      - name: Unpack, and render a scene
        run: |
          for archive in downloads/*; do
            ${{ matrix.python }} -c 'import shutil, sys; shutil.unpack_archive(sys.argv[1], "unpacked")' "$archive"
          done
          cd unpacked/fairline-*
          ./fairline${{ matrix.system == 'windows' && '.com' || '' }} render trig-family -o family.png
          test -s family.png
      - name: Check that glibc 2.34 is enough
        if: matrix.system == 'linux'
        run: |
          newest=$(objdump -p unpacked/fairline-*/fairline | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)
          test "$newest" = GLIBC_2.34
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: downloads/*
          if-no-files-found: error

  draft:
    name: Draft the release
    if: github.ref_type == 'tag'
    needs: pack
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Check that the tag is the version in Cargo.toml
        run: ls fairline-"${GITHUB_REF_NAME#v}"-*
      - name: Upload
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum fairline-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes fairline-* SHA256SUMS
