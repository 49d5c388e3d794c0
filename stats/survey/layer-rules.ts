// The project's config is worked out twice by the same code, once with only our layers' rules. So their order, their
// scopes, what one turns off for another and the defaults that ESLint fills in are the same on both sides.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Linter } from 'eslint'
import { findEslint, missingEslintError, openEslint } from '../../project/eslint'
import { readFileConfig, eslintrcCovers } from '../../project/eslint-file-config'
import type { EslintHome } from '../../project/eslint-homes'

type Rules = Record<string, unknown>

export interface RulesOfFile {
  /** By the layers alone. */
  given: Rules
  inForce: Rules
}

/** Undefined for a file that ESLint does not lint. */
type RuleReader = (file: string) => Promise<RulesOfFile | undefined>

interface ConfigArray extends Array<{ filePath: string }> {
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

async function importConfig({ dir, configFile }: EslintHome): Promise<unknown> {
  if (!/\.[cm]?ts$/.test(configFile)) return (await import(pathToFileURL(configFile).href) as { default: unknown }).default
  const { createJiti } = requireAsEslint(dir)('jiti') as { createJiti: (from: string) => { import: (...args: unknown[]) => unknown } }
  return createJiti(configFile).import(configFile, { default: true })
}

async function flatReader(home: EslintHome): Promise<RuleReader> {
  const blocks = [await importConfig(home) ?? []].flat(Infinity) as Linter.Config[]
  // An empty `rules` keeps a block that has `ignores` from becoming a global ignore.
  const layersAlone = blocks.map(block => ('rules' in block && !OUR_BLOCK.test(block.name ?? '') ? { ...block, rules: {} } : block))
  const open = (overrideConfig: Linter.Config[]): ReturnType<typeof openEslint> => (
    openEslint(home.dir, { format: 'flat', overrideConfigFile: true, overrideConfig })
  )
  const [whole, layers] = [await open(blocks), await open(layersAlone)]
  return async (file) => {
    if (await whole.eslint.isPathIgnored(file)) return undefined
    return { given: (await readFileConfig(layers.eslint, file)).rules ?? {}, inForce: (await readFileConfig(whole.eslint, file)).rules ?? {} }
  }
}

/** ESLint does not tell which config a setting came from; the package that it reads `.eslintrc` with does. */
async function eslintrcReader({ dir }: EslintHome): Promise<RuleReader> {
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
  const layersOf = new Map<ConfigArray, ConfigArray>()
  return async (file) => {
    if (await eslint.isPathIgnored(file) || !await eslintrcCovers(eslint, file)) return undefined
    const whole = factory.getConfigArrayForFile(file)
    const layers = layersOf.get(whole) ?? new Legacy.ConfigArray(...[...whole].filter(({ filePath }) => OUR_ESLINTRC.test(filePath)))
    layersOf.set(whole, layers)
    return { given: layers.extractConfig(file).rules, inForce: whole.extractConfig(file).rules }
  }
}

export function openRuleReader(home: EslintHome): Promise<RuleReader> {
  return home.format === 'flat' ? flatReader(home) : eslintrcReader(home)
}
