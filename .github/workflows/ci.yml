name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Lint, test and pack
        run: bash .ci/run
      - name: Build the API reference
        run: bash .ci/reference
      - uses: actions/upload-artifact@v4
        with:
          name: api-reference
          path: artifacts/reference/site
