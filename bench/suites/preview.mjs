import fs from 'node:fs'
import os from 'node:os'
import { BITS, NAME, teamFiles } from '../../test/rollout/support.mjs'
import { inTurn, measure, median, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { range } from '../repository.mjs'

/** Each lint notes how long its process has lived, which shows how many ran side by side. */
const printConfig = log => `import fs from 'node:fs'
import base from 'eslint-config-stratalint/flat/base'
import team from '${NAME}/flat'

const create = () => ({ Program: () => fs.appendFileSync(${JSON.stringify(log)}, \`\${process.uptime()}\\n\`) })
const clock = { files: ['last.mjs'], plugins: { bench: { rules: { clock: { create } } } }, rules: { 'bench/clock': 2 } }

export default [{ ignores: ['eslint.config.mjs'] }, ...base, ...team, clock]
`

/** The projects find ESLint and the layers in the install above them. */
export async function preview(bench) {
  const folder = bench.folder()
  const log = folder.path('lints.txt')
  folder.at('team').write(teamFiles('1.1.0', { 'no-bitwise': 'error' }))
  const dirs = range(50).map(index => `project-${index}`)
  for (const dir of dirs) {
    folder.at(dir).at(`node_modules/${NAME}`).write(teamFiles('1.0.0', {}))
    await folder.at(dir).write({
      'package.json': { devDependencies: { eslint: '^9', 'eslint-config-stratalint': '^0', [NAME]: '^1' } },
      'eslint.config.mjs': printConfig(log),
      'a.mjs': BITS,
      'b.mjs': BITS,
      'last.mjs': 'export const one = 1\n',
    }).initGit()
  }

  const overlaps = []
  const previewOf = count => ({
    name: `${count} projects`,
    async run() {
      fs.writeFileSync(log, '')
      const command = [...bench.stratalint, 'preview', '--extends', './team', ...dirs.slice(0, count)]
      const expected = `add ${2 * count} problems and remove 0 in ${count} projects`
      const result = verify(`preview of ${count}`, await measure(folder, command), 0, [expected])
      const lintSeconds = folder.read('lints.txt').split('\n').reduce((sum, line) => sum + Number(line), 0)
      if (count === dirs.length) overlaps.push(lintSeconds / result.seconds)
      return result
    },
  })
  const rows = await inTurn([previewOf(5), previewOf(50)], bench.runs ?? 3)
  printTable('preview', rows)
  const atLeast = os.availableParallelism() > 1 ? 1.5 : undefined
  return [
    { name: 'preview, 50 projects / 5', ratio: rows[1].seconds / rows[0].seconds, atMost: 12 },
    { name: 'preview, time in lints / time of the run', ratio: median(overlaps), atLeast },
  ]
}
