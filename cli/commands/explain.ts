import path from 'node:path'
import { COMPONENT_EXTENSIONS } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { OXLINT_PREFIX } from '../../project/oxlint/rule-names'
import { lookUp, listRuleNames } from '../../rules-docs/look-up'
import { type ProjectSetting, readProjectSetting } from '../../rules-docs/project-setting'
import type { FixDoc, RuleDoc } from '../../rules-docs/rule-doc'
import { findTeamDoc, type TeamDoc } from '../../rules-docs/rule-source'
import type { LayerSetting } from '../../rules-docs/settings'
import { painterFor } from '../colors'
import { declareCommand, EXIT } from '../command'
import { printVerbatim } from '../output'
import { parseArguments } from '../parse-arguments'

export const declaration = declareCommand({
  name: 'explain',
  operands: 'RULE',
  description: [
    'Gives a rule\'s reason and examples, the layer that sets it, its setting in this project, and '
    + 'how to override it.',
  ],
  flags: {
    file: {
      value: 'FILE',
      does: 'Give the project\'s setting for this file.',
      byDefault: 'a file of the kind that the rule checks is picked',
    },
  },
  examples: {
    'explain no-var': 'See why a rule is there',
    'explain no-console --file src/index.js': 'See how it is set for one file',
  },
})

type InProject = ProjectSetting | string | undefined

const paint = painterFor(process.stdout)
const indent = (text: string): string => text.replace(/\n$/, '').replace(/^(?=.)/gm, '  ')
const section = (title: string, body: string): string => `${paint('bold', title)}\n${indent(body)}`
const wrap = (text: string): string => text.replace(/(.{1,99})(?: |$)/g, '$1\n').trimEnd()

function readKnownParts(project: InProject): Partial<ProjectSetting> {
  return typeof project === 'object' ? project : {}
}

function describeSetting({ severity, options }: Omit<LayerSetting, 'layer'>): string {
  if (severity === 'off') return severity
  return [severity, ...options.map(option => JSON.stringify(option))].join(' ')
}

function describeProject(project: InProject, rule: string): string[] {
  if (typeof project !== 'object') return project ? [section('In this project', project)] : []
  const setting = project.setting ? describeSetting(project.setting) : 'not set'
  const otherName = project.rule === rule ? '' : `, as ${project.rule}`
  const file = path.relative('.', project.file)
  const source = project.source ? `\nSet by ${project.source}.` : ''
  return [section('In this project', `${setting}${otherName} (for ${file})${source}`)]
}

function describeTeamDoc(doc: TeamDoc | undefined): string[] {
  if (!doc) return []
  const { team, reason, examples, fix } = doc
  const mark = fix ? `\nThe team marks its fix as ${fix}.` : ''
  const why = section(`Why ${team} sets it`, wrap(reason) + mark)
  if (!examples) return [why]
  return [why, section(paint('red', 'Bad'), examples.bad), section(paint('green', 'Good'), examples.good)]
}

function describeEntry({ reason, examples, layer }: RuleDoc): string[] {
  const why = wrap(layer ? `Under the ${layer} layer: ${reason}` : reason)
  if (!examples) return [why]
  const { bad, good } = examples
  const badTitle = bad.isWithoutRule ? 'Wrongly reported without it' : paint('red', 'Bad')
  return [why, section(badTitle, bad.code), section(paint('green', 'Good'), good.code)]
}

/** The plugin for a kind of component goes by the name of its extension. */
function findComponentExtension(rule: string): string | undefined {
  return COMPONENT_EXTENSIONS.find(extension => rule.startsWith(`${extension}/`))
}

function suggestComment(rule: string): string {
  const directive = `eslint-disable-next-line ${rule} -- why`
  return findComponentExtension(rule) ? `<!-- ${directive} -->` : `// ${directive}`
}

function describeOverride(name: string, isOnInLayers: boolean, project: InProject): string {
  const { rule = name, format, configFile, setting } = readKnownParts(project)
  const isOn = isOnInLayers || (setting !== undefined && setting.severity !== 'off')
  const severity = isOn ? 'off' : 'error'
  const file = configFile && path.relative('.', configFile)
  const ways = isOn ? [`On one line: ${suggestComment(rule)}`] : []
  if (format !== 'eslintrc') {
    const block = `{ rules: { '${rule}': '${severity}' } }`
    ways.push(`In ${file ?? 'eslint.config.mjs'}, after the layers: ${block}`)
  }
  if (format !== 'flat') {
    const entry = file && /\.ya?ml$/.test(file) ? `'${rule}': '${severity}'` : `"${rule}": "${severity}"`
    ways.push(
      `In ${file ?? '.eslintrc'}, under "rules": ${entry}`,
      'If an entry of "overrides" extends the layers, use the "rules" of that entry.',
    )
  }
  return section(isOn ? 'To override it' : 'To turn it on', ways.join('\n'))
}

const FIX_LABELS: Record<FixDoc['kind'], string> = {
  safe: ' (fixed by --fix)',
  unsafe: ' (fixed only by --fix-unsafe)',
  suggestion: ' (no automatic fix; an editor can suggest one)',
  none: '',
}

function describeCaveats({ kind, caveats }: FixDoc): string[] {
  const title = kind === 'safe' ? 'Where the fix is unsafe' : 'Why the fix is unsafe'
  return caveats.length > 0 ? [section(title, caveats.map(wrap).join('\n'))] : []
}

function describeOurs(docs: [RuleDoc, ...RuleDoc[]], project: InProject, team?: TeamDoc): string[] {
  const [doc] = docs
  const fix = FIX_LABELS[team?.fix ?? doc.fix.kind]
  const layers = doc.settings.map(setting => `${setting.layer}: ${describeSetting(setting)}`)
  return [
    paint('bold', doc.rule) + (doc.setting ? fix : ' (left off)'),
    ...docs.flatMap(describeEntry),
    ...describeCaveats(doc.fix),
    ...layers.length > 0 ? [section('Layers', layers.join('\n'))] : [],
    ...describeTeamDoc(team),
    ...describeProject(project, doc.rule),
    describeOverride(doc.rule, doc.setting !== undefined, project),
    ...doc.url ? [doc.url] : [],
  ]
}

function chooseExampleFile(rule: string): string {
  const extension = findComponentExtension(rule)
  if (extension) return `src/UserCard.${extension}`
  return rule.startsWith('@typescript-eslint/') ? 'src/example.ts' : 'src/example.js'
}

function unknownRuleError(name: string, suggestions: string[]): UserError {
  const hint = suggestions.length > 0
    ? `Did you mean ${suggestions.join(', ')}?`
    : 'Check the name, or run this in a project that uses its plugin.'
  return new UserError(`Found no rule "${name}". ${hint}`)
}

function describeOxlintRule(name: string): string[] {
  const rule = name.slice(OXLINT_PREFIX.length)
  const ways = [
    `On one line: // oxlint-disable-next-line ${rule} -- why`,
    `In .oxlintrc.json: "rules": { "${rule}": "off" }`,
  ]
  return [
    `${paint('bold', name)} is the gate's name for "${rule}" in the project's own oxlint.`,
    section('To override it', ways.join('\n')),
    'oxlint describes its rules at https://oxc.rs/docs/guide/usage/linter/rules.html',
  ]
}

/** A team's core rule governs its TypeScript twin. */
function listTwinNames(name: string): string[] {
  const core = name.replace(/^@typescript-eslint\//, '')
  return core.includes('/') ? [name] : [...new Set([name, core, `@typescript-eslint/${core}`])]
}

async function explain(name: string, file: string | undefined): Promise<string[]> {
  if (name.startsWith(OXLINT_PREFIX)) return describeOxlintRule(name)
  const found = lookUp(name)
  if (found.kind === 'ours') {
    const [doc] = found.docs
    // In TypeScript files a core rule may have given way to its twin.
    const names = [...listRuleNames(doc), `@typescript-eslint/${doc.rule}`]
    const example = doc.examples?.good.file ?? 'src/example.js'
    const project = await readProjectSetting(names, example, process.cwd(), file)
    return describeOurs(found.docs, project, await findTeamDoc([...names, ...listTwinNames(name)], process.cwd()))
  }
  const names = listTwinNames(name)
  const project = await readProjectSetting(names, chooseExampleFile(name), process.cwd(), file)
  const team = await findTeamDoc(names, process.cwd())
  if (team) {
    const title = paint('bold', name)
    return [title, ...describeTeamDoc(team), ...describeProject(project, name), describeOverride(name, false, project)]
  }
  const { url, setting } = readKnownParts(project)
  if (found.kind === 'unknown' && !url && !setting) throw unknownRuleError(name, found.suggestions)
  const page = (found.kind === 'other' ? found.url : undefined) ?? url
  return [
    `${paint('bold', name)} is not a rule that stratalint's layers turn on.`,
    ...describeProject(project, name),
    page ?? 'Its plugin gives no page for it here.',
  ]
}

export async function run(args: string[]): Promise<number> {
  const { values, operands: [name = ''] } = parseArguments(declaration, args)
  const sections = await explain(name, values.file)
  printVerbatim(`${sections.join('\n\n')}\n`)
  return EXIT.fine
}
