import { SHARED, source, sourcePath } from './sources.mjs'

/** What `init` chooses for such a project. */
const LAYERS = {
  tsx: ['react', 'typescript-react', 'a11y', 'regexp'],
  vue: ['vue', 'typescript-vue', 'regexp'],
}
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    jsx: 'react-jsx',
    target: 'es2022',
    module: 'preserve',
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
}

export const range = count => Array.from({ length: count }, (_, index) => index)

const printConfig = layers => [
  'import { defineConfig } from \'eslint/config\'',
  ...layers.map((layer, index) => `import layer${index} from 'eslint-config-stratalint/flat/${layer}'`),
  `\nexport default defineConfig({ ignores: ['*.mjs'] }, ${layers.map((_, index) => `layer${index}`).join(', ')})\n`,
].join('\n')

/** Fills `folder` with a committed project of `count` components and one shared module. */
export async function makeRepository(folder, { kind = 'tsx', count, typed = false, extra = '', more = [], config }) {
  await folder.initGit()
  await folder.commitHistory({
    'package.json': {
      name: 'app',
      private: true,
      dependencies: kind === 'vue' ? { vue: '^3' } : { react: '^19' },
      'lint-staged': { '*.{ts,tsx,vue}': 'eslint --fix' },
    },
    'tsconfig.json': TSCONFIG,
    'eslint.config.mjs': config ?? printConfig([...LAYERS[kind], ...typed ? ['typescript-checked'] : [], ...more]),
    'README.md': '# App\n',
    'src/shared.ts': SHARED,
    ...Object.fromEntries(range(count).map(index => [sourcePath(kind, index), source(kind, index, { extra })])),
  })
  let revision = 0
  let texts = []
  return {
    /** Whether a tool rewrote what was staged last, which means that the sources break a fixable rule. */
    wasFixed: () => texts.some(([file, text]) => folder.read(file) !== text),

    /** Commits what is staged, with no hook. */
    commit: () => folder.git('commit', '-qn', '--allow-empty', '-m', 'change'),

    /** Stages a text that no tool has seen for the first `staged` components, and resolves to their paths. */
    async stage(staged, added = '') {
      revision += 1
      texts = range(staged).map(index => [
        sourcePath(kind, index),
        source(kind, index, { revision, extra: extra + added }),
      ])
      await folder.write(Object.fromEntries(texts)).git('add', '-A')
      return texts.map(([file]) => file)
    },
  }
}
