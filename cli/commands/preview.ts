import { previewPackage } from '../../installer/preview/preview'
import { UserError } from '../../project/errors'
import { painterFor } from '../colors'
import { EXIT, parseArguments } from '../command'
import { describePreview } from '../install/describe-preview'
import { runInterruptibly } from '../install/interrupts'
import { print, printJson } from '../output'

export const usage = `Usage: stratalint preview --extends PACKAGE [dir...] [options]

Shows which problems a version of a team's package would add and remove in each project, and what
stands in its way. It changes nothing in the projects.

  --extends PACKAGE          the version to try: NAME@RANGE, NAME@TAG, a folder or a tarball
  --json                     print the result as JSON`

export function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments('preview', {
    args,
    allowPositionals: true,
    options: {
      extends: { type: 'string', multiple: true, default: [] },
      json: { type: 'boolean', default: false },
    },
  })
  const [request] = values.extends
  if (!request || values.extends.length > 1) {
    throw new UserError('preview tries one package. Name it, as in --extends eslint-config-acme@next.')
  }
  const dirs = positionals.length > 0 ? positionals : ['.']
  return runInterruptibly(async (signal, progress) => {
    const preview = await previewPackage(request, dirs, signal, progress)
    progress.stop()
    if (values.json) printJson(preview)
    else print(describePreview(preview, painterFor(process.stdout)))
    // Among many projects, a blocker is one of the answers.
    return preview.projects.some(({ compared }) => compared) ? EXIT.fine : EXIT.failed
  })
}
