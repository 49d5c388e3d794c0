import { previewPackage } from '../../installer/preview/preview'
import { UserError } from '../../project/errors'
import { painterFor } from '../colors'
import { declareCommand, EXIT } from '../command'
import { describePreview } from '../install/describe-preview'
import { runInterruptibly } from '../install/interrupts'
import { print, printJson } from '../output'
import { parseArguments } from '../parse-arguments'

export const declaration = declareCommand({
  name: 'preview',
  operands: '[DIR...]',
  description: [
    'Shows which problems a version of a team\'s package would add and remove in each project, and '
    + 'what stands in its way. It changes nothing in the projects, and exits with 2 when none of '
    + 'them could be compared.',
  ],
  flags: {
    extends: {
      value: 'PACKAGE',
      does: 'Try this version: NAME@RANGE, NAME@TAG, a folder or a tarball. It is required.',
    },
    json: { does: 'Print the result as JSON.' },
  },
  examples: { 'preview --extends eslint-config-acme@next web api': 'Try the next version in two projects' },
})

export function run(args: string[]): Promise<number> {
  const { values, operands } = parseArguments(declaration, args)
  const request = values.extends
  if (!request || args.filter(arg => arg.startsWith('--extends')).length > 1) {
    throw new UserError('preview tries one package. Name it, as in --extends eslint-config-acme@next.')
  }
  const dirs = operands.length > 0 ? operands : ['.']
  return runInterruptibly(async (signal, progress) => {
    const preview = await previewPackage(request, dirs, signal, progress)
    progress.stop()
    if (values.json) printJson(preview)
    else print(describePreview(preview, painterFor(process.stdout)))
    // Among many projects, a blocker is one of the answers.
    return preview.projects.some(({ compared }) => compared) ? EXIT.fine : EXIT.failed
  })
}
