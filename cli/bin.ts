#!/usr/bin/env node
import Module from 'node:module'
import type * as Main from './main'

const args = process.argv.slice(2)
// Not through project/compile-cache.ts, which would be one more file to load without the cache.
// eslint-disable-next-line n/no-unsupported-features/node-builtins -- it is called only where it exists
const { enableCompileCache } = Module as { enableCompileCache?: () => unknown }
if (args[0] === 'check') enableCompileCache?.()
// Every commit runs `check`, so the build bundles main.ts with that command. See
// scripts/bundle-check.mjs.
const { main } = require(args[0] === 'check' ? './check-bundle' : './main') as typeof Main

void main(args).then((exitCode) => {
  process.exitCode = exitCode
})
