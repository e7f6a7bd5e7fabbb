name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    # On Windows this is Git Bash, which also puts `sh` on the PATH.
    shell: bash

env:
  CARGO_INCREMENTAL: "0"

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      # .gitattributes keeps LF line endings on Windows too.
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: .ci/prepare-runner zsh
      - run: cargo test --locked --no-fail-fast

  # The lints, the playground, the editors and the packages.
  everything:
    runs-on: ubuntu-latest
    container:
      # .ci/run installs Debian 12's packages.
      image: rust:1-bookworm
      # Tests end processes whose parents are gone, and something must reap those.
      options: --init
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: .ci/prepare-runner
      - run: .ci/run
