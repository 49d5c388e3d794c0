// Who has the last word on a rule: one of our layers, a team's package, or the project itself.
import path from 'node:path'
import type { Linter } from 'eslint'
import { LAYERS } from '../configs/catalog'
import { LAYER_NAMES } from '../configs/layer-names'
import { type DescribedRule, findDeclaredLayer } from '../configs/team/declaration'
import { importEntry } from '../configs/team/read-export'
import { type EslintConfigFile, openEslint } from '../project/eslint'
import { type EslintrcElement, importBlocks, openEslintrcFactory } from '../project/eslint-sources'
import { isInside } from '../project/paths'
import { listTeamPackages, type UsedTeamPackage } from '../project/team-packages'

/** What a team's layer says of a rule. */
export interface TeamDoc extends DescribedRule {
  team: string
}

const BLOCK_NAME = /(?:^|> )stratalint\/([^>]+)$/
const OWN_ENTRY = /[\\/]eslint-config-stratalint[\\/]dist[\\/]configs[\\/]eslintrc[\\/]([\w-]+)\.js$/
const EXTENDED_LAYER = / » eslint-config-stratalint(?:\/([\w-]+))?(?:#[^»]*)?$/

function nameTeam(name: string): string {
  return `the team's layer, ${name}`
}

function nameFile(file: string): string {
  return `this project, in ${path.relative('.', file)}`
}

function nameBlockSource({ name = '' }: Linter.Config, configFile: string): string {
  const [, own = ''] = BLOCK_NAME.exec(name) ?? []
  const [, team] = /^team\/([^:]+)/.exec(own) ?? []
  if (team) return nameTeam(team)
  const blockName = own.replace(/\/folders$/, '')
  const layer = LAYER_NAMES.find(each => LAYERS[each].blocks.some(block => block.name === blockName))
    ?? LAYER_NAMES.find(each => own.startsWith(`${each}/`))
  return layer ? `stratalint's ${layer} layer` : nameFile(configFile)
}

/** Each block that sets the rule leaves its index in the settings, so ESLint says which came last. */
async function findInFlat(rule: string, file: string, configFile: string): Promise<string | undefined> {
  const dir = path.dirname(configFile)
  const blocks = await importBlocks(dir, configFile)
  const overrideConfig = blocks.map((block, index) => (
    block.rules?.[rule] === undefined ? block : { ...block, settings: { ...block.settings, setBy: index } }
  ))
  const { eslint } = await openEslint(dir, { format: 'flat', overrideConfigFile: true, overrideConfig })
  const { settings } = await eslint.calculateConfigForFile(file) as Linter.Config
  const block = blocks[Number(settings?.setBy)]
  return block && nameBlockSource(block, configFile)
}

function comesFrom({ name, dir }: UsedTeamPackage, element: EslintrcElement): boolean {
  return element.name.includes(`» ${name}`) || (dir !== undefined && isInside(dir, element.filePath))
}

function findInEslintrc(rule: string, file: string, configFile: string): string | undefined {
  const dir = path.dirname(configFile)
  const elements = [...openEslintrcFactory(dir).getConfigArrayForFile(file)]
    .filter(({ criteria }) => criteria?.test(file) ?? true)
  const last = elements.findLast(({ rules }) => rules?.[rule] !== undefined)
  if (!last) return undefined
  const extended = EXTENDED_LAYER.exec(last.name) ?? OWN_ENTRY.exec(last.filePath)
  if (extended && extended[1] !== 'team') return `stratalint's ${extended[1] ?? 'base'} layer`

  // `stratalint/team` speaks for the last package that sets the rule under any prefix.
  const shortName = path.posix.basename(rule)
  const setsRule = ({ rules = {} }: EslintrcElement): boolean => (
    Object.keys(rules).some(name => path.posix.basename(name) === shortName)
  )
  const packages = listTeamPackages(dir)
  const suspects = extended ? elements.filter(setsRule) : [last]
  const team = packages.findLast(each => suspects.some(element => comesFrom(each, element)))
    ?? (extended && packages.at(-1))
  if (team) return nameTeam(team.name)
  const isPreset = last.name.includes('»') && path.dirname(last.filePath) !== dir
  return nameFile(isPreset ? configFile : last.filePath)
}

/** Words that follow "Set by". Undefined where nothing sets the rule for that file. */
export async function findRuleSource(
  rule: string,
  file: string,
  config: EslintConfigFile,
): Promise<string | undefined> {
  const find = config.format === 'flat' ? findInFlat : findInEslintrc
  return find(rule, file, config.file)
}

/** `names` are those that the rule may go by. A package that does not load has nothing to say. */
export async function findTeamDoc(names: string[], cwd: string): Promise<TeamDoc | undefined> {
  for (const { name, entry, projectDir } of listTeamPackages(cwd).reverse()) {
    const exported = await importEntry(entry, projectDir).catch(() => undefined)
    const described = Object.entries(findDeclaredLayer(exported)?.described ?? {})
    const [, doc] = described.find(([rule]) => names.includes(rule)) ?? []
    if (doc) return { ...doc, team: name }
  }
  return undefined
}
