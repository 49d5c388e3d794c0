// Compiles into an empty dist/, so that a deleted source file cannot linger in a packed copy.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const require = createRequire(import.meta.url)
const compilerManifest = require.resolve('@typescript/native/package.json')
const tsc = path.join(path.dirname(compilerManifest), require(compilerManifest).bin.tsc)
const STEPS = [
  tsc,
  'scripts/write-entries.mjs',
  'scripts/bundle-check.mjs',
  'dist/rules-docs/build-index.js',
  'scripts/dashboard.mjs',
]

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true })
for (const step of STEPS) {
  process.exitCode = spawnSync(process.execPath, [step], { cwd: root, stdio: 'inherit' }).status ?? 1
  if (process.exitCode !== 0) break
}
fs.chmodSync(path.join(root, 'dist/cli/bin.js'), 0o755)
