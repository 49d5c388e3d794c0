// Each setting is declared here once, for its validation, the JSON schema and the manual's page.
import { CONVENTION_NAMES, type ConventionName, DEFAULT_CONVENTIONS } from './conventions'
import { isRecord } from './json'
import { isCommentKey } from './manifest'

export interface StatsSettings {
  enabled?: boolean
  endpoint?: string
  sampleRate?: number
  project?: string
}

/** What the `stratalint` key of package.json may set. `SETTINGS` says what each means. */
export interface Settings {
  maxFileSize: number
  fixes?: false | Record<string, boolean>
  worker?: boolean
  with: ConventionName[]
  without?: ConventionName[]
  branchPattern?: string
  /** Written `false`, it is read as `{ enabled: false }`. */
  stats?: StatsSettings
}

interface ValueType {
  /** Ends the sentence "It must be ...". */
  expected: string
  accepts: (value: unknown) => boolean
  /** `accepts` as a JSON schema. */
  schema: Record<string, unknown>
  /** What a list may hold. */
  choices?: readonly string[]
  /** The settings that an object may hold. */
  keys?: Definitions
}

export interface Definition {
  type: ValueType
  /** In Markdown. */
  description: string
  /** What holds when it is not set, in Markdown. */
  byDefault: string
  example: unknown
}

export type Definitions = Record<string, Definition>

export const DEFAULT_SETTINGS: Settings = { maxFileSize: 2 * 1024 * 1024, with: [] }

const MIN_SAMPLE_RATE = 0.0001
const MAX_NAME_LENGTH = 300

/** The part of an object's schema that allows comments. */
export const COMMENT_KEYS = { patternProperties: { '^//': {} } }

const BOOLEAN: ValueType = {
  expected: 'true or false',
  accepts: value => typeof value === 'boolean',
  schema: { type: 'boolean' },
}

const BYTES: ValueType = {
  expected: 'a number of bytes above 0',
  accepts: value => Number.isSafeInteger(value) && Number(value) > 0,
  schema: { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER },
}

const SHARE: ValueType = {
  expected: `a number from ${MIN_SAMPLE_RATE} to 1`,
  accepts: value => typeof value === 'number' && value >= MIN_SAMPLE_RATE && value <= 1,
  schema: { type: 'number', minimum: MIN_SAMPLE_RATE, maximum: 1 },
}

const NAME: ValueType = {
  expected: `a name on one line, of at most ${MAX_NAME_LENGTH} characters`,
  accepts(value) {
    if (typeof value !== 'string') return false
    return value.trim() !== '' && value.length <= MAX_NAME_LENGTH && !/[\n\r]/.test(value)
  },
  schema: { type: 'string', maxLength: MAX_NAME_LENGTH, pattern: '^[^\\n\\r]*\\S[^\\n\\r]*$' },
}

const PATTERN: ValueType = {
  expected: 'a regular expression',
  accepts(value) {
    try {
      return typeof value === 'string' && new RegExp(value).source !== '(?:)'
    } catch {
      return false
    }
  },
  schema: { type: 'string', format: 'regex', minLength: 1 },
}

export const ENDPOINT: ValueType = {
  expected: 'an http or https URL with no user or password (a token goes in STRATALINT_TOKEN)',
  accepts(value) {
    if (typeof value !== 'string' || !/^https?:\/\//i.test(value) || !URL.canParse(value)) return false
    const { username, password } = new URL(value)
    return username === '' && password === ''
  },
  // A pattern cannot parse a URL, so it lets a bad host or port through.
  schema: { type: 'string', pattern: '^[Hh][Tt][Tt][Pp][Ss]?://[^/?#@\\s]+([/?#]|$)' },
}

const FIX_MARKS: ValueType = {
  expected: 'false, or an object that gives true or false for each rule',
  accepts(value) {
    if (!isRecord(value)) return value === false
    return Object.entries(value)
      .every(([rule, isSafe]) => typeof isSafe === 'boolean' || isCommentKey(rule))
  },
  schema: {
    anyOf: [
      { const: false },
      { type: 'object', ...COMMENT_KEYS, additionalProperties: BOOLEAN.schema },
    ],
  },
}

function defineList(choices: readonly string[]): ValueType {
  return {
    expected: `a list of some of ${choices.join(', ')}`,
    accepts: value => Array.isArray(value) && value.every(name => choices.includes(name)),
    schema: { type: 'array', items: { enum: choices } },
    choices,
  }
}

export const STATS_SETTINGS: Record<keyof StatsSettings, Definition> = {
  enabled: {
    type: BOOLEAN,
    description: 'Whether checks are recorded and delivered.',
    byDefault: '`true`',
    example: false,
  },
  endpoint: {
    type: ENDPOINT,
    description: 'Where events are delivered: the URL of `stratalint serve` or of an OTLP/HTTP '
      + 'collector. `/v1/logs` is added unless it is there.',
    byDefault: 'none, so events stay in the git folder',
    example: 'https://lint.example.com',
  },
  sampleRate: {
    type: SHARE,
    description: 'The share of checks that is delivered. The local log keeps them all, and '
      + '`check --all` is always delivered.',
    byDefault: '`1`',
    example: 0.5,
  },
  project: {
    type: NAME,
    description: 'The name of the project in reports and on the dashboard.',
    byDefault: 'the host and path of the git remote, else the name of the package or of its folder',
    example: 'shop/web',
  },
}

export const SETTINGS: Record<keyof Settings, Definition> = {
  maxFileSize: {
    type: BYTES,
    description: 'A larger file is named and skipped. It does not fail the check.',
    byDefault: `\`${DEFAULT_SETTINGS.maxFileSize}\` (2 MiB)`,
    example: 500_000,
  },
  fixes: {
    type: FIX_MARKS,
    description: 'Whether the fix of a rule counts as safe. `check --fix`, and so the hook, applies '
      + 'only safe fixes. With `false` in place of the object, the hook fixes nothing.',
    byDefault: 'the mark of each rule, which `stratalint explain RULE` shows',
    example: { 'prefer-const': false },
  },
  worker: {
    type: BOOLEAN,
    description: 'Whether a background process keeps the linters loaded between checks.',
    byDefault: '`true`, except in CI',
    example: false,
  },
  with: {
    type: defineList(CONVENTION_NAMES),
    description: 'The conventions that the project has chosen, as `--with` records them. With '
      + '`prettier`, `stylelint` or `oxlint` in the list, `check` runs that linter too.',
    byDefault: '`[]`',
    example: ['prettier', 'commitlint'],
  },
  without: {
    type: defineList(DEFAULT_CONVENTIONS),
    description: 'The conventions that `init` and `upgrade` must not choose unasked.',
    byDefault: '`[]`',
    example: ['oxlint'],
  },
  branchPattern: {
    type: PATTERN,
    description: 'With the `branch-names` convention, the whole name of a pushed branch must match it.',
    byDefault: '`main`, `master`, `dev`, `test`, `release*`, `feature-*`, `feature/*`, `hotfix-*` '
      + 'and `hotfix/*`',
    example: 'main|[A-Z]+-\\d+-.+',
  },
  stats: {
    type: {
      expected: 'true, false or an object',
      accepts: value => typeof value === 'boolean' || isRecord(value),
      schema: { type: ['boolean', 'object'] },
      keys: STATS_SETTINGS,
    },
    description: 'What is recorded about checks, and where it goes. `false` is short for '
      + '`{ "enabled": false }`.',
    byDefault: 'recorded in the git folder, and not delivered',
    example: false,
  },
}
