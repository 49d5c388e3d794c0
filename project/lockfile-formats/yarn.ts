// The heading of an entry, which serves as its id, lists every `name@spec` that it satisfies.
import { FileError } from '../errors'
import { asRecord, asString } from '../json'
import { parseYaml } from '../yaml'
import { type LockEntry, type Lockfile, parseName } from './format'

export function isBerryLockfile(text: string): boolean {
  return /^__metadata:/m.test(text)
}

/** Yarn 1 has a format of its own, with one value to a line. */
function parseClassicEntries(text: string, file: string): LockEntry[] {
  const entries: LockEntry[] = []
  for (const [index, written] of text.split(/\r?\n/).entries()) {
    const line = written.replaceAll('"', '').trimEnd()
    if (/^[^\s#]/.test(line)) {
      if (!line.endsWith(':')) {
        throw new FileError(`${file}:${index + 1}:1 is not a lockfile entry.`, 'Restore the file')
      }
      const heading = line.slice(0, -1)
      entries.push({ id: heading, name: parseName(heading), version: undefined, dependencies: {} })
      continue
    }
    const entry = entries.at(-1)
    const [, indent, key, value] = /^( +)(\S+) (.+)$/.exec(line) ?? []
    if (!entry || !key) continue
    if (indent === '  ' && key === 'version') entry.version = value
    if (indent === '    ') entry.dependencies[key] = value
  }
  return entries
}

function parseBerryEntries(text: string, file: string): LockEntry[] {
  const [lock = {}] = parseYaml(text, file)
  const records = Object.entries(lock).filter(([heading]) => heading !== '__metadata')
  return records.map(([heading, record]) => {
    const { version, dependencies, peerDependencies } = asRecord(record)
    return {
      id: heading,
      name: parseName(heading),
      version: asString(version),
      dependencies: asRecord(dependencies),
      peers: asRecord(peerDependencies),
    }
  })
}

export function parseYarnLockfile(text: string, file: string): Lockfile {
  const parseEntries = isBerryLockfile(text) ? parseBerryEntries : parseClassicEntries
  const entries = parseEntries(text, file)
  const byDescriptor = new Map<string, LockEntry>()
  for (const entry of entries) {
    for (const descriptor of entry.id.split(/,\s*/)) byDescriptor.set(descriptor, entry)
  }

  function findBySpec(name: string, spec: string): LockEntry | undefined {
    return byDescriptor.get(`${name}@${spec}`) ?? byDescriptor.get(`${name}@npm:${spec}`)
  }

  function listDependencies({ dependencies }: LockEntry): LockEntry[] {
    // Berry locks what `resolutions` overrides under another spec, so any copy may be the one.
    return Object.entries(dependencies).flatMap(([name, spec]) => (
      findBySpec(name, String(spec)) ?? entries.filter(entry => entry.name === name)
    ))
  }

  return {
    listEntries: () => entries,
    findDirect: ({ name, spec }) => findBySpec(name, spec),
    listDependencies,
  }
}
