import fs from 'node:fs'
import path from 'node:path'
import { BAD_CART, DemoProject, MESSAGE } from '../demo-project.mjs'
import { drawTerminal } from './terminal.mjs'

const COLORS = { FORCE_COLOR: '1', NO_COLOR: undefined }
const DESCRIPTION = 'A commit is refused for its one new problem. The old ones in the file are ignored.'

/** One file takes both streams, so that their lines stay in order. */
function record(project, words) {
  const file = path.join(project.dir, '.git/demo-output')
  const output = fs.openSync(file, 'w')
  const hasSucceeded = project.succeeds(words, { output, env: COLORS })
  fs.closeSync(output)
  const command = words.map(word => (word.includes(' ') ? `"${word}"` : word)).join(' ')
  return { command, output: fs.readFileSync(file, 'utf8'), hasSucceeded }
}

export function drawRefusedCommit() {
  const project = new DemoProject()
  try {
    project.adopt()
    project.run('git', 'config', 'color.ui', 'always')
    project.run('git', 'config', 'diff.context', '4')
    project.writeCart(BAD_CART)
    const diff = record(project, ['git', 'diff'])
    const commit = record(project, ['git', 'commit', '-am', MESSAGE])
    if (commit.hasSucceeded || !commit.output.includes('"npx stratalint explain')) {
      throw new Error(`The commit was not refused for its new problem:\n${commit.output}`)
    }
    return drawTerminal([diff, commit], DESCRIPTION)
  } finally {
    project.remove()
  }
}
