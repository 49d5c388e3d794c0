import type { RuleModule } from './plugins'

interface Schema {
  enum?: unknown[]
  items?: Schema
  oneOf?: Schema[]
  properties?: Record<string, Schema>
  additionalProperties?: unknown
}

function prune(value: unknown, schema: Schema | undefined): unknown {
  const allowed = schema?.items?.enum
  if (Array.isArray(value)) return allowed ? value.filter(item => allowed.includes(item)) : value
  const objects = (schema?.oneOf ?? [schema]).filter(choice => choice?.properties)
  const only = objects.length === 1 ? objects[0] : undefined
  const properties = only?.additionalProperties === false ? only.properties : undefined
  if (!properties || typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value)
    .filter(([key]) => key in properties)
    .map(([key, item]) => [key, prune(item, properties[key])]))
}

/** Versions of these rules that predate the option refuse correct code, however they are set. */
const FIRST_USABLE_WITH: Record<string, string> = { 'vue/no-deprecated-slot-attribute': 'ignoreParents' }

export function isTooOld(name: string, rule: RuleModule): boolean {
  const option = FIRST_USABLE_WITH[name]
  return option !== undefined && !(rule.meta?.schema as Schema[] | undefined)?.[0]?.properties?.[option]
}

/** Leaves out the options that this version of a rule does not have yet. */
export function fitOptions(options: unknown[], rule: RuleModule): unknown[] {
  const schema = rule.meta?.schema
  // A schema is a list with one entry for each option, or else describes the list of options as a whole.
  const schemas = Array.isArray(schema) ? schema : (schema as { items?: unknown } | undefined)?.items
  if (!Array.isArray(schemas)) return options
  const known = Array.isArray(schema) ? options.slice(0, schemas.length) : options
  return known.map((option, index) => prune(option, schemas[index] as Schema | undefined))
}
