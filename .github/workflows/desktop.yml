# Launches the app in Electron, and builds the installers, on all three systems.
name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            app: linux-unpacked/cellwright
            display: xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24'
          - os: macos-latest
            app: mac-arm64/Cellwright.app/Contents/MacOS/Cellwright
          - os: windows-latest
            app: win-unpacked/Cellwright.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    env:
      CELLWRIGHT_MUST_LAUNCH: '1'
      CELLWRIGHT_MAINTAINER: ${{ vars.CELLWRIGHT_MAINTAINER }}
      CELLWRIGHT_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
      # The builder signs no pull request otherwise, not even ad hoc. There is no certificate here to give away.
      CSC_FOR_PULL_REQUEST: 'true'
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron

      - name: Allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      - name: Launch the build
        run: ${{ matrix.display }} npx playwright test desktop.spec --grep 'in Electron' --workers 1

      - name: Package the app with its inspector on
        run: npm run dist -- --dir
        env:
          CELLWRIGHT_INSPECTABLE: '1'
      - name: Launch the packaged app
        run: ${{ matrix.display }} npx playwright test desktop.spec --grep 'in Electron' --workers 1
        env:
          CELLWRIGHT_APP: dist/inspectable/${{ matrix.app }}

      - name: Build the installers
        run: npm run dist
      - uses: actions/upload-artifact@v7
        with:
          name: cellwright-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.deb
            dist/*.AppImage

      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: test-results-${{ runner.os }}
          path: test-results
