name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  checks:
    uses: ./.github/workflows/checks.yml

  build:
    needs: checks
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task release
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/release

  smoke-test:
    needs: build
    strategy:
      matrix:
        include:
          - { platform: linux-x64, os: ubuntu-latest }
          - { platform: linux-arm64, os: ubuntu-24.04-arm }
          - { platform: macos-x64, os: macos-15-intel }
          - { platform: macos-arm64, os: macos-latest }
          - { platform: windows-x64, os: windows-latest }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
      # The archive is found by the tag, so a tag that differs from the version fails here.
      - shell: bash
        run: |
          name=ro-${GITHUB_REF_NAME#v}-${{ matrix.platform }}
          if [[ -f $name.zip ]]; then unzip -q "$name.zip"; else tar xzf "$name.tar.gz"; fi
          "$name/ro" blogo examples/blog site
          "$name/ro" gcp workflow check examples/workflows/terasort.yaml
          "$name/ro" gcp pubsub check --message-transforms-file examples/pubsub/redact.js
          npm install --global "./ro-${GITHUB_REF_NAME#v}.tgz"
          ro blogo examples/blog site-from-npm

  publish:
    needs: smoke-test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
