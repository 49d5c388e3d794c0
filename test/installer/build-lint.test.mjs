import { expect, test } from 'vitest'
import { planOf, repositoryWith } from './support.mjs'

const SWITCH = 'DISABLE_ESLINT_PLUGIN=true'
const ENV_FILES = ['.env', '.env.production', '.env.development']
const IGNORING = { 'next.config.mjs': 'export default { eslint: { ignoreDuringBuilds: true } }\n' }

function createReactApp(version) {
  return {
    'package.json': {
      dependencies: { react: '17.0.2', 'react-dom': '17.0.2', 'react-scripts': version },
      scripts: { build: 'react-scripts build' },
      eslintConfig: { extends: ['react-app', 'react-app/jest'] },
      browserslist: ['chrome 100'],
    },
    'public/index.html': '<!doctype html><div id="root"></div>\n',
    'src/index.js': 'import ReactDOM from \'react-dom\'\n\nvar old = 1\ndebugger\n'
      + 'ReactDOM.render(<main>{old}</main>, document.getElementById(\'root\'))\n',
  }
}

test.for([
  ['no .env', {}, [`${SWITCH}\n`, undefined, undefined]],
  ['a committed .env', { '.env': 'A=1\r\nB=2' }, [`A=1\r\nB=2\r\n${SWITCH}\r\n`, undefined, undefined]],
  ['an ignored .env', { '.gitignore': '.env\n', '.env': 'A=1\n' }, [undefined, `${SWITCH}\n`, `${SWITCH}\n`]],
  ['every .env ignored', { '.gitignore': '.env*\n' }, [undefined, undefined, undefined]],
  ['its own choice', { '.env': 'DISABLE_ESLINT_PLUGIN=false\n' }, [undefined, undefined, undefined]],
])('the build of Create React App with %s', async ([name, files, texts]) => {
  const plan = await planOf(await repositoryWith({ ...createReactApp('5.0.1'), ...files }))
  expect(ENV_FILES.map(plan.text)).toEqual(texts)
  expect(plan.notes.some(note => note.includes(SWITCH))).toBe(name !== 'its own choice')
})

test.for([
  ['15.5.0', {}, 'tsc && next build --no-lint --debug'],
  ['14.2.0', { '.eslintrc.json': { root: true } }, 'tsc && next build --no-lint --debug'],
  ['15.5.0', IGNORING, 'tsc && next build --debug'],
  ['16.0.0', {}, 'tsc && next build --debug'],
])('the build of Next.js %s with %j', async ([next, files, build]) => {
  const manifest = { dependencies: { next }, scripts: { build: 'tsc && next build --debug' } }
  const plan = await planOf(await repositoryWith({ 'package.json': manifest, ...files }))
  expect(JSON.parse(plan.text('package.json')).scripts.build).toBe(build)
})
