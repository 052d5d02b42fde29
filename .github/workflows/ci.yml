name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages, as root.
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$PWD"
      # The public test data is not here. Each run of the tests lists what it skipped in the job's summary.
      - run: bash .ci/run

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      REQUIRE_NATIVE: "1"
      TEST_SLOW: "1"
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm start
      - run: npm test -- packages/hash packages/tree packages/frontier packages/kts/test/lms/vectors packages/mss/test/falcon
      - uses: actions/upload-artifact@v4
        with:
          name: native-${{ matrix.os }}
          path: packages/hash/dist/native/
          if-no-files-found: error
