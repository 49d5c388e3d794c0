// Bundles the compiled modules of `stratalint check`, since finding and reading them one by one slows every commit.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

const CLI = fileURLToPath(new URL('../dist/cli', import.meta.url))
const MAIN = path.join(CLI, 'main.js')
const ERRORS = path.join(CLI, '../project/errors.js')
const OWN_IMPORT = /\b(?:require|import)\(["'](\.[^"']*)["']\)/g
const USES_OWN_PATH = /\b__(?:dir|file)name\b(?!['"`\\])|\brequire\.\w+[.([]|\b(?:require|import)\(`\./

const resolve = (request, importer) => createRequire(importer).resolve(request)

/** Without the comments, whose examples may name files that do not exist. */
const readCode = file => fs.readFileSync(file, 'utf8').replace(/^\s*(?:\/\/|\/?\*).*/gm, '')

function isOtherCommand(file) {
  return path.dirname(file) === path.join(CLI, 'commands') && path.basename(file) !== 'check.js'
}

/** The files with all that they import, at once or later. */
function followImports(files) {
  const found = new Set(files)
  for (const file of found) {
    for (const [, request] of readCode(file).matchAll(OWN_IMPORT)) {
      const imported = resolve(request, file)
      if (!isOtherCommand(imported)) found.add(imported)
    }
  }
  return found
}

// A module that uses its own path has to stay where it is. So does the error class, which the layers throw too.
// What they import stays with them, or it would be loaded twice.
const needed = followImports([MAIN])
const unbundled = followImports([ERRORS, ...[...needed].filter(file => USES_OWN_PATH.test(readCode(file)))])

const ownModules = {
  name: 'own-modules',
  resolveId(request, importer) {
    if (!importer) return request
    if (!request.startsWith('.')) return { id: request, external: true }
    const file = resolve(request, importer)
    if (needed.has(file) && !unbundled.has(file)) return file
    const fromBundle = path.relative(CLI, file).replaceAll(path.sep, '/')
    return { id: fromBundle.startsWith('.') ? fromBundle : `./${fromBundle}`, external: true }
  },
  // A bundled module has no `module` of its own to load with.
  transform: code => code.replaceAll('module.require(', 'require('),
}

await build({
  input: MAIN,
  platform: 'node',
  plugins: [ownModules],
  makeAbsoluteExternalsRelative: false,
  output: {
    file: path.join(CLI, 'check-bundle.js'),
    format: 'cjs',
    strict: true,
    comments: false,
    codeSplitting: false,
  },
})
