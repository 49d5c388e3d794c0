import { findBin, controlWorker } from '../contenders.mjs'
import { inTurn, measure, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository } from '../repository.mjs'
import { NEW_PROBLEM, sourcePath } from '../sources.mjs'

const SCRIPTS = [0, 1].map(index => sourcePath('tsx', index))
const STYLES = 'src/app.css'
const styleRule = index => `.item-${index} {\n  top: ${index + 1}px;\n  color: #abc;\n}\n`

/** A project with all three tools, every file of which Prettier has formatted. */
async function makeToolsRepository(folder, prettier) {
  await makeRepository(folder, { count: 30, more: ['prettier'] })
  folder.write({
    'package.json': {
      ...folder.json('package.json'),
      stratalint: { with: ['prettier', 'stylelint'] },
      'lint-staged': {
        '*.{ts,tsx}': ['eslint --fix', 'prettier --write'],
        '*.css': ['stylelint --fix', 'prettier --write'],
      },
    },
    '.prettierrc': { semi: false, singleQuote: true },
    '.stylelintrc.json': { extends: 'eslint-config-stratalint/stylelint' },
    [STYLES]: Array.from({ length: 20 }, (_, index) => styleRule(index)).join('\n'),
  })
  await folder.must(process.execPath, [prettier, '--write', 'src'])
  await folder.commitHistory()
  const texts = [...SCRIPTS, STYLES].map(file => [file, folder.read(file)])
  let revision = 100
  return {
    /** Stages a text that no tool has seen for two components and the style sheet. */
    stage(_count, { script = '', style = '' } = {}) {
      revision += 1
      const addedScript = `export const revision = ${revision}\n${script}`
      const added = file => (file === STYLES ? styleRule(revision) + style : addedScript)
      return folder
        .write(Object.fromEntries(texts.map(([file, text]) => [file, `${text}\n${added(file)}`])))
        .git('add', '-A')
    },
  }
}

export async function tools(bench) {
  const folder = bench.folder()
  const repository = await makeToolsRepository(folder, findBin(bench.peers, 'prettier'))
  const worker = controlWorker(bench, folder)
  const field = [
    { name: 'lint-staged + three tools', command: [process.execPath, findBin(bench.peers, 'lint-staged')] },
    { name: 'stratalint, warm', command: [...bench.stratalint, 'check', '--fix'], repeats: 3 },
  ]
  try {
    await worker.warmUp(repository)
    // A clean run is silent, so each side first proves that it runs each tool.
    for (const { name, command } of field) {
      await repository.stage(3, { script: NEW_PROBLEM.code })
      verify(name, await measure(folder, command), 1, [NEW_PROBLEM.rule])
      await repository.stage(3, { style: '\n.bad {\n  top: 1pix;\n}\n' })
      verify(name, await measure(folder, command), 1, ['pix'])
      await repository.stage(3, { script: 'export const   spaced = 1\n' })
      verify(name, await measure(folder, command), 0)
      if (!folder.read(SCRIPTS[0]).endsWith('const spaced = 1\n')) throw new Error(`${name} did not run Prettier.`)
    }
    const rows = await inTurn(field.map(({ name, command, repeats }) => ({
      name,
      repeats,
      async run() {
        await repository.stage(3)
        return verify(name, await measure(folder, command), 0)
      },
    })), bench.runs ?? 3)
    if (!((await worker.status())?.checks >= rows[1].runs)) throw new Error('The worker did not answer every run.')
    printTable('2 staged TSX files and a style sheet, with Prettier and stylelint', rows)
    return [{ name: 'lint-staged + three tools / warm', ratio: rows[0].seconds / rows[1].seconds, atLeast: 7 }]
  } finally {
    await worker.stop()
  }
}
