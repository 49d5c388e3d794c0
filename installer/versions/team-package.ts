import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { parseTar } from 'nanotar'
import semver from 'semver'
import { isFolder, listFolder } from '../../project/disk'
import { errorMessage, UserError } from '../../project/errors'
import { isRecord, parseJson, readJsonObject } from '../../project/json'
import type { PackageManager } from '../../project/package-manager'
import type { InstallRoot } from '../facts'
import { formatFileSpec, type NamedSpec, parseSpec } from './npm-spec'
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
  peers: Record<string, string>
  /** The peers that the project has to install. */
  requiredPeers: string[]
}

interface Contents {
  manifest: Partial<Published> & { name?: string }
  /** Relative to the package. Empty for one on the registry. */
  files: string[]
}

const FLAT_FILE = /^flat\.[cm]?js$/
const DIST_TAG = /^[\w.-]+$/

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
    peers,
    requiredPeers: Object.keys(peers).filter(peer => !meta[peer]?.optional),
  }
}

function readFromDisk(file: string, spec: string, named?: NamedSpec): TeamPackage {
  const contents = isFolder(file) ? readFolder(file) : readTarball(file)
  const name = named?.name ?? contents.manifest.name
  if (!name) {
    throw new UserError(`--extends names ${file}, which has no package.json with a name. Give it one.`)
  }
  return createTeamPackage(name, spec, named?.subpath ?? '', contents)
}

/** The latest release, or an earlier one where the package manager would refuse that today. */
async function findLatest(name: string, registry: Registry): Promise<Published | undefined> {
  const [latest] = await registry.lookUp(name, 'latest')
  if (!latest?.isTooYoung) return latest
  return pickNewest(await registry.lookUp(name, `<=${latest.version}`))
}

/** `spec` is undefined for a new dependency with no range. */
async function readFromRegistry(
  { name, subpath }: NamedSpec,
  spec: string | undefined,
  registry: Registry,
): Promise<TeamPackage> {
  if (spec) {
    const isOnRegistry = semver.validRange(spec) !== null || DIST_TAG.test(spec)
    const newest = isOnRegistry ? pickNewest(await registry.lookUp(name, spec)) : undefined
    return createTeamPackage(name, spec, subpath, { manifest: newest ?? {}, files: [] })
  }
  const manifest = await findLatest(name, registry)
  if (manifest) return createTeamPackage(name, `^${manifest.version}`, subpath, { manifest, files: [] })
  throw new UserError(`--extends names ${name}, which the registry does not have or cannot be asked `
    + 'for. Check the name and the registry, or give a path.')
}

function chooseWorkspaceSpec({ name, berry }: PackageManager): string {
  const lacksProtocol = name === 'npm' || (name === 'yarn' && !berry)
  return lacksProtocol ? '*' : 'workspace:*'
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

  const { name, range } = parsed
  const local = range?.startsWith('file:') ? parseSpec(range, '--extends') : undefined
  if (local?.kind === 'local') return readFromDisk(local.file, formatFileSpec(dir, local.file), parsed)
  if (range) return readFromRegistry(parsed, range, registry)

  const member = root.members.find(({ manifest }) => manifest?.name === name)
  const spec = root.dependencies[name]?.spec ?? (member && chooseWorkspaceSpec(root.packageManager))
  const folder = member ? path.join(rootDir, member.dir) : path.join(dir, 'node_modules', name)
  if (spec && isFolder(folder)) return readFromDisk(folder, spec, parsed)
  return readFromRegistry(parsed, spec, registry)
}
