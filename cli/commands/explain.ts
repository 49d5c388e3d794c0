import path from 'node:path'
import { UserError } from '../../project/errors'
import { lookUp, listRuleNames } from '../../rules-docs/look-up'
import { type ProjectSetting, readProjectSetting } from '../../rules-docs/project-setting'
import type { FixDoc, RuleDoc } from '../../rules-docs/rule-doc'
import type { LayerSetting } from '../../rules-docs/settings'
import { painterFor } from '../colors'
import { EXIT, parseArguments } from '../command'

export const usage = `Usage: stratalint explain RULE [--file FILE]

Gives a rule's reason and examples, the layer that sets it, its setting in this project, and how to override it.

  --file FILE  give the project's setting for this file, not for one that is picked`

type InProject = ProjectSetting | string | undefined

const paint = painterFor(process.stdout)
const indented = (text: string): string => text.replace(/\n$/, '').replace(/^(?=.)/gm, '  ')
const section = (title: string, body: string): string => `${paint('bold', title)}\n${indented(body)}`
const wrapped = (text: string): string => text.replace(/(.{1,99})(?: |$)/g, '$1\n').trimEnd()

function describeSetting({ severity, options }: Omit<LayerSetting, 'layer'>): string {
  return [severity, ...severity === 'off' ? [] : options.map(option => JSON.stringify(option))].join(' ')
}

function describeProject(project: InProject, rule: string): string[] {
  if (typeof project !== 'object') return project ? [section('In this project', project)] : []
  const setting = project.setting ? describeSetting(project.setting) : 'not set'
  return [section('In this project', `${setting}${project.rule === rule ? '' : `, as ${project.rule}`} (for ${path.relative('.', project.file)})`)]
}

function describeEntry({ reason, examples, layer }: RuleDoc): string[] {
  return [
    wrapped(layer ? `Under the ${layer} layer: ${reason}` : reason),
    ...examples
      ? [section(examples.bad.isWithoutRule ? 'Wrongly reported without it' : paint('red', 'Bad'), examples.bad.code), section(paint('green', 'Good'), examples.good.code)]
      : [],
  ]
}

function describeOverride({ rule: own, setting }: RuleDoc, project: InProject): string {
  const { rule = own, format, configFile } = typeof project === 'object' ? project : {} as Partial<ProjectSetting>
  const entry = `'${rule}': '${setting ? 'off' : 'error'}'`
  const file = configFile && path.relative('.', configFile)
  const comment = rule.startsWith('vue/') ? `<!-- eslint-disable-next-line ${rule} -- why -->` : `// eslint-disable-next-line ${rule} -- why`
  return section(setting ? 'To override it' : 'To turn it on', [
    ...setting ? [`On one line: ${comment}`] : [],
    ...format === 'eslintrc' ? [] : [`In ${file ?? 'eslint.config.mjs'}, after the layers: { rules: { ${entry} } }`],
    ...format === 'flat' ? [] : [`In ${file ?? '.eslintrc'}, after any overrides that extend the layers: "rules": { ${entry.replaceAll('\'', '"')} }`],
  ].join('\n'))
}

const FIX_LABELS: Record<FixDoc['kind'], string> = {
  safe: ' (fixed by --fix)',
  unsafe: ' (fixed only by --fix-unsafe)',
  suggestion: ' (no automatic fix; an editor can suggest one)',
  none: '',
}

function describeCaveats({ kind, caveats }: FixDoc): string[] {
  const title = kind === 'safe' ? 'Where the fix is unsafe' : 'Why the fix is unsafe'
  return caveats.length > 0 ? [section(title, caveats.map(wrapped).join('\n'))] : []
}

function describeOurs(docs: [RuleDoc, ...RuleDoc[]], project: InProject): string[] {
  const [doc] = docs
  const fix = FIX_LABELS[doc.fix.kind]
  const layers = doc.settings.map(setting => `${setting.layer}: ${describeSetting(setting)}`)
  return [
    paint('bold', doc.rule) + (doc.setting ? fix : ' (left off)'),
    ...docs.flatMap(describeEntry),
    ...describeCaveats(doc.fix),
    ...layers.length > 0 ? [section('Layers', layers.join('\n'))] : [],
    ...describeProject(project, doc.rule),
    describeOverride(doc, project),
    ...doc.url ? [doc.url] : [],
  ]
}

async function explain(name: string, file: string | undefined): Promise<string[]> {
  const found = lookUp(name)
  if (found.kind === 'ours') {
    const [doc] = found.docs
    // In TypeScript files a core rule may have given way to its twin.
    const names = [...listRuleNames(doc), `@typescript-eslint/${doc.rule}`]
    return describeOurs(found.docs, await readProjectSetting(names, doc.examples?.good.file ?? 'src/example.js', process.cwd(), file))
  }
  const example = name.startsWith('vue/') ? 'src/UserCard.vue' : `src/example.${name.startsWith('@typescript-eslint/') ? 'ts' : 'js'}`
  const project = await readProjectSetting([name], example, process.cwd(), file)
  const { url, setting } = typeof project === 'object' ? project : {} as Partial<ProjectSetting>
  if (found.kind === 'unknown' && !url && !setting) {
    const hint = found.suggestions.length > 0 ? `Did you mean ${found.suggestions.join(', ')}?` : 'Check the name, or run this in a project that uses its plugin.'
    throw new UserError(`Found no rule "${name}". ${hint}`)
  }
  const page = (found.kind === 'other' ? found.url : undefined) ?? url
  return [`${paint('bold', name)} is not a rule that stratalint's layers turn on.`, ...describeProject(project, name), page ?? 'Its plugin gives no page for it here.']
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments('explain', { args, allowPositionals: true, options: { file: { type: 'string' } } })
  const [name] = positionals
  if (!name || positionals.length > 1) throw new UserError('Name one rule, as in "stratalint explain no-var".')
  process.stdout.write(`${(await explain(name, values.file)).join('\n\n')}\n`)
  return EXIT.fine
}
