import type { RuleModule } from './plugins'

interface Schema {
  enum?: unknown[]
  items?: Schema
  oneOf?: Schema[]
  properties?: Record<string, Schema>
  additionalProperties?: unknown
}

/** Versions of these rules that predate the option refuse correct code, or the option itself. */
const FIRST_USABLE_WITH: Record<string, string> = {
  '@typescript-eslint/return-await': 'error-handling-correctness-only',
  'vue/no-deprecated-slot-attribute': 'ignoreParents',
}

/** Undefined unless the schema describes one kind of object, and refuses any other key. */
function findKnownProperties(schema: Schema | undefined): Schema['properties'] {
  const [only, ...others] = (schema?.oneOf ?? [schema]).filter(choice => choice?.properties)
  if (others.length > 0 || only?.additionalProperties !== false) return undefined
  return only.properties
}

function dropUnknown(value: unknown, schema: Schema | undefined): unknown {
  if (Array.isArray(value)) {
    const allowed = schema?.items?.enum
    return allowed ? value.filter(item => allowed.includes(item)) : value
  }
  const properties = findKnownProperties(schema)
  if (!properties || typeof value !== 'object' || value === null) return value
  const known = Object.entries(value).filter(([key]) => key in properties)
  return Object.fromEntries(known.map(([key, item]) => [key, dropUnknown(item, properties[key])]))
}

export function isTooOld(name: string, rule: RuleModule): boolean {
  const option = FIRST_USABLE_WITH[name]
  return option !== undefined && !JSON.stringify(rule.meta?.schema ?? []).includes(`"${option}"`)
}

/** Leaves out the options that this version of a rule does not have yet. */
export function fitOptions(options: unknown[], rule: RuleModule): unknown[] {
  const schema = rule.meta?.schema
  // A schema is a list with one entry for each option, or else describes the list as a whole.
  const schemas = Array.isArray(schema) ? schema : (schema as Schema | undefined)?.items
  if (!Array.isArray(schemas)) return options
  const known = Array.isArray(schema) ? options.slice(0, schemas.length) : options
  return known.map((option, index) => dropUnknown(option, schemas[index] as Schema | undefined))
}
