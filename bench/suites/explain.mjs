import { inTurn, measure, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'

export async function explain(bench) {
  const folder = bench.folder(bench.outside)
  const rows = await inTurn([
    { name: 'node -e 0', run: async () => verify('node', await measure(folder, [process.execPath, '-e', '0']), 0) },
    {
      name: 'explain',
      async run() {
        const result = await measure(folder, [...bench.stratalint, 'explain', 'eqeqeq'])
        return verify('explain', result, 0, ['Good'])
      },
    },
    {
      name: 'explain, misspelt',
      run: async () => verify('explain', await measure(folder, [...bench.stratalint, 'explain', 'no-unsued-vars']), 2),
    },
  ], bench.runs ?? 31)
  printTable('explain, outside a project', rows)
  return rows
    .slice(1)
    .map(({ name, seconds }) => ({
      name: `${name} / node -e 0`,
      ratio: seconds / rows[0].seconds,
      atMost: 3,
    }))
}
