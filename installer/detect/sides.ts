// Tells which folders of a package run in a client, and which on Node.
import { isTest, isToolConfig } from '../../project/file-roles'
import { asRecord } from '../../project/json'
import { basename, listParents, pathBelow } from '../../project/paths'
import { type Contents, isAdopted } from './contents'
import type { Frameworks } from './frameworks'

/** `both` is for code of the two kinds that shares a folder. */
export type Side = 'client' | 'node' | 'both'

/** A file that shows where its code runs. */
interface Evidence {
  /** Relative to the package. */
  file: string
  side: 'client' | 'node'
  isServer: boolean
}

export const SERVERS = {
  '@nestjs/core': 'NestJS',
  express: 'Express',
  koa: 'Koa',
  fastify: 'Fastify',
  '@hapi/hapi': 'hapi',
}
const NODE_PACKAGES = [...Object.keys(SERVERS), 'wx-server-sdk']
const BROWSER_PACKAGES = ['jquery', 'alpinejs', 'webpack-dev-server', 'html-webpack-plugin']

const MAX_DEPTH = 3
const CLIENT_NAME = /^(client|frontend|front-end|web|ui)$/
const SERVER_NAME = /^(server|backend|back-end)$/
const AUXILIARY_FOLDER = /^(docs?|examples?|demos?|website|public|static)(\/|$)/
const PAGE = /^((public|src)\/)?[^/]+\.html$/

function listEvidence({ dir, sources }: Contents, hasFramework: boolean): Evidence[] {
  const evidence: Evidence[] = []
  for (const source of sources) {
    const { runtime } = source
    const file = pathBelow(dir, source.file)
    if (runtime === 'component') {
      evidence.push({ file, side: 'client', isServer: false })
      continue
    }
    if (runtime === 'unknown' || isTest(file) || isToolConfig(file)) continue
    // Under a framework a bundler is at work, so `require` shows nothing.
    const isInServerFolder = file.split('/').some(name => SERVER_NAME.test(name))
    if (runtime === 'commonjs' && hasFramework && !isInServerFolder) continue
    const side = runtime === 'dom' ? 'client' : 'node'
    evidence.push({ file, side, isServer: runtime === 'server' })
  }
  return evidence
}

/** The widest folders that hold one side alone, and the files that lie in none of them. */
function groupBySide(evidence: Evidence[]): { folders: Map<string, Side>, rest: Evidence[] } {
  const sides = new Map<string, Side>()
  for (const { file, side } of evidence) {
    for (const dir of listParents(file)) {
      const seen = sides.get(dir) ?? side
      sides.set(dir, seen === side ? side : 'both')
    }
  }
  const folders = new Map<string, Side>()
  const rest: Evidence[] = []
  for (const item of evidence) {
    const candidates = listParents(item.file).reverse().slice(1, MAX_DEPTH + 1)
    const widest = candidates.find(dir => sides.get(dir) !== 'both')
    if (widest === undefined) rest.push(item)
    else folders.set(widest, item.side)
  }
  return { folders, rest }
}

/** For a package that shows both sides. */
function splitSides(evidence: Evidence[], hasFramework: boolean): Map<string, Side> {
  const { folders, rest } = groupBySide(evidence)
  const hasServer = evidence.some(({ isServer }) => isServer)
  const hasClientFolder = [...folders]
    .some(([dir, side]) => side === 'client' && !AUXILIARY_FOLDER.test(dir))
  const isClientMain = hasClientFolder && (hasFramework || !hasServer)
  const restHasNode = rest.some(item => item.side === 'node' && (item.isServer || !hasFramework))
  const restHasClient = rest.some(item => item.side === 'client')

  let rootSide: Side = 'node'
  if (restHasClient && restHasNode) rootSide = 'both'
  else if (restHasClient || (isClientMain && !restHasNode)) rootSide = 'client'

  const sides = new Map<string, Side>([['.', rootSide]])
  for (const [dir, side] of folders) {
    // A folder that is named for its side is listed even where the root would cover it,
    // since that is how its owners see it.
    const usualName = side === 'client' ? CLIENT_NAME : SERVER_NAME
    const isNamedForSide = hasServer && usualName.test(basename(dir))
    if (side !== rootSide || isNamedForSide) sides.set(dir, side)
  }
  return sides
}

/** For a package with no framework, whose code shows no side. */
function guessSide(contents: Contents): Side | undefined {
  const { dir, manifest, dependencies, files, sources } = contents
  if (manifest?.bin !== undefined || NODE_PACKAGES.some(name => name in dependencies)) return 'node'

  const hasPage = files.some(file => PAGE.test(pathBelow(dir, file)))
  if (hasPage || BROWSER_PACKAGES.some(name => name in dependencies)) return 'client'

  const hasOwnEngines = asRecord(manifest?.engines).node !== undefined && !isAdopted(contents)
  const needsGlobals = sources
    .filter(({ file }) => !isToolConfig(pathBelow(dir, file)))
    .some(({ runtime, usesConsole }) => usesConsole || runtime !== 'unknown')
  return hasOwnEngines || '@types/node' in dependencies || needsGlobals ? 'node' : undefined
}

/** Keys are folders relative to the package, and `.` is always there. */
export function detectSides(
  contents: Contents,
  frameworks: Frameworks,
): Map<string, Side | undefined> {
  if (frameworks.isWhole) return new Map([['.', 'client']])
  const hasFramework = frameworks.layers.length > 0
  const evidence = listEvidence(contents, hasFramework)
  const shown = new Set(evidence.map(({ side }) => side))
  if (shown.size === 2) return splitSides(evidence, hasFramework)
  if (!hasFramework) return new Map([['.', evidence[0]?.side ?? guessSide(contents)]])

  const hasServer = evidence.some(item => item.isServer) || '@nestjs/core' in contents.dependencies
  return new Map([['.', hasServer && !shown.has('client') ? 'both' : 'client']])
}
