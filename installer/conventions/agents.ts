import path from 'node:path'
import { isFile, isPresent, realPath } from '../../project/disk'
import type { Draft } from '../../project/draft'
import type { PackageManagerName } from '../../project/lockfile-names'
import { RUNNERS } from '../../project/package-manager'
import { isInside, relativePath } from '../../project/paths'
import { detectLineEnding, readText } from '../../project/text'
import type { Convention, ConventionContext } from './convention'

const FILE = 'AGENTS.md'
/** A stored format: later releases find the section by these lines. */
const START = '<!-- stratalint:start -->'
const END = '<!-- stratalint:end -->'

/** Each runs the installed copy. A bare `npx` would download any package of that name. */
const LAUNCHERS = { ...RUNNERS, npm: 'npx --no-install' }

interface Parts {
  before: string
  /** From the first marker to the second. */
  section: string
  after: string
}

function printSection(manager: PackageManagerName): string {
  return `${START}

## Checking your changes

Before you finish, run this in the folder of this file:

\`\`\`sh
${LAUNCHERS[manager]} stratalint check --changed
\`\`\`

It reports only the problems that the uncommitted changes introduce. Leave old
problems alone unless you are asked to fix them.

- Exit code 0 means that there is no new error.
- Exit code 1 means new errors, each with its file, line and rule. Add \`--fix\`
  to apply the safe fixes, and fix the rest in the code. Do not turn a rule off
  or skip the commit hook to get past one.
- Exit code 2 means that nothing was checked. The message says why.

Add \`--since\` to include the commits of the branch, or \`--format json\` for
ESLint's JSON. In place of \`check --changed\`, \`explain RULE\` gives a rule's
reason and examples.

${END}`
}

/** A marker counts only on a line of its own. */
function findMarkers(text: string, marker: string): number[] {
  const alone = new RegExp(String.raw`(?<=^[ \t]*)${marker}(?=[ \t]*$)`, 'gm')
  return Array.from(text.matchAll(alone), ({ index }) => index)
}

/** With markers that do not pair up, nothing tells our lines from the user's. */
function splitAtMarkers(text: string): Parts | 'none' | 'damaged' {
  const [start, ...moreStarts] = findMarkers(text, START)
  const [end, ...moreEnds] = findMarkers(text, END)
  if (start === undefined && end === undefined) return 'none'
  if (start === undefined || end === undefined || end < start) return 'damaged'
  if (moreStarts.length + moreEnds.length > 0) return 'damaged'
  const stop = end + END.length
  return { before: text.slice(0, start), section: text.slice(start, stop), after: text.slice(stop) }
}

/** The file that holds the text, such as a CLAUDE.md. Undefined unless it is a file inside `top`. */
function locateFile(dir: string, top: string): string | undefined {
  const file = path.join(dir, FILE)
  if (!isPresent(file)) return file
  if (!isFile(file)) return undefined
  // Where there are no symbolic links, git checks one out as a file that holds its target's path.
  const [linked] = /^[\w./-]+\.md$/.exec(readText(file) ?? '') ?? []
  const target = realPath(linked && isFile(path.join(dir, linked)) ? path.join(dir, linked) : file)
  return isInside(realPath(top), target) ? target : undefined
}

function appendSection(text: string, section: string, eol: string): string {
  if (text === '') return section + eol
  const endedLine = text.endsWith('\n') ? text : text + eol
  return endedLine + (/\n\r?\n$/.test(endedLine) ? '' : eol) + section + eol
}

function planSection({ dir, root, draft }: ConventionContext, mayAdd: boolean): string[] {
  const name = relativePath(root.hooks.root, path.join(dir, FILE))
  const file = locateFile(dir, root.hooks.root)
  if (!file) return [`${name} is left as it is, since it does not lead to a file of this project.`]

  const text = draft.read(file) ?? ''
  const eol = detectLineEnding(text)
  const section = printSection(root.packageManager.name).replaceAll('\n', eol)
  const parts = splitAtMarkers(text)
  if (parts === 'damaged') {
    return [`${name} is left as it is, since it does not have one ${START} line `
      + `and then one ${END} line. `
      + 'Repair or delete them, and run "stratalint upgrade --with agents".']
  }
  if (parts === 'none') {
    if (mayAdd) draft.write(file, appendSection(text, section, eol))
    return []
  }
  // The project's formatter may have wrapped the lines.
  const isCurrent = parts.section.replace(/\s+/g, ' ') === section.replace(/\s+/g, ' ')
  if (!isCurrent) draft.write(file, parts.before + section + parts.after)
  return []
}

/** Takes the section out with the blank line that set it apart, and the file if that is all of it. */
export function stripAgentsSection(dir: string, top: string, draft: Draft): void {
  const file = locateFile(dir, top)
  const parts = splitAtMarkers((file && draft.read(file)) ?? '')
  if (!file || typeof parts === 'string') return
  const before = parts.before.replace(/[ \t]+$/, '')
  const after = parts.after.replace(/^[ \t]*\r?\n/, '')
  const isApart = after === '' || /^\r?\n/.test(after)
  let rest = (isApart ? before.replace(/(?<=\n)\r?\n$/, '') : before) + after
  if (before === '') rest = rest.replace(/^\r?\n/, '')
  if (rest === '' && path.basename(file) === FILE) draft.remove(file)
  else draft.write(file, rest)
}

export const agents: Convention = {
  summary: 'a section in AGENTS.md that tells a coding agent how to check its work',
  plan: context => planSection(context, true),
  upgrade: context => planSection(context, false),
}
