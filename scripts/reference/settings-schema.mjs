import { COMMENT_KEYS, SETTINGS } from '../../dist/project/setting-definitions.js'

export const file = 'settings.schema.json'

function describeSetting({ type, description, byDefault, example }) {
  return {
    description: `${description} Default: ${byDefault}.`,
    ...type.schema,
    ...type.keys && describeKeys(type.keys),
    examples: [example],
  }
}

function describeKeys(definitions) {
  const properties = Object.entries(definitions).map(([key, each]) => [key, describeSetting(each)])
  return { properties: Object.fromEntries(properties), ...COMMENT_KEYS, additionalProperties: false }
}

export function render() {
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'The settings of stratalint',
    description: 'The value of the "stratalint" key in package.json.',
    type: 'object',
    ...describeKeys(SETTINGS),
  }
  return `${JSON.stringify(schema, null, 2)}\n`
}
