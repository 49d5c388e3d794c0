// When a new package brings a later version of an indirect dependency, pnpm may hand it to the app's
// packages too. Overrides for one run keep them on their old copies, which their ranges still allow.
import fs from 'node:fs'
import path from 'node:path'
import { parseDocument } from 'yaml'
import { setJson } from '../../project/edit/json'
import { asRecord } from '../../project/json'
import { peekAtManifest } from '../../project/manifest'
import { readText } from '../../project/text'
import { readYamlSettings } from '../../project/yaml'
import type { Move } from './app-versions'
import type { InstallJob } from './install-job'
import { runWithEdits, type TemporaryEdit } from './temporary-edit'

/** Versions by selector, such as `express@4.18.2>debug`. */
type Overrides = Map<string, string>

/** A peer mostly moves because its provider has, so it is overridden only when nothing else is left. */
function listNewOverrides(moves: readonly Move[], known: Overrides): [string, string][] {
  const candidates = moves.flatMap(({ parent, from: { name, version } }) => {
    if (!parent || !version) return []
    return { selector: `${parent.name}@${parent.version}>${name}`, version, isPeer: name in (parent.peers ?? {}) }
  }).filter(({ selector }) => !known.has(selector))
  const plain = candidates.filter(({ isPeer }) => !isPeer)
  return (plain.length > 0 ? plain : candidates).map(({ selector, version }) => [selector, version])
}

/** pnpm 11 reads only its own file, and overrides in that file replace those of package.json. */
function createEdit({ top, manager }: InstallJob, overrides: Overrides): TemporaryEdit {
  const settings = path.join(top, 'pnpm-workspace.yaml')
  if ((manager.major ?? 0) >= 11 || readYamlSettings(settings).overrides) {
    return {
      file: settings,
      edit(text) {
        const document = parseDocument(text)
        for (const [selector, version] of overrides) document.setIn(['overrides', selector], version)
        return document.toString()
      },
    }
  }
  // Older releases read `resolutions` only where there are no overrides.
  const { pnpm, resolutions } = peekAtManifest(top)
  const table = resolutions && !asRecord(pnpm).overrides ? ['resolutions'] : ['pnpm', 'overrides']
  return {
    file: path.join(top, 'package.json'),
    edit: text => [...overrides].reduce((edited, [selector, version]) => (
      setJson(edited, [...table, selector], version)
    ), text),
  }
}

/** The lockfile repeats the overrides, and a frozen install compares them with the project's. */
function forgetOverrides(lockfile: string, overrides: Overrides): void {
  const isOurs = (line: string): boolean => overrides.has(/^ +'?(\S+?)'?: /.exec(line)?.[1] ?? '')
  const text = (readText(lockfile) ?? '').replace(/^overrides:\n((?: .*\n)+)\n/gm, (_block, lines: string) => {
    const kept = lines.split('\n').filter(line => !isOurs(line)).join('\n')
    return kept ? `overrides:\n${kept}\n` : ''
  })
  fs.writeFileSync(lockfile, text)
}

export async function installWithPnpm(job: InstallJob): Promise<void> {
  const { manager, lockfile } = job
  if (!lockfile) return manager.install()
  const start = fs.readFileSync(lockfile)
  await manager.install()

  const overrides: Overrides = new Map()
  for (let moves = job.findMoves(); moves.length > 0; moves = job.findMoves()) {
    const added = listNewOverrides(moves, overrides)
    if (added.length === 0) throw job.createMoveError(moves)
    for (const [selector, version] of added) overrides.set(selector, version)
    fs.writeFileSync(lockfile, start)
    const resolve = (): Promise<void> => manager.install('--lockfile-only', '--ignore-scripts')
    await runWithEdits([createEdit(job, overrides)], resolve)
  }
  if (overrides.size === 0) return
  forgetOverrides(lockfile, overrides)
  await manager.install('--frozen-lockfile')
}
