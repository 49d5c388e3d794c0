import globalSets from 'globals'
import { toData, type Member } from '../../../project/edit/node'
import type { Fields, OldConfig } from './old-config'
import { camelCase, addComments, type Output } from './output'
import { requirePlugin } from './plugins'
import { type Move, moveSpecifier } from './program'

/** What the blocks around a block have said. eslintrc settles these after merging, and flat config block by block. */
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

/** The code for the globals of an environment; undefined for a name that ESLint does not know. */
export function printGlobals(env: string, out: Output): string | undefined {
  const slash = env.lastIndexOf('/')
  if (slash > 0) return `${out.member(`${requirePlugin(env.slice(0, slash), out)}.environments`, env.slice(slash + 1))}.globals`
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

function globalsProperty(config: OldConfig, fields: Fields, envs: Fields, outer: Inherited, inner: Inherited, out: Output): string[] {
  const spreadOf = (name: string, member?: Member): string => `...${printGlobals(name, out)
    ?? config.refuse(member ?? config.document.root, `names the unknown environment "${name}"`, 'Take it out')}`
  const changed = [...envs].filter(([name]) => inner.envs[name] || (outer.envs[name] && !/^es\d+$/.test(name)))
  const [on, off] = [changed.filter(([name]) => inner.envs[name]), changed.filter(([name]) => !inner.envs[name])]
  const kept = (): string => out.object(Object.keys(inner.envs).filter(name => inner.envs[name]).map(name => spreadOf(name)))
  const own = fields.get('globals')
  const ownFields = config.readFields(own?.value)
  // A global that is named wins over an environment, even that of a later block.
  const restated = Object.entries(outer.globals)
    .filter(([name]) => !ownFields?.has(name) && changed.some(([env]) => Object.hasOwn(SETS[env] ?? {}, name)))
  const items = [
    ...off.map(([name, member]) => config.withComments(member, `...${out.define('turnedOff')}(${spreadOf(name).slice(3)}, ${kept()})`)),
    ...on.map(([name, member]) => config.withComments(member, spreadOf(name, member))),
    ...restated.map(([name, code]) => out.property(name, code)),
    ...own && !ownFields ? [`...${config.code(own)}`] : [...ownFields?.values() ?? []].map(member => config.property(member)),
  ]
  for (const [name, member] of ownFields ?? []) {
    if (member.value.kind === 'literal') inner.globals[name] = config.code(member)
  }
  return items.length > 0 ? [config.withComments(fields.get('env'), config.withComments(own, `globals: ${out.object([...new Set(items)])}`))] : []
}

function parserCode(config: OldConfig, member: Member, { dir, out }: Move): string {
  const name = toData(member.value)
  if (typeof name !== 'string' && name !== null) return `require(${config.code(member)})`
  if (name === null || name === 'espree') {
    return out.constant('espree', `require(require.resolve(${out.string('espree')}, { paths: [require.resolve(${out.string('eslint')})] }))`)
  }
  return out.require(`${camelCase(name.replace(/\.c?js$|[-/]?parser/g, '')) || 'local'}Parser`, moveSpecifier(name, config.file, dir))
}

/** `env`, `globals`, `parser` and `parserOptions`. */
export function translateLanguage(config: OldConfig, fields: Fields, outer: Inherited, move: Move): Language {
  const { out } = move
  const [env, parser, parserOptions] = ['env', 'parser', 'parserOptions'].map(key => fields.get(key))
  const listed = config.readFields(env?.value)
  const envs = [...listed?.values() ?? []].every(({ value }) => value.kind === 'literal') ? listed : undefined
  const options = config.readFields(parserOptions?.value)
  const inherited: Inherited = {
    envs: { ...outer.envs, ...Object.fromEntries([...envs ?? []].map(([name, { value }]) => [name, Boolean(value.literal)])) },
    globals: { ...outer.globals },
    sourceType: options?.has('sourceType') ? toData(options.get('sourceType')?.value) : outer.sourceType,
  }
  const isLifted = ({ key }: Member): boolean => key === 'ecmaVersion' || key === 'sourceType'
  const members = [...options?.values() ?? []]
  const lifted = members.filter(isLifted).map(member => config.property(member))
  const rest = members.filter(member => !isLifted(member)).map(member => config.property(member))
  // Flat config's default, a module, is refused before ES2015.
  if (inherited.sourceType === undefined && [3, 5].includes(Number(options?.get('ecmaVersion')?.value.literal))) {
    inherited.sourceType = 'script'
    lifted.push(`sourceType: ${out.string('script')}`)
  }
  const isScript = inherited.sourceType === 'script' || (inherited.sourceType === undefined && !outer.isFirst)
  const gainsReturn = isScript && hasGlobalReturn(inherited.envs) && (outer.sourceType !== inherited.sourceType || !hasGlobalReturn(outer.envs))
  if (gainsReturn && !options?.has('ecmaFeatures')) rest.push('ecmaFeatures: { globalReturn: true }')

  const fromOptions = [...lifted, ...rest.length > 0 ? [`parserOptions: ${out.object(rest)}`] : []]
  const properties = [
    ...parser ? [config.withComments(parser, `parser: ${parserCode(config, parser, move)}`)] : [],
    ...fromOptions.map((code, index) => addComments(index === 0 && parserOptions ? config.comments.takeAbout(parserOptions) : [], code)),
    ...globalsProperty(config, fields, envs ?? new Map<string, Member>(), outer, inherited, out),
  ]
  return { properties, inherited, computed: [...env && !envs ? [env] : [], ...parserOptions && !options ? [parserOptions] : []] }
}
