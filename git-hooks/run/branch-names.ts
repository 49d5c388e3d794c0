import { shellQuote } from '../../project/edit/shell'
import type { Push, Update } from './push'

const HOUSE_PATTERN = 'main|master|dev|test|release.*|(?:feature|hotfix)[-/].+'
const HOUSE_NAMES = 'main, master, dev, test, release*, feature-* or hotfix-* '
  + '(or feature/* and hotfix/*)'
const BRANCHES = 'refs/heads/'

/** The advice gets pasted into a shell, and a branch's name may hold `$`, `;` or a quote. */
function quote(word: string): string {
  return /^[\p{L}\p{N}_./@:+-]+$/u.test(word) ? word : shellQuote(word)
}

function adviseRename({ localRef, remoteRef }: Update, remote: string, better: string): string {
  // A URL may hold a password.
  const to = /[:@]/.test(remote) ? 'REMOTE' : quote(remote)
  if (localRef !== remoteRef) {
    const refspec = quote(`${localRef}:${BRANCHES}${better}`)
    return `Push it under another name with "git push ${to} ${refspec}".`
  }
  const oldName = quote(remoteRef.slice(BRANCHES.length))
  const newName = quote(better)
  return `Rename it with "git branch -m ${oldName} ${newName}", then "git push -u ${to} ${newName}".`
}

/** A message for each branch that the push would create under a name that is not allowed. */
export function checkBranchNames({ remote, updates }: Push, pattern: string | undefined): string[] {
  const allowed = new RegExp(`^(?:${pattern ?? HOUSE_PATTERN})$`)
  const rule = pattern === undefined
    ? `Use ${HOUSE_NAMES}.`
    : `It must match ${pattern} ("stratalint.branchPattern" in package.json).`
  return updates.flatMap((update) => {
    const isNewBranch = update.remoteRef.startsWith(BRANCHES) && update.remoteId === undefined
    const name = update.remoteRef.slice(BRANCHES.length)
    if (!isNewBranch || allowed.test(name)) return []
    const better = [`feature/${name}`, `feature-${name}`].find(candidate => allowed.test(candidate))
    const advice = adviseRename(update, remote, better ?? 'NEW-NAME')
    return [`The branch name "${name}" is not allowed. ${rule}\n${advice}`]
  })
}
