import type { Push, Update } from './push'

const HOUSE_PATTERN = 'main|master|dev|test|release.*|(?:feature|hotfix)[-/].+'
const HOUSE_NAMES = 'main, master, dev, test, release*, feature-* or hotfix-* (or feature/* and hotfix/*)'
const BRANCHES = 'refs/heads/'

/** The advice gets pasted into a shell, and a branch's name may hold `$`, `;` or a quote. */
const quoted = (word: string): string => (/^[\p{L}\p{N}_./@:+-]+$/u.test(word) ? word : `'${word.replaceAll('\'', '\'\\\'\'')}'`)

function adviceOn({ localRef, remoteRef }: Update, remote: string, better: string): string {
  // A URL may hold a password.
  const to = /[:@]/.test(remote) ? 'REMOTE' : quoted(remote)
  const name = remoteRef.slice(BRANCHES.length)
  if (localRef === remoteRef) {
    return `Rename it with "git branch -m ${quoted(name)} ${quoted(better)}", then "git push -u ${to} ${quoted(better)}".`
  }
  return `Push it under another name with "git push ${to} ${quoted(`${localRef}:${BRANCHES}${better}`)}".`
}

/** A message for each branch that the push would create under a name that is not allowed. */
export function judgeBranchNames({ remote, updates }: Push, pattern: string | undefined): string[] {
  const allowed = new RegExp(`^(?:${pattern ?? HOUSE_PATTERN})$`)
  const rule = pattern === undefined ? `Use ${HOUSE_NAMES}.` : `It must match ${pattern} ("stratalint.branchPattern" in package.json).`
  return updates.flatMap((update) => {
    const name = update.remoteRef.slice(BRANCHES.length)
    if (!update.remoteRef.startsWith(BRANCHES) || update.remoteId !== undefined || allowed.test(name)) return []
    const better = [`feature/${name}`, `feature-${name}`].find(candidate => allowed.test(candidate)) ?? 'NEW-NAME'
    return [`The branch name "${name}" is not allowed. ${rule}\n${adviceOn(update, remote, better)}`]
  })
}
