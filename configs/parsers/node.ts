// Parses a .js file as Node runs it. Outside `"type": "module"` it may be CommonJS, where a
// top-level `return` and a variable named `package` are legal, or an ES module, which Node detects
// and bundlers accept.
import path from 'node:path'
import { hasTrait } from '../package-traits'
import { loadFromEslint } from './eslint-modules'

interface Options {
  filePath?: string
  ecmaFeatures?: object
}

const espree = loadFromEslint<{ parse: (code: string, options: object) => object }>('espree')

function readOffset(error: unknown): number {
  return (error as { index?: number }).index ?? 0
}

export const meta = { name: 'stratalint/node', version: '1' }

export function parse(code: string, options: Options): object {
  try {
    return espree.parse(code, options)
  } catch (moduleError) {
    const dir = path.dirname(path.resolve(options.filePath ?? 'file.js'))
    if (!hasTrait(dir, 'commonjs')) throw moduleError
    try {
      return espree.parse(code, { ...options, sourceType: 'commonjs' })
    } catch (scriptError) {
      // The reading that got further is the one that the author meant.
      throw readOffset(scriptError) > readOffset(moduleError) ? scriptError : moduleError
    }
  }
}
