#!/usr/bin/env node
import { loadJoined } from './joined-modules'
import type * as Main from './main'

const { main } = loadJoined('cli/main') as typeof Main

void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode
})
