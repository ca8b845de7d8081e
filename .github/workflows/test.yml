name: Test

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    # Advisories appear without any change of ours.
    - cron: '17 4 * * 1'

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: cargo test --workspace --locked --no-fail-fast
      - name: Resolve a script's dependencies
        run: tests/scripts/run target/debug/xbase

  every-check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - uses: mamba-org/setup-micromamba@v2
      - name: Run .ci/run, which installs packages
        run: sudo --preserve-env env "PATH=$PATH" "HOME=$HOME" bash .ci/run

  advisories:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: EmbarkStudios/cargo-deny-action@v2
        with:
          command: check advisories
