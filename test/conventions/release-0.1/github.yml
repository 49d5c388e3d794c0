name: stratalint
on:
  pull_request: {}
  merge_group: {}
  push:
    branches:
      - trunk
permissions:
  contents: read
jobs:
  stratalint:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: '20'
          package-manager-cache: false
      - run: npm install --global --force "@yarnpkg/cli-dist@$(node -p "require('./package.json').packageManager.split(/[@+]/)[1]")"
      - run: NODE_ENV=development yarn install --immutable
      - run: yarn run --binaries-only stratalint check --since --format github
