import { planLayer } from '../../installer/create-layer/plan-layer'
import { relativePath } from '../../project/paths'
import { Transaction } from '../../project/transaction'
import { declareCommand, EXIT } from '../command'
import { runInterruptibly } from '../install/interrupts'
import { findRunningCopy } from '../launcher'
import { print, printVerbatim } from '../output'
import { parseArguments } from '../parse-arguments'
import { askYesOrNo } from '../install/prompts'

export const declaration = declareCommand({
  name: 'create-layer',
  operands: 'DIR',
  description: [
    'Starts a team\'s own package in DIR, with an example rule and its test. The package is named '
    + 'after the folder, such as eslint-config-acme or @acme/eslint-config. No file is overwritten.',
  ],
  flags: {
    yes: { short: 'y', does: 'Do not ask first. Without a terminal, nothing is asked anyway.' },
    from: {
      value: 'SPEC',
      does: 'Let its tests get stratalint through this npm spec.',
      byDefault: 'the running copy is packed into DIR/.stratalint/',
    },
  },
  examples: { 'create-layer eslint-config-acme': 'Start the package eslint-config-acme' },
})

export function run(args: string[]): Promise<number> {
  const { values, operands: [dir = ''] } = parseArguments(declaration, args)
  const { name, changes, kept } = planLayer(dir, values.from)
  const files = changes.map(change => `  ${relativePath(dir, change.path)}\n`).sort()
  print(`The files of ${name}:\n${files.join('')}\n`)
  if (kept.length > 0) print(`The folder keeps its own ${kept.join(', ')}.\n\n`)

  return runInterruptibly(async (signal) => {
    const asks = process.stdin.isTTY && process.stderr.isTTY && !values.yes
    if (asks && !await askYesOrNo('Create them?', signal)) {
      print('Nothing was changed.\n')
      return EXIT.fine
    }
    const transaction = new Transaction()
    try {
      transaction.apply(changes)
    } catch (error) {
      transaction.rollBack()
      throw error
    }
    // The other projects may not have stratalint yet, so this folder's launcher is of no use there.
    const adopt = `${findRunningCopy()} init --extends ${name}`
    printVerbatim(`Created ${name}. Its rules are in layer.js. In its folder, run "npm install" and "npm test".\n`
      + `Then publish it, and run "${adopt}" in each project.\n`)
    return EXIT.fine
  })
}
