// The project's config is worked out twice by the same code, once with only the rules of the
// standard: our layers and the team's. So their order, their scopes, what one turns off for another
// and the defaults that ESLint fills in are the same on both sides.
import { createRequire } from 'node:module'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Linter } from 'eslint'
import { isFileOfKind } from '../../configs/extensions'
import { findEslint, missingEslintError, openEslint } from '../../project/eslint'
import { readFileConfig, eslintrcCovers } from '../../project/eslint-file-config'
import type { EslintHome } from '../../project/eslint-homes'
import { type EslintrcElement, importBlocks } from '../../project/eslint-sources'
import { memoize } from '../../project/memoize'
import type { UsedTeamPackage } from '../../project/team-packages'
import { findTeamElements, listTeamRules } from './team-rules'

type Rules = Record<string, unknown>

export interface RulesOfFile {
  /** By the standard alone. */
  given: Rules
  inForce: Rules
}

/** Undefined for a file that ESLint does not lint. */
type RuleReader = (file: string) => Promise<RulesOfFile | undefined>

interface ConfigArray extends Array<EslintrcElement> {
  extractConfig(file: string): { rules: Rules }
}

interface Legacy {
  ConfigArray: new (...elements: unknown[]) => ConfigArray
  CascadingConfigArrayFactory: new (options: object) => { getConfigArrayForFile(file: string): ConfigArray }
}

// defineConfig names an extended block "outer > inner".
const OUR_BLOCK = /(?:^| > )stratalint\/[^>]*$/
const OUR_ESLINTRC = /[\\/]dist[\\/]configs[\\/]eslintrc[\\/][\w-]+\.js$/

function requireAsEslint(dir: string): NodeJS.Require {
  const eslint = findEslint(dir)
  if (!eslint) throw missingEslintError(dir)
  return createRequire(path.join(eslint.dir, 'package.json'))
}

/** An empty `rules` keeps a block that has `ignores` from becoming a global ignore. */
function dropOtherRules(block: Linter.Config, teamRules: unknown[]): Linter.Config {
  const isStandard = OUR_BLOCK.test(block.name ?? '')
    || teamRules.some(rules => isDeepStrictEqual(rules, block.rules))
  return 'rules' in block && !isStandard ? { ...block, rules: {} } : block
}

async function openFlatReader(home: EslintHome, team: UsedTeamPackage[]): Promise<RuleReader> {
  const blocks = (await importBlocks(home.dir, home.configFile)).filter(Boolean)
  const open = (overrideConfig: Linter.Config[]): ReturnType<typeof openEslint> => (
    openEslint(home.dir, { format: 'flat', overrideConfigFile: true, overrideConfig })
  )
  const whole = await open(blocks)
  const teamRules = await listTeamRules(blocks, team)
  const layers = await open(blocks.map(block => dropOtherRules(block, teamRules)))
  return async (file) => {
    if (await whole.eslint.isPathIgnored(file)) return undefined
    const given = await readFileConfig(layers.eslint, file)
    const inForce = await readFileConfig(whole.eslint, file)
    return { given: given.rules ?? {}, inForce: inForce.rules ?? {} }
  }
}

/**
 * ESLint does not tell which config a setting came from; the package that it reads `.eslintrc` with
 * does.
 */
async function openEslintrcReader({ dir }: EslintHome, team: UsedTeamPackage[]): Promise<RuleReader> {
  const { eslint } = await openEslint(dir, { format: 'eslintrc' })
  const load = requireAsEslint(dir)
  const { Legacy } = load('@eslint/eslintrc') as { Legacy: Legacy }
  const presets = (load('@eslint/js') as { configs: Record<string, { rules: Rules } | undefined> }).configs
  const factory = new Legacy.CascadingConfigArrayFactory({
    cwd: dir,
    builtInRules: (load('eslint/use-at-your-own-risk') as { builtinRules: unknown }).builtinRules,
    getEslintRecommendedConfig: () => ({ rules: presets.recommended?.rules }),
    getEslintAllConfig: () => ({ rules: presets.all?.rules }),
  })
  const keepLayers = memoize((whole: ConfigArray) => {
    const elements = [...whole]
    const ofTeam = findTeamElements(elements, team)
    const standard = elements.filter(each => OUR_ESLINTRC.test(each.filePath) || ofTeam.includes(each))
    return new Legacy.ConfigArray(...standard)
  })
  return async (file) => {
    if (await eslint.isPathIgnored(file)) return undefined
    if (!await eslintrcCovers(eslint, file, isFileOfKind(file, 'component'))) return undefined
    const whole = factory.getConfigArrayForFile(file)
    const layers = keepLayers(whole)
    return { given: layers.extractConfig(file).rules, inForce: whole.extractConfig(file).rules }
  }
}

export function openRuleReader(home: EslintHome, team: UsedTeamPackage[]): Promise<RuleReader> {
  return home.format === 'flat' ? openFlatReader(home, team) : openEslintrcReader(home, team)
}
