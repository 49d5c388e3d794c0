// When a new package needs a later version of one that the app uses, npm replaces the app's copy. It
// cannot replace one that package.json names exactly, and nests the new copy instead. Once the tree is
// laid out that way it stays so, and package.json can have its ranges back.
import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { setJson } from '../../project/edit/json'
import { errorMessage } from '../../project/errors'
import { asRecord, findNested, parseJsonObject } from '../../project/json'
import type { LockEntry } from '../../project/lockfile-formats/format'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import type { Move } from './app-versions'
import type { InstallJob } from './install-job'
import { listFormatFlags, removeStale } from './npm-lockfile'
import {
  createStaleCheck,
  isOutOfRange,
  keepHiddenLockfile,
  readDeclaredSpecs,
  runWithoutStale,
} from './npm-tree'
import { runWithEdits } from './temporary-edit'

interface Pin {
  /** The package.json that gets it, by its folder. */
  dir: string
  name: string
  spec: string
}

function addPin(text: string, { name, spec }: Pin): string {
  const manifest = parseJsonObject(text, 'package.json')
  const fields = DEPENDENCY_FIELDS.filter(field => name in asRecord(manifest[field]))
  // An indirect package may be one for another platform.
  const places = (fields.length > 0 ? fields : ['optionalDependencies']).map(field => [field, name])
  // npm refuses an override that differs from a direct dependency.
  const override = findNested(manifest, ['overrides', name])
  if (typeof override === 'string' && !override.startsWith('$')) places.push(['overrides', name])
  return places.reduce((edited, keys) => setJson(edited, keys, spec), text)
}

function runWithPins(top: string, pins: readonly Pin[], run: () => Promise<void>): Promise<void> {
  const edits = pins.map(pin => ({
    file: path.join(top, pin.dir, 'package.json'),
    edit: (text: string) => addPin(text, pin),
  }))
  return runWithEdits(edits, run)
}

/** Undefined where package.json asks for something else, or the copy is not from a registry. */
function createPin(top: string, dir: string, { name, aliasOf, version }: LockEntry): Pin | undefined {
  const declared = readDeclaredSpecs(path.join(top, dir))[name]
  if (!version || !semver.valid(version) || isOutOfRange(version, declared)) return undefined
  const isFromRegistry = typeof declared !== 'string' || declared.startsWith('npm:') || !/[:/]/.test(declared)
  if (!isFromRegistry) return undefined
  return { dir, name, spec: aliasOf ? `npm:${aliasOf}@${version}` : version }
}

/** A nested copy is given up only for a new one at the top, so the one at the top is pinned. */
function pinMove({ top, before }: InstallJob, { root, parent, from, to }: Move): Pin | undefined {
  // Another manager's lockfile does not tell an alias from a real name.
  const old = { ...from, aliasOf: to.aliasOf }
  if (!parent) return createPin(top, root.dir, old)
  const hoisted = before.findDirect({ dir: '.', owner: undefined, name: from.name, spec: '*' })
  return createPin(top, '.', hoisted ?? old)
}

function listNewPins(job: InstallJob, moves: readonly Move[], known: readonly Pin[]): Pin[] {
  const byPlace = new Map(known.map(pin => [`${pin.dir} ${pin.name}`, pin]))
  for (const pin of moves.flatMap(move => pinMove(job, move) ?? [])) {
    const place = `${pin.dir} ${pin.name}`
    if (!byPlace.has(place)) byPlace.set(place, pin)
  }
  return [...byPlace.values()].slice(known.length)
}

function listSharedPins({ top, dir, choices }: InstallJob): Pin[] {
  const declared = readDeclaredSpecs(path.join(top, dir))
  return choices
    .filter(({ name, spec, isShared }) => isShared && declared[name] === spec)
    .map(({ name, spec, version = spec }) => ({ dir, name, spec: version }))
}

function isPeerConflict(error: unknown): boolean {
  return /ERESOLVE|peer dep/i.test(errorMessage(error))
}

/** Writes the lockfile alone, with more pins each time until nothing of the app moves. */
async function settleLockfile(job: InstallJob, lockfile: string, flags: string[]): Promise<void> {
  const { top, manager } = job
  const resolve = (): Promise<void> => manager.install(...flags, '--package-lock-only', '--ignore-scripts')
  const start = fs.readFileSync(lockfile)
  const pins = listSharedPins(job)
  if (pins.length === 0 && !job.hasAppVersions) return

  await runWithPins(top, pins, resolve)
  for (let moves = job.findMoves(); moves.length > 0; moves = job.findMoves()) {
    const added = listNewPins(job, moves, pins)
    if (added.length === 0) throw job.createMoveError(moves)
    pins.push(...added)
    fs.writeFileSync(lockfile, start)
    try {
      await runWithPins(top, pins, resolve)
    } catch (error) {
      throw isPeerConflict(error) ? job.createMoveError(moves) : error
    }
  }
}

/** With no lockfile to try things on, what has moved is installed again at its old version. */
async function installOverModules(job: InstallJob): Promise<void> {
  const { top, dir, choices, manager } = job
  const isStale = createStaleCheck(path.join(top, dir), choices)
  await runWithoutStale(path.join(top, 'node_modules'), isStale, manager.install)
  const pins = listNewPins(job, job.findMoves(), [])
  if (pins.length === 0) return
  try {
    await runWithPins(top, pins, manager.install)
  } catch (error) {
    if (!isPeerConflict(error)) throw error
  }
  await manager.install()
}

export async function installWithNpm(job: InstallJob): Promise<void> {
  const { top, dir, choices, manager, lockfile } = job
  if (!lockfile) return installOverModules(job)
  const flags = listFormatFlags(lockfile)
  removeStale(lockfile, [dir, '.'], createStaleCheck(path.join(top, dir), choices))
  await keepHiddenLockfile(top, () => settleLockfile(job, lockfile, flags))
  await manager.install(...flags)
}
