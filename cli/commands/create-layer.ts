import { planLayer } from '../../installer/create-layer/plan-layer'
import { UserError } from '../../project/errors'
import { relativePath } from '../../project/paths'
import { Transaction } from '../../project/transaction'
import { EXIT, parseArguments } from '../command'
import { runInterruptibly } from '../install/interrupts'
import { print } from '../output'
import { askYesOrNo } from '../install/prompts'

export const usage = `Usage: stratalint create-layer DIR [options]

Starts a team's own package in DIR, with an example rule and its test. The package is named after the
folder, such as eslint-config-acme or @acme/eslint-config. No file is overwritten.

  -y, --yes    do not ask first; without a terminal, nothing is asked anyway
  --from SPEC  where its tests get stratalint from; by default, a packed copy in DIR/.stratalint/`

export function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments('create-layer', {
    args,
    allowPositionals: true,
    options: { yes: { type: 'boolean', short: 'y' }, from: { type: 'string' } },
  })
  const [dir] = positionals
  if (!dir || positionals.length > 1) {
    throw new UserError('Name one folder, as in "stratalint create-layer eslint-config-acme".')
  }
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
    print(`Created ${name}. Its rules are in layer.js. In its folder, run "npm install" and "npm test".\n`
      + `Then publish it, and run "stratalint init --extends ${name}" in each project.\n`)
    return EXIT.fine
  })
}
