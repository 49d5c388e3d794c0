import { basename, listParents, pathBelow } from '../../project/paths'
import { isTest, isToolConfig } from '../../project/file-roles'
import type { Source } from './sources'

/** `both` is for code of the two kinds that shares a folder. */
export type Side = 'client' | 'node' | 'both'

const MAX_DEPTH = 3
const CLIENT_NAME = /^(client|frontend|front-end|web|ui)$/
const SERVER_NAME = /^(server|backend|back-end)$/
const SIDE_SHOW = /^(docs?|examples?|demos?|website|public|static)(\/|$)/

export interface Evidence {
  /** Relative to the package. */
  file: string
  side: 'client' | 'node'
  isServer: boolean
}

/** The files that show where a package's code runs. Under a framework a bundler is at work, so `require` shows nothing. */
export function evidenceOf(dir: string, sources: Source[], hasFramework: boolean): Evidence[] {
  return sources.flatMap(({ file: full, runtime }): Evidence[] => {
    const file = pathBelow(dir, full)
    if (runtime === 'component') return [{ file, side: 'client', isServer: false }]
    if (runtime === 'unknown' || isTest(file) || isToolConfig(file)) return []
    const inServerFolder = file.split('/').some(name => SERVER_NAME.test(name))
    if (runtime === 'commonjs' && hasFramework && !inServerFolder) return []
    return [{ file, side: runtime === 'dom' ? 'client' : 'node', isServer: runtime === 'server' }]
  })
}

/**
 * Tells the folders of a package apart, given evidence of both sides. Keys are relative to the package, and `.` is
 * always there.
 */
export function splitSides(evidence: Evidence[], hasFramework: boolean): Map<string, Side> {
  const sides = new Map<string, Side>()
  for (const { file, side } of evidence) {
    for (const dir of listParents(file)) sides.set(dir, (sides.get(dir) ?? side) === side ? side : 'both')
  }
  const folders = new Map<string, Side>()
  const rest: Evidence[] = []
  for (const item of evidence) {
    const widest = listParents(item.file)
      .reverse()
      .slice(1, MAX_DEPTH + 1)
      .find(dir => sides.get(dir) !== 'both')
    if (widest === undefined) rest.push(item)
    else folders.set(widest, item.side)
  }

  const hasServer = evidence.some(({ isServer }) => isServer)
  const clientIsMain =
    (hasFramework || !hasServer) && [...folders].some(([dir, side]) => side === 'client' && !SIDE_SHOW.test(dir))
  const restHasNode = rest.some(({ side, isServer }) => side === 'node' && (isServer || !hasFramework))
  const restHasClient = rest.some(({ side }) => side === 'client')
  let own: Side = restHasClient || (clientIsMain && !restHasNode) ? 'client' : 'node'
  if (restHasClient && restHasNode) own = 'both'

  // A folder that is named for its side is listed even where the root would cover it: that is how its owners see it.
  const isNamed = (dir: string, side: Side): boolean => hasServer
    && (side === 'client' ? CLIENT_NAME : SERVER_NAME).test(basename(dir))
  return new Map([['.', own], ...[...folders].filter(([dir, side]) => side !== own || isNamed(dir, side))])
}
