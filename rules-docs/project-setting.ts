import path from 'node:path'
import type { ESLint } from 'eslint'
import { findFileKind } from '../configs/extensions'
import { parseRuleName } from '../configs/rule-name'
import { errorMessage } from '../project/errors'
import { type ConfigFormat, findConfig, openEslint } from '../project/eslint'
import { tryGit } from '../project/git'
import { findRuleSource } from './rule-source'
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
  /** Who gave that setting, in words that follow "Set by". */
  source?: string
  url?: string
}

interface RuleWithPage {
  meta?: { docs?: { url?: string } }
}

interface FileConfig {
  rules?: Record<string, unknown>
  plugins?: Record<string, { rules?: Record<string, RuleWithPage> }>
}

const SEVERITIES = ['off', 'warn', 'error'] as const
const MOST_CANDIDATES = 20

function isTestOrTooling(file: string): boolean {
  return /(?:^|[./_])(?:tests?|spec|config|d)[./_]|(?:^|\/)\./.test(file)
}

function isSameLanguage(file: string, example: string): boolean {
  // A rule for JavaScript applies to every kind of file.
  if (/\.jsx?$/.test(example)) return true
  // Two letters tell the languages apart, and take .tsx for .ts.
  return path.extname(file).slice(0, 3) === path.extname(example).slice(0, 3)
}

/** Real files of the example's language. Tests and tooling come last, unless the example is one. */
function listCandidates(example: string, cwd: string): string[] {
  const tracked = tryGit(['ls-files', '-z'], { cwd }).stdout.split('\0')
  const files = tracked.filter(file => findFileKind(file) && isSameLanguage(file, example))
  const rank = (file: string): number => Number(isTestOrTooling(file) !== isTestOrTooling(example))
  files.sort((one, other) => rank(one) - rank(other))
  return [...files.slice(0, MOST_CANDIDATES), example].map(file => path.resolve(cwd, file))
}

async function findLintedFile(eslint: ESLint, files: string[]): Promise<string | undefined> {
  for (const file of files) {
    if (!await eslint.isPathIgnored(file)) return file
  }
  return undefined
}

function readSetting({ rules = {} }: FileConfig, rule: string): ProjectSetting['setting'] {
  if (!Object.hasOwn(rules, rule)) return undefined
  const [level, ...options] = [rules[rule]].flat()
  const severity = typeof level === 'number' ? SEVERITIES[level] ?? 'off' : level
  return { severity: severity as LayerSetting['severity'], options }
}

/** The name under which the rule is on, or else one under which it is set at all. */
function chooseName(config: FileConfig, names: string[]): string {
  const configured = names.filter(name => readSetting(config, name))
  const enabled = configured.find(name => readSetting(config, name)?.severity !== 'off')
  return enabled ?? configured[0] ?? names[0] ?? ''
}

function findPage({ plugins }: FileConfig, rule: string): string | undefined {
  const { prefix, shortName } = parseRuleName(rule)
  return plugins?.[prefix]?.rules?.[shortName]?.meta?.docs?.url
}

/**
 * Undefined outside a project, and a sentence where its config cannot be read.
 * `names` are those that the rule may go by, and `given` is the file that the user asked about.
 */
export async function readProjectSetting(
  names: string[],
  example: string,
  cwd: string,
  given?: string,
): Promise<ProjectSetting | string | undefined> {
  const givenFile = given && path.resolve(cwd, given)
  const config = findConfig(givenFile ? path.dirname(givenFile) : cwd)
  if (!config) return undefined
  try {
    const dir = path.dirname(config.file)
    const { eslint, format } = await openEslint(dir, { format: config.format })
    const candidates = givenFile ? [givenFile] : listCandidates(example, cwd)
    const file = await findLintedFile(eslint, candidates)
    if (!file && given) return `ESLint does not lint ${given}.`
    if (!file) return 'ESLint lints no file of the kind that this rule is for.'

    const effective = await eslint.calculateConfigForFile(file) as FileConfig
    const rule = chooseName(effective, names)
    const setting = readSetting(effective, rule)
    const source = setting && await findRuleSource(rule, file, config)
    return { configFile: config.file, file, format, rule, setting, source, url: findPage(effective, rule) }
  } catch (error) {
    return `Its config could not be read: ${errorMessage(error).split('\n')[0]}`
  }
}
