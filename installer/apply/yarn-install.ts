// Yarn gives a range that it has not locked the newest version, even where a locked one would do.
import fs from 'node:fs'
import { readLockfile } from '../../project/lockfile'
import { isBerryLockfile } from '../../project/lockfile-formats/yarn'
import { readText } from '../../project/text'
import type { Choice } from '../versions/choice'
import type { InstallJob } from './install-job'

/** Adds the range to the heading of the preset's copy. Yarn sorts the heading when it saves. */
function shareLockedCopy(lockfile: string, { name, spec, version }: Choice): void {
  const lock = readLockfile(lockfile)
  if (!lock || lock.findDirect({ dir: '.', owner: undefined, name, spec })) return
  const copy = lock.listEntries().find(entry => entry.name === name && entry.version === version)
  const text = readText(lockfile) ?? ''
  const edited = text.replace(/^\S.*(?=:\r?$)/gm, (heading) => {
    if (heading.replaceAll('"', '') !== copy?.id) return heading
    return isBerryLockfile(text) ? `"${copy.id}, ${name}@npm:${spec}"` : `${heading}, "${name}@${spec}"`
  })
  fs.writeFileSync(lockfile, edited)
}

export async function installWithYarn({ choices, lockfile, manager }: InstallJob): Promise<void> {
  for (const choice of choices) {
    if (lockfile && choice.isShared) shareLockedCopy(lockfile, choice)
  }
  await manager.install()
}
