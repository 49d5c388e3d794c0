// Part of the child process: it runs the project's configs, of ESLint and of oxlint.
import path from 'node:path'
import type { ESLint } from 'eslint'
import { isOxlintBlock } from '../configs/compose/oxlint'
import { errorMessage } from '../project/errors'
import { type EslintConfigFile, openEslint } from '../project/eslint'
import { listEnabledRules, readFileConfig } from '../project/eslint-file-config'
import { findInstalled } from '../project/installed'
import { memoize } from '../project/memoize'
import { dependsOnOxlint, OxlintCommand } from '../project/oxlint/command'
import { OxlintConfig } from '../project/oxlint/config'
import { normalizeRuleName } from '../project/oxlint/rule-names'
import { foldersUpFrom } from '../project/paths'
import { importBlocks, openEslintrcFactory } from '../project/eslint-sources'
import type { OxlintReport } from './types'

/** The rules that would be on for a file without eslint-plugin-oxlint. Empty if that is not in use. */
async function listWantedRules(config: EslintConfigFile, file: string): Promise<Set<string>> {
  const cwd = process.cwd()
  if (config.format === 'eslintrc') {
    const elements = Array.from(openEslintrcFactory(cwd).getConfigArrayForFile(file))
      .filter(({ criteria }) => criteria?.test(file) ?? true)
    const others = elements.filter(({ name }) => !name.includes('plugin:oxlint/'))
    if (others.length === elements.length) return new Set()
    const settings = others.flatMap(({ rules }) => Object.entries(rules ?? {}))
    return listEnabledRules({ rules: Object.fromEntries(settings) })
  }
  const blocks = await importBlocks(cwd, config.file)
  if (!blocks.some(isOxlintBlock)) return new Set()
  const overrideConfig = blocks.filter(block => !isOxlintBlock(block))
  const { eslint } = await openEslint(cwd, { format: 'flat', overrideConfigFile: true, overrideConfig })
  return listEnabledRules(await readFileConfig(eslint, file))
}

const openOxlintConfig = memoize((home: string): OxlintConfig | undefined => {
  const installed = findInstalled('oxlint', home)
  return installed && new OxlintConfig(new OxlintCommand(installed.dir, home))
})

function listOxlintRules(file: string): Set<string> {
  const home = foldersUpFrom(path.dirname(file)).find(dependsOnOxlint)
  const config = home === undefined ? undefined : openOxlintConfig(home)
  return config?.covers(file) ? config.listRules(file) : new Set()
}

/** oxlint has one rule where typescript-eslint extends a core rule, and Vitest one of Jest's. */
function isAmong(eslintRule: string, oxlintRules: Set<string>): boolean {
  const rule = normalizeRuleName(eslintRule)
  const names = [rule, rule.replace(/^typescript\//, ''), rule.replace(/^vitest\//, 'jest/')]
  return [...names, rule.replace(/\/.*/, '/*')].some(name => oxlintRules.has(name))
}

export async function examineOxlint(
  eslint: ESLint,
  config: EslintConfigFile,
  file: string,
): Promise<OxlintReport> {
  const running = listEnabledRules(await readFileConfig(eslint, file))
  const wanted = await listWantedRules(config, file)
  const leftToIt = [...wanted].filter(rule => !running.has(rule))
  try {
    const oxlintRules = listOxlintRules(file)
    return { leftToIt, notRun: leftToIt.filter(rule => !isAmong(rule, oxlintRules)) }
  } catch (error) {
    return { leftToIt, notRun: [], error: errorMessage(error) }
  }
}
