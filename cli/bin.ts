#!/usr/bin/env node
import type * as Main from './main'

const args = process.argv.slice(2)
// Every commit runs `check`, so the build bundles main.ts with that command. See
// scripts/bundle-check.mjs.
const { main } = require(args[0] === 'check' ? './check-bundle' : './main') as typeof Main

void main(args).then((exitCode) => {
  process.exitCode = exitCode
})
