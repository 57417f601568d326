name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    # The native libraries take SuiteSparse from the building system, and must run on older ones.
    container: debian:12
    timeout-minutes: 30
    steps:
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git maven openjdk-17-jdk-headless
      - uses: actions/checkout@v4
      - run: git config --system --add safe.directory '*'
      - run: .ci/run

  readme:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: macos-latest, launcher: /bin/bash ./fillet }
          - { os: ubuntu-24.04-arm, launcher: ./fillet }
          - { os: windows-latest, launcher: .\fillet.cmd }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: ${{ matrix.launcher }} example obstacle --grid 400 --report obstacle.html
      - run: mvn --batch-mode --no-transfer-progress verify
