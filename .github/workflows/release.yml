name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  program:
    strategy:
      matrix:
        # The oldest Linux on offer, since a program needs at least the C library that it was linked with.
        include:
          - { platform: linux-x86_64, system: ubuntu-22.04 }
          - { platform: linux-aarch64, system: ubuntu-22.04-arm }
          - { platform: macos-x86_64, system: macos-15-intel }
          - { platform: macos-aarch64, system: macos-15 }
          - { platform: windows-x86_64, system: windows-2025, suffix: .exe, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: cargo build --release --locked --package xbase
        env:
          RUSTFLAGS: ${{ matrix.flags }}
      - run: target/release/xbase run docs/examples/hello.xbase | grep 'Hello, Ada!'
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/release/xbase${{ matrix.suffix }}
          if-no-files-found: error

  dist:
    needs: program
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install stable --profile minimal --target wasm32-wasip1 && rustup default stable
      - run: sudo apt-get update && sudo apt-get install --yes just
      - name: Put each program into a folder named for its platform
        uses: actions/download-artifact@v5
        with:
          path: target/programs
      - run: just dist --programs target/programs
      - run: tar -czf target/dist/maven-repository.tar.gz -C target/dist maven
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: target/dist
      - name: Draft the release
        if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        run: >-
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
          target/dist/xbase-* target/dist/SHA256SUMS target/dist/maven-repository.tar.gz
