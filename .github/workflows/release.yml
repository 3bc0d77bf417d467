# A tag such as v1.2.0 builds native code on each system, checks it, and drafts a release for a maintainer to publish.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: linux-x64, os: ubuntu-24.04 }
          - { system: linux-arm64, os: ubuntu-24.04-arm }
          - { system: win-x64, os: windows-2025 }
          - { system: osx-arm64, os: macos-15 }
          - { system: osx-x64, os: macos-15-intel }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      SYSTEM: ${{ matrix.system }}
      REQUIRE_NATIVE: 1
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: scripts/release "$SYSTEM"
      - name: Run the archive on its own system
        run: |
          mkdir artifacts/try
          cd artifacts/try
          case $SYSTEM in
            win-*) 7z x ../release/*.zip ;;
            *) tar -xzf ../release/*.tar.gz ;;
          esac
          ../../scripts/sample-results sample "$PWD/gleaner-$SYSTEM/gleaner"
      - uses: actions/upload-artifact@v6
        with:
          name: archive-${{ matrix.system }}
          path: artifacts/release/gleaner-*
          if-no-files-found: error
      - uses: actions/upload-artifact@v6
        with:
          name: matrices-${{ matrix.system }}
          path: artifacts/try/sample/matrices
          if-no-files-found: error

  draft:
    needs: [test, archive]
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: mamba-org/setup-micromamba@v3
        with:
          environment-name: tools
          create-args: --channel conda-forge rattler-build
      - uses: actions/download-artifact@v7
        with:
          pattern: archive-*
          merge-multiple: true
          path: artifacts/release
      - uses: actions/download-artifact@v7
        with:
          pattern: matrices-*
          path: artifacts/matrices
      - name: Every system wrote the same matrices
        run: for folder in artifacts/matrices/*; do diff -r artifacts/matrices/matrices-linux-x64 "$folder"; done
      - run: micromamba run --name tools scripts/release nuget wheels conda
      - run: scripts/check-release checksums conda wheel tool
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes-file CHANGELOG.md artifacts/release/*
