import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { createTar, type TarFileInput } from 'nanotar'
import { isFile, listFolder } from '../../project/disk'
import { readJsonObject } from '../../project/json'
import { OWN_NAME, OWN_ROOT, ownVersion } from '../../project/own-package'

export interface Tarball {
  /** It holds a hash of the content, because Yarn 1 caches a tarball by its path. */
  name: string
  bytes: Buffer
}

/** The date that npm gives every packed file. */
const PACKED_AT = Date.UTC(1985, 9, 26, 8, 15)
/**
 * Two empty blocks end an archive. The library omits them when the content happens to
 * fill a record.
 */
const END_OF_ARCHIVE = Buffer.alloc(1024)

function listOwnFiles(entry: string): string[] {
  const file = path.join(OWN_ROOT, entry)
  if (isFile(file)) return [entry]
  return listFolder(file).flatMap(name => listOwnFiles(`${entry}/${name}`))
}

function listEntries(): TarFileInput[] {
  const ownManifest = readJsonObject(path.join(OWN_ROOT, 'package.json')) ?? {}
  // The installer has chosen this project's versions, so a peer range could only fail an install.
  // pnpm and Yarn still link the plugins, by `peerDependenciesMeta`.
  const { scripts, devDependencies, peerDependencies, acceptDependencies, ...manifest } = ownManifest
  const names = ['LICENSE', 'README.md', ...manifest.files as string[]].flatMap(listOwnFiles)
  const binaries = Object.values(manifest.bin as Record<string, string>)
  return [
    { name: 'package/package.json', data: `${JSON.stringify(manifest, null, 2)}\n` },
    ...names.map(name => ({
      name: `package/${name}`,
      data: new Uint8Array(fs.readFileSync(path.join(OWN_ROOT, name))),
      attrs: binaries.includes(name) ? { mode: '755' } : {},
    })),
  ]
}

/**
 * Packs the running copy. A checkout, a copy from npx and the one installed from this very tarball
 * all give the same name, so a second run changes nothing. `npm pack` would run the build, which an
 * installed copy cannot do.
 */
export function packSelf(): Tarball {
  const tar = createTar(listEntries(), { attrs: { mode: '644', uid: 0, gid: 0, mtime: PACKED_AT } })
  const hash = createHash('sha256').update(tar).digest('hex').slice(0, 10)
  return {
    name: `${OWN_NAME}-${ownVersion()}-${hash}.tgz`,
    bytes: gzipSync(Buffer.concat([tar, END_OF_ARCHIVE]), { level: 9 }),
  }
}
