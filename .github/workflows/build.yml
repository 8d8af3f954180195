# Runs the tests and builds the installers on the three systems. It has not run yet.
name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The Windows image has the WiX toolset 3, which jpackage needs for an .msi.
        os: [ubuntu-24.04, windows-2022, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Test on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y fakeroot
          .ci/run
      - name: Test
        if: runner.os != 'Linux'
        run: mvn --batch-mode --no-transfer-progress verify
      # Also after a failed test, so that one run shows the faults of both steps.
      - name: Build the installer
        if: ${{ !cancelled() }}
        run: packaging/build
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: pottsflow-${{ runner.os }}
          if-no-files-found: error
          path: |
            target/dist/*.deb
            target/dist/*.msi
            target/dist/*.dmg
            target/dist/*.tar.gz
            target/dist/*.jar
