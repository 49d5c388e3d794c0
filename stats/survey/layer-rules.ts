// The project's config is worked out twice by the same code, once with only the rules of the
// standard: our layers and the team's. So their order, their scopes, what one turns off for another
// and the defaults that ESLint fills in are the same on both sides.
import { isDeepStrictEqual } from 'node:util'
import type { Linter } from 'eslint'
import { isFileOfKind } from '../../configs/extensions'
import { openEslint } from '../../project/eslint'
import { readFileConfig, eslintrcCovers } from '../../project/eslint-file-config'
import type { EslintHome } from '../../project/eslint-homes'
import {
  type EslintrcArray,
  importBlocks,
  joinElements,
  openEslintrcFactory,
} from '../../project/eslint-sources'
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

// defineConfig names an extended block "outer > inner".
const OUR_BLOCK = /(?:^| > )stratalint\/[^>]*$/
const OUR_ESLINTRC = /[\\/]dist[\\/]configs[\\/]eslintrc[\\/][\w-]+\.js$/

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
  const factory = openEslintrcFactory(dir, { fillsDefaults: true })
  const keepLayers = memoize((whole: EslintrcArray) => {
    const elements = [...whole]
    const ofTeam = findTeamElements(elements, team)
    const standard = elements.filter(each => OUR_ESLINTRC.test(each.filePath) || ofTeam.includes(each))
    return joinElements(dir, standard)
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
