import globalSets from 'globals'
import { toData, type Member } from '../../../project/edit/node'
import type { Fields, OldConfig } from './old-config'
import { camelCase, type Output } from './output'
import { requirePlugin } from './plugins'
import { type Move, moveSpecifier } from './program'

/**
 * What the blocks around a block have said. eslintrc settles these after merging, and flat config
 * block by block.
 */
export interface Inherited {
  envs: Record<string, boolean>
  /** As code. */
  globals: Record<string, string>
  sourceType?: unknown
  /** No block came before, so the default source type is still to be chosen. */
  isFirst?: boolean
}

const SETS: Record<string, object | undefined> = globalSets
// The years in which the language gained globals.
const YEARS = [2021, 2020, 2017, 2015]

export function hasGlobalReturn(envs: Inherited['envs']): boolean {
  return Boolean(envs.node || envs.commonjs)
}

/** The code for the globals of an environment. Undefined for a name that ESLint does not know. */
export function printGlobals(env: string, out: Output): string | undefined {
  const slash = env.lastIndexOf('/')
  if (slash > 0) {
    const environments = `${requirePlugin(env.slice(0, slash), out)}.environments`
    return `${out.member(environments, env.slice(slash + 1))}.globals`
  }
  const year = Number(/^es(\d{4})$/.exec(env === 'es6' ? 'es2015' : env)?.[1])
  const name = year ? `es${YEARS.find(known => known <= year)}` : env
  return Object.hasOwn(SETS, name) ? out.member(out.require('globals', 'globals'), name) : undefined
}

export interface Language {
  /** The properties of `languageOptions`. */
  properties: string[]
  /** Fields that only running the config would tell, which FlatCompat then translates. */
  computed: Member[]
  inherited: Inherited
}

/** One block of an old config, while it is translated. */
interface Block {
  config: OldConfig
  fields: Fields
  /** Its `env`. Empty where that is computed. */
  envs: Fields
  /** What holds before the block, and with it. */
  outer: Inherited
  inner: Inherited
  out: Output
}

/** The environments that the block turns on, or takes back from the blocks around it. */
function listChangedEnvs({ envs, outer, inner }: Block): [string, Member][] {
  const isYear = (name: string): boolean => /^es\d+$/.test(name)
  return [...envs].filter(([name]) => inner.envs[name] || (outer.envs[name] && !isYear(name)))
}

function printEnvSpreads(block: Block): string[] {
  const { config, inner, out } = block
  const printSet = (name: string, where: { start: number } = config.document.root): string => (
    printGlobals(name, out)
    ?? config.refuse(where, `names the unknown environment "${name}"`, 'Take it out')
  )
  const changed = listChangedEnvs(block)
  const stillOn = Object.keys(inner.envs).filter(name => inner.envs[name])

  const turnedOff = changed.filter(([name]) => !inner.envs[name]).map(([name, member]) => {
    const set = printSet(name)
    const kept = out.object(stillOn.map(other => `...${printSet(other)}`))
    return config.withComments(member, `...${out.define('turnedOff')}(${set}, ${kept})`)
  })
  const turnedOn = changed
    .filter(([name]) => inner.envs[name])
    .map(([name, member]) => config.withComments(member, `...${printSet(name, member)}`))
  return [...turnedOff, ...turnedOn]
}

/** The `globals` of `languageOptions`. Records the block's own in `inner`. */
function translateGlobals(block: Block): string | undefined {
  const { config, fields, outer, inner, out } = block
  const field = fields.get('globals')
  const named = config.readFields(field?.value)
  const items = printEnvSpreads(block)

  // A global that is named wins over an environment, even that of a later block.
  const changedSets = listChangedEnvs(block).map(([env]) => SETS[env] ?? {})
  for (const [name, code] of Object.entries(outer.globals)) {
    const isOverwritten = changedSets.some(set => Object.hasOwn(set, name))
    if (isOverwritten && !named?.has(name)) items.push(out.property(name, code))
  }

  if (field && !named) items.push(`...${config.code(field)}`)
  for (const [name, member] of named ?? []) {
    items.push(config.property(member))
    if (member.value.kind === 'literal') inner.globals[name] = config.code(member)
  }
  if (items.length === 0) return undefined
  const property = config.withComments(field, `globals: ${out.object([...new Set(items)])}`)
  return config.withComments(fields.get('env'), property)
}

/** Whether a top-level `return` becomes legal here, as it is in a script for Node. */
function gainsGlobalReturn({ outer, inner }: Block): boolean {
  const isScript = inner.sourceType === undefined ? !outer.isFirst : inner.sourceType === 'script'
  const hadIt = outer.sourceType === inner.sourceType && hasGlobalReturn(outer.envs)
  return isScript && hasGlobalReturn(inner.envs) && !hadIt
}

/** What `options` become in `languageOptions`. Records the source type in `inner`. */
function translateParserOptions(block: Block, options: Fields): string[] {
  const { config, inner, out } = block
  const isLifted = ({ key }: Member): boolean => key === 'ecmaVersion' || key === 'sourceType'
  const members = [...options.values()]
  const lifted = members.filter(isLifted).map(member => config.property(member))
  const rest = members.filter(member => !isLifted(member)).map(member => config.property(member))

  if (options.has('sourceType')) inner.sourceType = toData(options.get('sourceType')?.value)
  // Flat config's default, a module, is refused before ES2015.
  const ecmaVersion = Number(options.get('ecmaVersion')?.value.literal)
  if (inner.sourceType === undefined && [3, 5].includes(ecmaVersion)) {
    inner.sourceType = 'script'
    lifted.push(`sourceType: ${out.string('script')}`)
  }
  if (gainsGlobalReturn(block) && !options.has('ecmaFeatures')) {
    rest.push('ecmaFeatures: { globalReturn: true }')
  }
  return rest.length > 0 ? [...lifted, `parserOptions: ${out.object(rest)}`] : lifted
}

/** Undefined where the field, or a value in it, is computed. */
function readEnvs(config: OldConfig, field: Member | undefined): Fields | undefined {
  const envs = config.readFields(field?.value)
  const isLiteral = [...envs?.values() ?? []].every(({ value }) => value.kind === 'literal')
  return isLiteral ? envs : undefined
}

function printParser(config: OldConfig, member: Member, { dir, out }: Move): string {
  const name = toData(member.value)
  if (typeof name !== 'string' && name !== null) return `require(${config.code(member)})`
  if (name === null || name === 'espree') {
    const options = `{ paths: [require.resolve(${out.string('eslint')})] }`
    return out.constant('espree', `require(require.resolve(${out.string('espree')}, ${options}))`)
  }
  const stem = camelCase(name.replace(/\.c?js$|[-/]?parser/g, '')) || 'local'
  return out.require(`${stem}Parser`, moveSpecifier(name, config.file, dir))
}

/** `env`, `globals`, `parser` and `parserOptions`. */
export function translateLanguage(
  config: OldConfig,
  fields: Fields,
  outer: Inherited,
  move: Move,
): Language {
  const envField = fields.get('env')
  const parserField = fields.get('parser')
  const optionsField = fields.get('parserOptions')
  const envs = readEnvs(config, envField)
  const options = config.readFields(optionsField?.value)
  const computed: Member[] = []
  if (envField && !envs) computed.push(envField)
  if (optionsField && !options) computed.push(optionsField)

  const inner: Inherited = {
    envs: { ...outer.envs },
    globals: { ...outer.globals },
    sourceType: outer.sourceType,
  }
  for (const [name, { value }] of envs ?? []) inner.envs[name] = Boolean(value.literal)
  const none: Fields = new Map()
  const block: Block = { config, fields, envs: envs ?? none, outer, inner, out: move.out }

  const [firstOption, ...otherOptions] = translateParserOptions(block, options ?? none)
  const properties: string[] = []
  if (parserField) {
    const parser = printParser(config, parserField, move)
    properties.push(config.withComments(parserField, `parser: ${parser}`))
  }
  if (firstOption) properties.push(config.withComments(optionsField, firstOption), ...otherOptions)
  const globals = translateGlobals(block)
  if (globals) properties.push(globals)
  return { properties, computed, inherited: inner }
}
