import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { parseTar } from 'nanotar'
import semver from 'semver'
import { isFolder, listFolder } from '../../project/disk'
import { errorMessage, UserError } from '../../project/errors'
import { findInstalled } from '../../project/installed'
import { isRecord, parseJson, readJsonObject } from '../../project/json'
import { OWN_NAME } from '../../project/own-package'
import type { PackageManager } from '../../project/package-manager'
import type { InstallRoot } from '../facts'
import { formatFileSpec, type NamedSpec, parseSpec } from './npm-spec'
import { raiseFloor } from './raise-floor'
import { pickNewest, type Published, type Registry } from './registry'

/** A team's own config package, to be stacked on the layers. */
export interface TeamPackage {
  name: string
  /** What package.json will say. */
  spec: string
  version?: string
  /** What `.eslintrc` extends. */
  entry: string
  /** What a flat config imports: `NAME/flat` where the package has it. */
  flatEntry: string
  /** It is made with `defineLayer`, so it is its own plugin. */
  isDefined: boolean
  peers: Record<string, string>
  /** The peers that the project has to install. */
  requiredPeers: string[]
  /** The registry gave no answer, so there may be a newer release in its range. */
  isUnchecked?: boolean
}

interface Contents {
  manifest: Partial<Published> & { name?: string }
  /** Relative to the package. Empty for one on the registry. */
  files: string[]
}

const FLAT_FILE = /^flat\.[cm]?js$/
const DIST_TAG = /^[\w.-]+$/
const NO_CONTENTS: Contents = { manifest: {}, files: [] }

function readTarball(file: string): Contents {
  try {
    const entries = parseTar(new Uint8Array(gunzipSync(fs.readFileSync(file))))
    // All the files of a packed package are in one top folder.
    const files = entries.map(({ name }) => name.replace(/^[^/]+\//, ''))
    const text = entries[files.indexOf('package.json')]?.text ?? '{}'
    return { manifest: parseJson(text, file) as Contents['manifest'], files }
  } catch (error) {
    throw new UserError(`--extends names ${file}, which is not a packed npm package `
      + `(${errorMessage(error)}). Make one with "npm pack".`)
  }
}

function readFolder(dir: string): Contents {
  return { manifest: readJsonObject(path.join(dir, 'package.json')) ?? {}, files: listFolder(dir) }
}

/** Empty where the package has no entry of its own for flat config. */
function findFlatSubpath({ manifest: { exports }, files }: Contents): string {
  if (exports !== undefined) return isRecord(exports) && './flat' in exports ? '/flat' : ''
  const file = files.find(name => FLAT_FILE.test(name))
  return file ? `/${file}` : ''
}

/** All that release 0.1 offered still works, so such a peer range holds no later release back. */
export function asksForFirstRelease(peer: string, range: string | undefined): boolean {
  return peer === OWN_NAME && range !== undefined && semver.satisfies('0.1.0', range)
}

export function isDefinedLayer({ exports }: { exports?: unknown }): boolean {
  return isRecord(exports) && './layer' in exports
}

function createTeamPackage(
  name: string,
  spec: string,
  subpath: string,
  contents: Contents,
): TeamPackage {
  const { version, peerDependencies: peers = {}, peerDependenciesMeta: meta = {} } = contents.manifest
  return {
    name,
    spec,
    version,
    entry: name + subpath,
    flatEntry: name + (subpath || findFlatSubpath(contents)),
    isDefined: isDefinedLayer(contents.manifest),
    peers,
    requiredPeers: Object.keys(peers).filter(peer => !meta[peer]?.optional),
  }
}

export function readFromDisk(file: string, spec: string, named?: NamedSpec): TeamPackage {
  const contents = isFolder(file) ? readFolder(file) : readTarball(file)
  const name = named?.name ?? contents.manifest.name
  if (!name) {
    throw new UserError(`--extends names ${file}, which has no package.json with a name. Give it one.`)
  }
  return createTeamPackage(name, spec, named?.subpath ?? '', contents)
}

/** The release at a tag, or an earlier one where the package manager would refuse that today. */
async function findTagged(name: string, tag: string, registry: Registry): Promise<Published | undefined> {
  const [tagged] = await registry.lookUp(name, tag)
  if (!tagged?.isTooYoung) return tagged
  return pickNewest(await registry.lookUp(name, `<=${tagged.version}`))
}

/** A tag in package.json would pin nothing and move nothing, so it becomes a range. */
async function readAtTag({ name, subpath }: NamedSpec, tag: string, registry: Registry): Promise<TeamPackage> {
  const manifest = await findTagged(name, tag, registry)
  if (manifest) return createTeamPackage(name, `^${manifest.version}`, subpath, { manifest, files: [] })
  const wanted = tag === 'latest' ? name : `${name}@${tag}`
  throw new UserError(`The registry does not have ${wanted}, or cannot be asked for it. `
    + 'Check the name and the registry, or give a path with --extends.')
}

/** The newest release in `range`. Undefined where the registry has none or cannot be asked. */
async function readInRange(
  { name, subpath }: NamedSpec,
  range: string,
  { dependencies }: InstallRoot,
  registry: Registry,
): Promise<TeamPackage | undefined> {
  const existing = dependencies[name]
  const current = existing?.version
  const releases = (await registry.lookUp(name, range))
    // The release in use stays a choice however young it is, so the package never moves back.
    .map(release => (release.version === current ? { ...release, isTooYoung: false } : release))
  const manifest = pickNewest(releases)
  if (!manifest) return undefined

  const raised = raiseFloor(range, manifest.version)
  const isBehind = current !== undefined && semver.lt(current, manifest.version)
  const wanted = isBehind || existing?.range === raised ? raised : range
  // A `catalog:` stands for its range.
  const spec = existing?.range === wanted ? existing.spec : wanted
  return createTeamPackage(name, spec, subpath, { manifest, files: [] })
}

function isTag(spec: string): boolean {
  return semver.validRange(spec) === null && DIST_TAG.test(spec)
}

function chooseWorkspaceSpec({ name, berry }: PackageManager): string {
  const lacksProtocol = name === 'npm' || (name === 'yarn' && !berry)
  return lacksProtocol ? '*' : 'workspace:*'
}

/** Where the package that the project has can be read. Plug'n'Play has no node_modules. */
function findCopy(name: string, spec: string, dir: string): string | undefined {
  const source = /^(?:file|link|portal):(.+)/.exec(spec)?.[1]
  if (source && fs.existsSync(path.resolve(dir, source))) return path.resolve(dir, source)
  return findInstalled(name, dir)?.dir
}

/**
 * Reads what `--extends` names: a package, with a subpath or a range or both, or a
 * folder or tarball.
 */
export async function readTeamPackage(
  request: string,
  rootDir: string,
  root: InstallRoot,
  registry: Registry,
): Promise<TeamPackage> {
  const dir = path.join(rootDir, root.dir)
  const parsed = parseSpec(request, '--extends')
  if (parsed.kind === 'other') {
    throw new UserError(`--extends cannot tell the package's name from "${request}". `
      + `Write it as NAME@${request}.`)
  }
  if (parsed.kind === 'local') return readFromDisk(parsed.file, formatFileSpec(dir, parsed.file))

  const { name, range, subpath } = parsed
  const local = range?.startsWith('file:') ? parseSpec(range, '--extends') : undefined
  if (local?.kind === 'local') return readFromDisk(local.file, formatFileSpec(dir, local.file), parsed)

  const existing = root.dependencies[name]
  const member = root.members.find(({ manifest }) => manifest?.name === name)
  const spec = range ?? existing?.spec ?? (member && chooseWorkspaceSpec(root.packageManager)) ?? 'latest'
  if (member && !range) return readFromDisk(path.join(rootDir, member.dir), spec, parsed)
  if (isTag(spec)) return readAtTag(parsed, spec, registry)

  const inCatalog = spec.startsWith('catalog:') && !existing?.aliasOf ? existing?.range : undefined
  const wanted = inCatalog ?? spec
  const isOnRegistry = semver.validRange(wanted) !== null
  const newest = isOnRegistry ? await readInRange(parsed, wanted, root, registry) : undefined
  if (newest) return newest

  const copy = spec === existing?.spec ? findCopy(name, spec, dir) : undefined
  const team = copy ? readFromDisk(copy, spec, parsed) : createTeamPackage(name, spec, subpath, NO_CONTENTS)
  return { ...team, isUnchecked: isOnRegistry }
}
