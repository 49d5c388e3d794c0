// Bundles the compiled modules of `stratalint check`, since finding and reading them one by one slows every commit.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

const DIST = fileURLToPath(new URL('../dist', import.meta.url))
const CLI = path.join(DIST, 'cli')
const MAIN = path.join(CLI, 'main.js')
const ERRORS = path.join(DIST, 'project/errors.js')
const PLAIN_DATA = path.join(DIST, 'configs/plain-extensions.js')
/** Few commits need these, and V8 would have to read through them on each. */
const SELDOM_NEEDED = [
  /^(?:cli\/commands\/(?!check\.js)|configs\/|stats\/survey\/)/,
  /^(?:cli\/(?:help|guesses|debug|redact)|project\/did-you-mean)\.js$/,
  /\/linters\/\w+\/\w+-linter\.js$/,
]
const OWN_IMPORT = /\b(?:require|import)\(["'](\.[^"']*)["']\)/g
const USES_OWN_PATH = /\b__(?:dir|file)name\b(?!['"`\\])|\brequire\.\w+[.([]|\b(?:require|import)\(`\./
/** As TypeScript compiles an import. It then writes each use as a property of the variable. */
const COMPILED_IMPORT = /^const (\w+_\d+) = ((?:__importDefault\()?require\("[^"]+"\)\)?);$/gm

const resolve = (request, importer) => createRequire(importer).resolve(request)
const toRequest = (from, file) => path.relative(from, file).replaceAll(path.sep, '/')

/** Without the comments, whose examples may name files that do not exist. */
const readCode = file => fs.readFileSync(file, 'utf8').replace(/^\s*(?:\/\/|\/?\*).*/gm, '')

/** The files with all that they import, at once or later. */
function followImports(files) {
  const found = new Set(files)
  for (const file of found) {
    for (const [, request] of readCode(file).matchAll(OWN_IMPORT)) {
      const imported = resolve(request, file)
      if (!SELDOM_NEEDED.some(pattern => pattern.test(toRequest(DIST, imported)))) found.add(imported)
    }
  }
  return found
}

/** Loads each import where it is first used, since most commits use little of what `check` can do. */
function deferImports(code) {
  const loads = new Map()
  const declared = code.replace(COMPILED_IMPORT, (_line, variable, load) => {
    loads.set(variable, load)
    return `let ${variable};`
  })
  return declared.replace(/\b\w+_\d+(?=[.[])/g, name => (
    loads.has(name) ? `(${name} ??= ${loads.get(name)})` : name
  ))
}

// A module that uses its own path has to stay where it is. So does the error class, which the layers throw too.
// What they import stays with them, or it would be loaded twice.
const needed = followImports([MAIN]).add(PLAIN_DATA)
const unbundled = followImports([ERRORS, ...[...needed].filter(file => USES_OWN_PATH.test(readCode(file)))])

const ownModules = {
  name: 'own-modules',
  resolveId(request, importer) {
    if (!importer) return request
    if (!request.startsWith('.')) return { id: request, external: true }
    const file = resolve(request, importer)
    if (needed.has(file) && !unbundled.has(file)) return file
    const fromBundle = toRequest(CLI, file)
    return { id: fromBundle.startsWith('.') ? fromBundle : `./${fromBundle}`, external: true }
  },
  load: file => (file === PLAIN_DATA ? `module.exports = ${JSON.stringify(createRequire(file)(file))}` : null),
  // A bundled module has no `module` of its own to load with.
  transform: code => deferImports(code).replaceAll('module.require(', 'require('),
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
