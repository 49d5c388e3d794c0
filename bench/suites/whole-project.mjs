import path from 'node:path'
import { nodeOfMajor } from '../../test/support/other-node.mjs'
import { findBin, NO_WORKER } from '../contenders.mjs'
import { installAntfu } from '../installs.mjs'
import { inTurn, measure, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository, range } from '../repository.mjs'
import { OLD_PROBLEM, SHARED, source } from '../sources.mjs'

const FILES = 128
const ANTFU = `import antfu from '@antfu/eslint-config'

export default antfu({ react: true, typescript: true, ignores: ['*.json', '*.md', '*.mjs'] })
`

/** Every component has a problem, which each run must report. */
async function oldProject(folder, config, count = FILES) {
  await makeRepository(folder, { count: count - 1, extra: OLD_PROBLEM.code, config })
  return folder
}

const lintsAll = (name, folder, command, env, count = FILES) => ({
  name,
  async run() {
    const result = verify(name, await measure(folder, [...command, '--format', 'json'], env), 1)
    const files = JSON.parse(result.stdout)
    const found = files.filter(({ messages }) => messages.some(({ ruleId }) => ruleId === OLD_PROBLEM.rule))
    if (files.length !== count || found.length !== count - 1) {
      throw new Error(`${name} linted ${files.length} files and found ${found.length}.`)
    }
    return result
  },
})

export async function layers(bench) {
  const antfu = await installAntfu()
  const node = await nodeOfMajor(22)
  const eslint = install => [node, findBin(install, 'eslint'), '.']
  const rows = await inTurn([
    lintsAll('@antfu/eslint-config', await oldProject(bench.folder(antfu), ANTFU), eslint(antfu)),
    lintsAll('our layers', await oldProject(bench.folder()), eslint(bench.peers)),
  ], bench.runs ?? 3)
  printTable(`eslint . on ${FILES} files, Node 22`, rows)
  return [
    { name: 'our layers / antfu\'s, time', ratio: rows[1].seconds / rows[0].seconds },
    { name: 'our layers / antfu\'s, memory', ratio: rows[1].mib / rows[0].mib },
  ]
}

export async function all(bench) {
  const folder = await oldProject(bench.folder())
  printTable(`Everything, ${FILES} files`, await inTurn([
    lintsAll('eslint .', folder, [process.execPath, findBin(bench.peers, 'eslint'), '.']),
    lintsAll('stratalint check --all', folder, [...bench.stratalint, 'check', '--all'], NO_WORKER),
  ], bench.runs ?? 3))
}

export async function growth(bench) {
  const command = [...bench.stratalint, 'check', '--all']
  const entries = []
  for (const count of [FILES, FILES * 10]) {
    const folder = await oldProject(bench.folder(), undefined, count)
    entries.push(lintsAll(`${count} files`, folder, command, NO_WORKER, count))
  }
  const [few, many] = await inTurn(entries, bench.runs ?? 3)
  printTable('check --all without typed rules', [few, many])
  return [
    { name: 'check --all, ten times the files, time', ratio: many.seconds / few.seconds, atMost: 12 },
    { name: 'check --all, ten times the files, memory', ratio: many.mib / few.mib, atMost: 2 },
  ]
}

async function dryRun(bench, count) {
  const folder = await bench.folder(bench.outside).initGit()
  const members = range(count).flatMap(index => Object.entries({
    'package.json': {
      name: `part-${index}`,
      version: '1.0.0',
      dependencies: index % 2 ? { vue: '^3.5.0' } : { react: '^19.0.0' },
    },
    'tsconfig.json': { include: ['src'] },
    'src/shared.ts': SHARED,
    [index % 2 ? 'src/ItemList.vue' : 'src/List.tsx']: source(index % 2 ? 'vue' : 'tsx', 0),
  }).map(([file, content]) => [path.join(`packages/part-${index}`, file), content]))
  await folder.commitHistory({
    'package.json': {
      name: 'workspace',
      private: true,
      workspaces: ['packages/*'],
      devDependencies: { typescript: '^5.9.0' },
    },
    ...Object.fromEntries(members),
  })
  const name = `${count} packages`
  const command = [...bench.stratalint, 'init', '--yes', '--dry-run']
  return {
    name,
    run: async () => verify(name, await measure(folder, command), 0, ['eslint.config', `part-${count - 1}`]),
  }
}

export async function init(bench) {
  const rows = await inTurn([await dryRun(bench, 20), await dryRun(bench, 200)], bench.runs ?? 3)
  printTable('init --dry-run', rows)
  return [{ name: 'init --dry-run, 200 packages / 20', ratio: rows[1].seconds / rows[0].seconds, atMost: 12 }]
}
