import { expect, test } from 'vitest'
import { expectStatus, repositoryWith } from '../installer/support.mjs'

const REACT = { name: 'app', type: 'module', dependencies: { react: '19.1.0' } }
const OLD_CODE = 'export function App({ name }) {\n  var same = name == "x";\n  return <p>{same}</p>;\n}\n'

const WITH_ESLINT = {
  'package.json': { ...REACT, scripts: { lint: 'eslint src --ext .jsx' }, devDependencies: { eslint: '7.32.0' } },
  '.eslintrc.json': {
    extends: 'eslint:recommended',
    parserOptions: { ecmaVersion: 2020, sourceType: 'module', ecmaFeatures: { jsx: true } },
  },
  'src/App.jsx': OLD_CODE,
}

function expectAtMost(lineCount, output) {
  const lines = output.trimEnd().split('\n')
  expect(lines.length, output).toBeLessThanOrEqual(lineCount)
  // A diff quotes its file, however long the lines are.
  expect(lines.filter(line => line.length > 100 && !/^[+-]/.test(line))).toEqual([])
}

function expectDryRun(result, config) {
  expectAtMost(90, expectStatus(result, 0))
  expect(result.stdout.match(/(?<=^--- ).+/gm)).toEqual([config, 'package.json'])
  expect(result.stdout).toMatch(/Also [^]*\.stratalint\/eslint-config-stratalint-\S+\.tgz/)
}

// The test of the demo has the summary of a project like this one.
test('the dry run of a small React project with no config is short', async () => {
  const project = await repositoryWith({ 'package.json': REACT, 'src/App.jsx': OLD_CODE })
  expectDryRun(await project.stratalint('init', '--yes', '--dry-run'), 'eslint.config.mjs')
})

test('init ends in one screen, with old problems, an .eslintrc and a lint script', async () => {
  const project = await repositoryWith(WITH_ESLINT)
  expectDryRun(await project.stratalint('init', '--yes', '--dry-run'), '.eslintrc.json')

  const output = expectStatus(await project.stratalint('init', '--yes'), 0)
  expectAtMost(24, output)
  for (const pattern of [
    /Found +React 19/,
    /Layers +react/,
    /moved eslint from 7\.32\.0 to 8\./,
    /Rules +\d+ kept, \d+ added/,
    /Checked 1 file: \d old problems.*"npx stratalint check --all"/,
    /Scripts, builds and CI pass as before.*old-problems\.txt/,
    /Every commit is checked/,
    /Next: /,
  ]) {
    expect(output).toMatch(pattern)
  }
  expectDryRun(await project.stratalint('uninstall', '--dry-run'), '.eslintrc.json')
})
