// Records the versions that the app ships with, and finds those that an install has moved.
import path from 'node:path'
import semver from 'semver'
import { isManaged } from '../../configs/releases'
import { DependencyReader } from '../../project/dependencies'
import { asString } from '../../project/json'
import type { DirectDependency, LockEntry } from '../../project/lockfile-formats/format'
import { peekAtManifest } from '../../project/manifest'
import { basename, dirname } from '../../project/paths'
import { satisfies } from '../../project/version-range'
import { readWorkspace, type Workspace } from '../../project/workspace'
import { listFiles } from '../detect/files'
import type { Choice } from '../versions/choice'
import { isCompanion } from '../versions/companions'
import type { Tree } from './current-tree'

interface Root extends DirectDependency {
  range?: string
  /** False for a build package in `devDependencies`, of which only its own version counts. */
  isShipped: boolean
  /** A member of the workspace or a path, whose version the lockfile only repeats. */
  isLocal: boolean
}

/** A package that now gets another version of one of its dependencies. */
export interface Move {
  from: LockEntry
  to: LockEntry
  /** The dependency in package.json that leads to it. */
  root: DirectDependency
  /** Undefined where it is that dependency itself. */
  parent?: LockEntry
}

interface Link extends Omit<Move, 'to'> {
  to: LockEntry | undefined
}

/** The compiler, the frameworks and Prettier. */
const BUILD_PACKAGES = new Set([
  '@angular/core',
  '@babel/core',
  'electron',
  'expo',
  'next',
  'nuxt',
  'prettier',
  'react',
  'react-dom',
  'react-native',
  'svelte',
  'typescript',
  'vue',
])

const LOCAL_SPEC = /^(?:(?:file|link|portal|workspace):|[./])/

function listPackageDirs({ dir, includes, manifest }: Workspace, name: string): string[] {
  if (!manifest?.workspaces && name !== 'pnpm') return ['.']
  const manifests = listFiles(dir).files.filter(file => basename(file) === 'package.json')
  return ['.', ...manifests.map(file => dirname(file)).filter(includes)]
}

function listRoots(top: string, manager: string): Root[] {
  const workspace = readWorkspace(top)
  const reader = new DependencyReader(workspace, undefined)
  const packages = listPackageDirs(workspace, manager)
    .map(dir => ({ dir, manifest: peekAtManifest(path.join(top, dir)) }))
  const members = new Set(packages.slice(1).map(({ manifest }) => manifest.name))
  return packages.flatMap(({ dir, manifest }) => {
    const dependencies = Object.entries(reader.read(path.join(top, dir), manifest))
    return dependencies.flatMap(([name, { spec, range, field }]) => {
      const isShipped = field === 'dependencies' || name in (manifest.optionalDependencies ?? {})
      if (!isShipped && !BUILD_PACKAGES.has(name)) return []
      const followed = spec.startsWith('catalog:') ? range ?? spec : spec
      const isLocal = members.has(name) || LOCAL_SPEC.test(spec)
      return { dir, owner: asString(manifest.name), name, spec: followed, range, isShipped, isLocal }
    })
  })
}

/** A link, a git commit or a tarball has its location for a version in some formats. */
function hasMoved(from: LockEntry, to: LockEntry): boolean {
  return from.version !== to.version && Boolean(semver.valid(from.version) && semver.valid(to.version))
}

/** A build tool such as react-scripts brings ESLint and its plugins, which the app does not ship. */
function isLintPackage(name: string): boolean {
  return isCompanion(name) || (isManaged(name) && name.includes('eslint'))
}

interface Shipped {
  /** By the id of each copy that the app ships with, the copies that it needs. */
  children: Map<string, LockEntry[]>
  /** The optional peers that those copies find, each as "PEER (for PACKAGE)". */
  optionalPeers: Set<string>
}

function readShipped(tree: Tree, roots: Iterable<Root>): Shipped {
  const shipped: Shipped = { children: new Map(), optionalPeers: new Set() }
  const pending = [...roots].filter(({ isShipped }) => isShipped).flatMap(root => tree.findDirect(root) ?? [])
  for (const entry of pending) {
    if (shipped.children.has(entry.id)) continue
    const children: LockEntry[] = []
    for (const child of tree.listDependencies(entry).filter(({ name }) => !isLintPackage(name))) {
      // An optional peer is whichever copy some other package has brought.
      if (entry.optionalPeers?.includes(child.name)) shipped.optionalPeers.add(`${child.name} (for ${entry.name})`)
      else children.push(child)
    }
    shipped.children.set(entry.id, children)
    pending.push(...children)
  }
  return shipped
}

export class AppVersions {
  private readonly roots = new Map<Root, LockEntry | undefined>()
  private readonly children: Map<string, LockEntry[]>
  private readonly changed: Set<string>
  private readonly optionalPeers: Set<string>

  /** It reads all that it needs of `tree` at once, since the install will change it. */
  constructor(top: string, manager: string, tree: Tree, choices: readonly Choice[]) {
    this.changed = new Set(choices.filter(({ action }) => action !== 'keep').map(({ name }) => name))
    for (const root of listRoots(top, manager)) {
      if (!isLintPackage(root.name)) this.roots.set(root, tree.findDirect(root))
    }
    const { children, optionalPeers } = readShipped(tree, this.roots.keys())
    this.children = children
    this.optionalPeers = optionalPeers
  }

  get isEmpty(): boolean {
    return [...this.roots.values()].every(entry => entry === undefined)
  }

  /** The dependencies that package.json had changed before we came, which any install would move. */
  listOverdue(tree: Tree): string[] {
    const overdue = [...this.roots].filter(([root, from]) => {
      const to = tree.findDirect(root)
      if (!to || !root.range || root.isLocal || this.changed.has(root.name)) return false
      return !from || (hasMoved(from, to) && !satisfies(String(from.version), root.range))
    })
    return [...new Set(overdue.map(([{ name }]) => name))]
  }

  /** A manager hands a package of the app any optional peer that a new plugin has brought. */
  listNewOptionalPeers(tree: Tree): string[] {
    return [...readShipped(tree, this.roots.keys()).optionalPeers].filter(peer => !this.optionalPeers.has(peer))
  }

  private listRootLinks(tree: Tree): Link[] {
    return [...this.roots].flatMap(([root, from]) => {
      const to = tree.findDirect(root)
      if (!from || !to) return []
      const isOverdue = root.range !== undefined && !satisfies(String(from.version), root.range)
      return hasMoved(from, to) && (isOverdue || root.isLocal) ? [] : { root, from, to }
    })
  }

  /**
   * Walks both trees side by side, nearest first, so a copy that was only hoisted is no move, and
   * one that another package still holds is.
   */
  findMoves(tree: Tree): Move[] {
    const moves: Move[] = []
    const seen = new Set<string>()
    const links = this.listRootLinks(tree)
    for (const { root, parent, from, to } of links) {
      if (!to || (hasMoved(from, to) && this.changed.has(from.name))) continue
      if (hasMoved(from, to)) moves.push({ root, parent, from, to })
      const pair = `${from.id}\n${to.id}`
      if (seen.has(pair)) continue
      seen.add(pair)
      const now = tree.listDependencies(to)
      for (const child of this.children.get(from.id) ?? []) {
        const namesakes = now.filter(({ name }) => name === child.name)
        const match = namesakes.find(({ version }) => version === child.version) ?? namesakes[0]
        links.push({ root, parent: from, from: child, to: match })
      }
    }
    return moves
  }
}
