import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { parseTar } from 'nanotar'
import semver from 'semver'
import { errorMessage, UserError } from '../../project/errors'
import { isRecord, parseJson, readJsonObject } from '../../project/json'
import type { InstallRoot } from '../facts'
import { lookUpVersions, type Published } from './registry'
import { fileSpec, parseSpec } from './npm-spec'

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

type Known = Partial<Published> & { name?: string }

function readLocal(file: string): { manifest: Known, flatFile?: string } {
  const isFlatFile = (name: string): boolean => /^flat\.[cm]?js$/.test(name)
  if (fs.statSync(file).isDirectory()) {
    return { manifest: readJsonObject(path.join(file, 'package.json')) ?? {}, flatFile: fs.readdirSync(file).find(isFlatFile) }
  }
  try {
    const entries = parseTar(new Uint8Array(gunzipSync(fs.readFileSync(file))))
    const inside = (name: string): string => name.replace(/^[^/]+\//, '')
    const manifest = parseJson(entries.find(({ name }) => inside(name) === 'package.json')?.text ?? '{}', file) as Known
    return { manifest, flatFile: entries.map(({ name }) => inside(name)).find(isFlatFile) }
  } catch (error) {
    throw new UserError(`--extends names ${file}, which is not a packed npm package (${errorMessage(error)}). Make one with "npm pack".`)
  }
}

function describePackage(name: string, spec: string, subpath: string, manifest: Known, flatFile?: string): TeamPackage {
  const { version, exports, peerDependencies: peers = {}, peerDependenciesMeta: meta = {} } = manifest
  const exported = isRecord(exports) && './flat' in exports ? '/flat' : ''
  const flatPath = subpath || (exports === undefined && flatFile ? `/${flatFile}` : exported)
  const requiredPeers = Object.keys(peers).filter(peer => !meta[peer]?.optional)
  return { name, spec, version, entry: name + subpath, flatEntry: name + flatPath, peers, requiredPeers }
}

/** Reads what `--extends` names: a package, with a subpath or a range or both, or a folder or tarball. */
export async function readTeamPackage(request: string, rootDir: string, root: InstallRoot, signal?: AbortSignal): Promise<TeamPackage> {
  const dir = path.join(rootDir, root.dir)
  const parsed = parseSpec(request, '--extends')
  if (parsed.kind === 'other') {
    throw new UserError(`--extends cannot tell the package's name from "${request}". Write it as NAME@${request}.`)
  }
  const fromDisk = (file: string, spec: string, subpath = '', named?: string): TeamPackage => {
    const { manifest, flatFile } = readLocal(file)
    const name = named ?? manifest.name
    if (!name) throw new UserError(`--extends names ${file}, which has no package.json with a name. Give it one.`)
    return describePackage(name, spec, subpath, manifest, flatFile)
  }
  if (parsed.kind === 'local') return fromDisk(parsed.file, fileSpec(dir, parsed.file))

  const { name, subpath, range } = parsed
  const local = range?.startsWith('file:') ? parseSpec(range, '--extends') : undefined
  if (local?.kind === 'local') return fromDisk(local.file, fileSpec(dir, local.file), subpath, name)
  const member = root.members.find(({ manifest }) => manifest?.name === name)
  const { name: manager, berry } = root.packageManager
  const workspaceSpec = manager === 'npm' || (manager === 'yarn' && !berry) ? '*' : 'workspace:*'
  const spec = range ?? root.dependencies[name]?.spec ?? (member && workspaceSpec)
  const onDisk = member ? path.join(rootDir, member.dir) : path.join(dir, 'node_modules', name)
  if (spec && !range && fs.existsSync(onDisk)) return fromDisk(onDisk, spec, subpath, name)

  const isOnRegistry = !spec || semver.validRange(spec) !== null || /^[\w.-]+$/.test(spec)
  const published = isOnRegistry ? (await lookUpVersions(name, spec ?? 'latest', dir, signal)).at(-1) : undefined
  if (spec) return describePackage(name, spec, subpath, published ?? {})
  if (published) return describePackage(name, `^${published.version}`, subpath, published)
  throw new UserError(`--extends names ${name}, which the registry does not have or cannot be asked for. Check the name and the registry, or give a path.`)
}
