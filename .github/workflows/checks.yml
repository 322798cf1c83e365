# Runs lint, the type checkers and the unit tests, including those on the public sample files.
name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      CELLWRIGHT_SAMPLES: samples
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck

      - uses: actions/cache@v4
        with:
          path: samples
          key: samples-${{ hashFiles('tests/samples.json') }}
      - run: npm run fetch-samples
      - run: npm run test:unit
      - run: node scripts/check-skips.js unit
