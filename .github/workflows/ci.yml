name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [22, 24, 26]
    env:
      QUADBENCH_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: "${{ matrix.node }}", cache: npm }
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run report:check
      - run: npm run test:package
      - run: npm run test:recipe

  counts:
    runs-on: ubuntu-latest
    outputs:
      experiments: ${{ steps.catalog.outputs.experiments }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - id: catalog
        run: |
          ids=$(node --print "JSON.stringify([...require('./dist/experiments/studies/catalog.js').CATALOG.keys()])")
          echo "experiments=$ids" >> "$GITHUB_OUTPUT"
      - run: npm run bench:check -- --reports out
      - if: ${{ !cancelled() && hashFiles('out/summary.md') != '' }}
        run: cat out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: counts, path: out }

  times:
    if: github.event_name == 'pull_request'
    needs: counts
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        experiment: ${{ fromJSON(needs.counts.outputs.experiments) }}
    steps:
      - uses: actions/checkout@v7
        # The first parent of the merge commit is the base.
        with: { fetch-depth: 2 }
      - uses: actions/setup-node@v7
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npm run bench:against -- HEAD^1 ${{ matrix.experiment }} --reports out
      - if: ${{ !cancelled() && hashFiles('out/summary.md') != '' }}
        run: cat out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: "times-${{ matrix.experiment }}", path: out }
