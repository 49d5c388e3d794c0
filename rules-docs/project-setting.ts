import path from 'node:path'
import type { ESLint } from 'eslint'
import { errorMessage } from '../project/errors'
import { type ConfigFormat, findConfig, openEslint } from '../project/eslint'
import { tryGit } from '../project/git'
import type { LayerSetting } from './settings'

/** How the project's own config sets a rule, for one of its files. */
export interface ProjectSetting {
  /** Both are absolute. */
  configFile: string
  file: string
  format: ConfigFormat
  /** The name under which it is set here. */
  rule: string
  /** Undefined where the config does not name it. */
  setting?: Omit<LayerSetting, 'layer'>
  url?: string
}

interface FileConfig {
  rules?: Record<string, unknown>
  plugins?: Record<string, { rules?: Record<string, { meta?: { docs?: { url?: string } } }> }>
}

const SEVERITIES = ['off', 'warn', 'error'] as const
const MOST_CANDIDATES = 20

/** Real files first: those of the kind that the rule is for, and outside tests and tooling unless it is for those. */
function candidatesLike(example: string, cwd: string): string[] {
  const files = tryGit(['ls-files', '-z'], { cwd }).stdout.split('\0').filter(file => /\.(?:[cm]?[jt]sx?|vue|wxs|html)$/.test(file))
  const isSpecial = (file: string): boolean => /(?:^|[./_])(?:tests?|spec|config|d)[./_]|(?:^|\/)\./.test(file)
  const isOfKind = (file: string): boolean => /\.(?:js|jsx)$/.test(example) || path.extname(file).slice(0, 3) === path.extname(example).slice(0, 3)
  const fitting = files.filter(isOfKind).sort((one, other) => (
    Number(isSpecial(one) !== isSpecial(example)) - Number(isSpecial(other) !== isSpecial(example))
  ))
  return [...fitting.slice(0, MOST_CANDIDATES), example].map(file => path.resolve(cwd, file))
}

async function firstLinted(eslint: ESLint, files: string[]): Promise<string | undefined> {
  for (const file of files) {
    if (!await eslint.isPathIgnored(file)) return file
  }
  return undefined
}

function settingIn({ rules = {} }: FileConfig, rule: string): ProjectSetting['setting'] {
  if (!Object.hasOwn(rules, rule)) return undefined
  const [severity, ...options] = [rules[rule]].flat()
  return { severity: typeof severity === 'number' ? SEVERITIES[severity] ?? 'off' : severity as LayerSetting['severity'], options }
}

/** Undefined outside a project, and a sentence where its config cannot be read. `names` are those that the rule may go by. */
export async function readProjectSetting(names: string[], example: string, cwd: string, given?: string): Promise<ProjectSetting | string | undefined> {
  const config = findConfig(given ? path.dirname(path.resolve(cwd, given)) : cwd)
  if (!config) return undefined
  try {
    const { eslint, format } = await openEslint(path.dirname(config.file), { format: config.format })
    const file = await firstLinted(eslint, given ? [path.resolve(cwd, given)] : candidatesLike(example, cwd))
    if (!file) return given ? `ESLint does not lint ${given}.` : 'ESLint lints no file of the kind that this rule is for.'
    const effective = await eslint.calculateConfigForFile(file) as FileConfig
    const set = names.filter(name => settingIn(effective, name))
    const rule = set.find(name => settingIn(effective, name)?.severity !== 'off') ?? set[0] ?? names[0] ?? ''
    const slash = rule.lastIndexOf('/')
    const url = effective.plugins?.[rule.slice(0, slash)]?.rules?.[rule.slice(slash + 1)]?.meta?.docs?.url
    return { configFile: config.file, file, format, rule, setting: settingIn(effective, rule), url }
  } catch (error) {
    return `Its config could not be read: ${errorMessage(error).split('\n')[0]}`
  }
}
