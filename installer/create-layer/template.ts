// The files of a new team package.
import { toPluginPackage } from '../../configs/rule-name'
import { toRulePrefix } from '../../configs/team/declaration'
import { OWN_NAME } from '../../project/own-package'
import { LAYER_SETTINGS_FILE, LAYER_SETTINGS_VERSION } from '../../project/team-packages'

const RULE = `/** @type {import('eslint').Rule.RuleModule} */
module.exports = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { useClient: 'Use the API client, which adds the credentials.' },
  },
  create(context) {
    return {
      CallExpression(node) {
        if (node.callee.type === 'Identifier' && node.callee.name === 'fetch') {
          context.report({ node, messageId: 'useClient' })
        }
      },
    }
  },
}
`

const LAYER = `// @ts-check
const { defineLayer } = require('${OWN_NAME}/define')

module.exports = defineLayer({
  name: require('./package.json').name,

  // Rules of ESLint and its plugins, such as \`'no-bitwise': 'error'\`.
  rules: {},

  customRules: {
    'no-fetch': {
      rule: require('./rules/no-fetch.js'),
      setting: 'error',
      reason: 'Every request goes through the API client, which adds the credentials.',
      examples: {
        bad: 'const response = await fetch(\\'/users\\')',
        good: 'const response = await client.get(\\'/users\\')',
      },
    },
  },

  // Defaults for each project, such as \`stats: { endpoint: 'https://lint.example.com' }\`.
  settings: {},
})
`

const TEST = `const { test } = require('node:test')
const layer = require('./layer.js')

test('ESLint takes every setting, and each rule reports its bad example and passes its good one', () => {
  layer.test()
})
`

const JSCONFIG = {
  compilerOptions: { module: 'nodenext', resolveJsonModule: true, skipLibCheck: true, strict: true },
}

function printJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

function printTypes(type: string): string {
  return `import type { TeamLayer } from '${OWN_NAME}/define'

declare const exported: ${type}
export = exported
`
}

function printReadme(name: string): string {
  const prefix = toRulePrefix(name)
  return `# ${name}

The team's lint rules, as a layer on top of stratalint's. Add it to a project that has stratalint:

\`\`\`sh
npx stratalint upgrade --extends ${name}
npx stratalint explain ${prefix}/no-fetch
\`\`\`

In any other project, give the same \`--extends\` to stratalint's \`init\`.

## Change it

\`layer.js\` declares the rules with their reasons and examples, and the default settings. The team's own
rules are in \`rules/\`; \`${prefix}/no-fetch\` is an example to replace.

\`\`\`sh
npm install
npm test        # lints every example
npm publish     # or "npm pack", for a tarball
\`\`\`

Both \`npm test\` and publishing write \`${LAYER_SETTINGS_FILE}\` from \`layer.js\`. Commit it, and do not edit it.

A project with an \`.eslintrc\` also gets this package under the name \`${toPluginPackage(prefix)}\`, which is
where ESLint looks for the team's own rules. Keep the two at one version.
`
}

function buildManifest(name: string, devDependencies: Record<string, string>): object {
  return {
    name,
    version: '1.0.0',
    description: 'The team\'s lint rules, as a layer on top of stratalint\'s',
    type: 'commonjs',
    main: './index.js',
    exports: { '.': './index.js', './flat': './flat.js', './layer': './layer.js' },
    files: ['*.js', '*.d.ts', '!*.test.js', 'rules', LAYER_SETTINGS_FILE],
    scripts: {
      prepack: 'node -e "require(\'./layer.js\').saveSettings()"',
      test: 'npm run -s prepack && node --test',
    },
    // Each project has its own copy, which need not come from a registry.
    peerDependenciesMeta: { [OWN_NAME]: { optional: true } },
    devDependencies,
  }
}

/** By path. A folder that has one of `optional` already keeps its own. */
export function listTemplateFiles(
  name: string,
  devDependencies: Record<string, string>,
): Record<'required' | 'optional', Record<string, string>> {
  const fixes = { [`${toRulePrefix(name)}/no-fetch`]: false }
  return {
    required: {
      'package.json': printJson(buildManifest(name, devDependencies)),
      'layer.js': LAYER,
      'layer.test.js': TEST,
      'rules/no-fetch.js': RULE,
      'index.js': 'module.exports = require(\'./layer.js\').eslintrc\n',
      'index.d.ts': printTypes('TeamLayer[\'eslintrc\']'),
      'flat.js': 'module.exports = require(\'./layer.js\').flat\n',
      'flat.d.ts': printTypes('TeamLayer[\'flat\']'),
      [LAYER_SETTINGS_FILE]: printJson({ version: LAYER_SETTINGS_VERSION, settings: { fixes } }),
    },
    optional: {
      'README.md': printReadme(name),
      'jsconfig.json': printJson(JSCONFIG),
      '.gitignore': 'node_modules/\n/*.tgz\n',
    },
  }
}
