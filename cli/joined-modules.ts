// Each commit would spend about 20 ms on finding and reading fifty small files, so the build joins them into one.
// Each is entered in Node's cache under its usual path, so a module that is loaded later shares the same instance.
import fs from 'node:fs'
import type Modules from 'node:module'
import path from 'node:path'
import { compileFunction } from 'node:vm'

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', '__joined']
const DIST = path.dirname(__dirname)
// Importing node:module would load the ES module loader with it, but under Bun there is no other way to the class.
const Module = ('createRequire' in module.constructor ? module.constructor : module.require('node:module')) as typeof Modules
const sources = new Map(Object.entries(
  JSON.parse(fs.readFileSync(path.join(__dirname, 'check-modules.json'), 'latin1')) as Record<string, string>,
))
const builtIns = new Map<string, unknown>()

/** Not memoize(): whatever this file imports is one more file for each commit to find and read. */
function loadBuiltIn(request: string): unknown {
  if (!builtIns.has(request)) builtIns.set(request, module.require(request))
  return builtIns.get(request)
}

/** `name` is a path from dist/, with no extension. Undefined for a module that is not among the joined ones. */
export function loadJoined(name: string): unknown {
  const source = sources.get(name)
  if (source === undefined) return undefined
  // Not path.join(), which for all the imports of a check takes as long as a run of git.
  const file = `${DIST}${path.sep}${name.replaceAll('/', path.sep)}.js`
  const cached = require.cache[file]
  if (cached) return cached.exports
  const joined = Object.assign(new Module(file), { filename: file })
  joined.require = (request: string): unknown => {
    if (request.startsWith('node:')) return loadBuiltIn(request)
    const target = request.startsWith('.') ? path.posix.join(name, '..', request) : ''
    return loadJoined(target) ?? loadJoined(`${target}/index`) ?? Module.createRequire(file)(request)
  }
  require.cache[file] = joined
  compileFunction(source, PARAMETERS, { filename: file })(joined.exports, joined.require, joined, file, joined.path, loadJoined)
  joined.loaded = true
  return joined.exports
}
