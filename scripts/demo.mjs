// Runs the real `init` on a small old React project, and tries two commits.
import { BAD_CART, DemoProject, GOOD_CART, MESSAGE } from './demo-project.mjs'

const project = new DemoProject()

function tryCommit(title, cart) {
  process.stdout.write(`\n== ${title}\n\n`)
  project.writeCart(cart)
  const isAccepted = project.succeeds(['git', 'commit', '--quiet', '-am', MESSAGE])
  process.stdout.write(`\nThe commit was ${isAccepted ? 'accepted' : 'refused'}.\n`)
  return isAccepted
}

try {
  process.stdout.write('== An old React project with no linter: stratalint init --yes\n\n')
  project.adopt()
  const isBadAccepted = tryCommit('A commit that renders a list without keys', BAD_CART)
  const isGoodAccepted = tryCommit('The same with keys; the old problems are still there', GOOD_CART)
  process.exitCode = !isBadAccepted && isGoodAccepted ? 0 : 1
} finally {
  project.remove()
}
