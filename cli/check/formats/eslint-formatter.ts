import fs from 'node:fs'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { type CheckResult, listFindings } from '../../../gate/result'
import { didYouMean } from '../../../project/did-you-mean'
import { errorCode, errorMessage, UserError } from '../../../project/errors'
import { findEslint, openEslint } from '../../../project/eslint'
import { toEslintResults } from './json'

const IMPORTED_BY_ESLINT = /imported from .*[\\/](?:flat-)?eslint\.js$/m
const LOADING_PREAMBLE = /^There was a problem loading formatter.*\n(?:Error: )?/

function listBuiltInNames(cwd: string): string[] {
  const installed = findEslint(cwd)
  const dir = installed && path.join(installed.dir, 'lib/cli-engine/formatters')
  const files = dir && fs.existsSync(dir) ? fs.readdirSync(dir) : []
  return files.filter(file => file.endsWith('.js')).map(file => path.basename(file, '.js'))
}

function unknownFormatError(name: string, cwd: string, ownNames: string[]): UserError {
  const names = [...new Set([...ownNames, ...listBuiltInNames(cwd)])]
  const hint = didYouMean(name, names)
  if (hint) return new UserError(`There is no format "${name}". ${hint}`)
  const install = /^[a-z][\w-]*$/.test(name)
    ? `install eslint-formatter-${name.replace(/^eslint-formatter-/, '')}`
    : 'name an installed ESLint formatter'
  return new UserError(`There is no format "${name}" in ${cwd}. Use one of ${names.join(', ')}; ${install}; `
    + 'or give the path of a formatter, such as ./formatter.js.')
}

/** Tells a formatter that is not there from one that imports something that is not there. */
function isAbsent(error: unknown): boolean {
  const message = errorMessage(error)
  return message.includes('no longer part of core ESLint')
    || (errorCode(error) === 'ERR_MODULE_NOT_FOUND' && IMPORTED_BY_ESLINT.test(message))
}

function formatterError(name: string, error: unknown): UserError {
  const [cause] = errorMessage(error).replace(LOADING_PREAMBLE, '').split('\n')
  return new UserError(`The formatter "${name}" failed: ${cause?.replace(/\.$/, '')}. `
    + 'Fix it, or choose another --format.')
}

export async function loadEslintFormatter(
  name: string,
  cwd: string,
  ownNames: string[],
): Promise<(result: CheckResult) => Promise<string>> {
  if (!name || !findEslint(cwd)) throw unknownFormatError(name, cwd, ownNames)
  // The flat class serves any project: it reads no config to load a formatter, and it can load ES
  // modules.
  const { eslint } = await openEslint(cwd, { format: 'flat' })
  const formatter = await eslint.loadFormatter(name).catch((error: unknown) => {
    throw isAbsent(error) ? unknownFormatError(name, cwd, ownNames) : formatterError(name, error)
  })
  return async (result) => {
    const ruleIds = new Set(listFindings(result).map(({ ruleId }) => ruleId))
    const reported = Object.entries(result.rulesMeta).filter(([ruleId]) => ruleIds.has(ruleId))
    // An instance can describe only the results that it made, and these may come from the ESLints
    // of several packages.
    eslint.getRulesMetaForResults = () => (
      Object.fromEntries(reported) as ReturnType<ESLint['getRulesMetaForResults']>
    )
    try {
      const output = await formatter.format(toEslintResults(result))
      return output ? `${output}\n` : ''
    } catch (error) {
      throw formatterError(name, error)
    }
  }
}
