import path from 'node:path'
import { asRecord } from '../../../project/json'
import { CommandManager } from '../command-manager'
import { findHuskyMajor } from '../detect-husky'
import type { Candidate, ConfigLocation } from '../hook-manager'
import { findFirstFile, findNodeCommand } from '../manager-files'
import type { ManagerConfig } from '../types'

const CONFIG_FILES = [
  '.huskyrc', '.huskyrc.json', '.huskyrc.yaml', '.huskyrc.yml', '.huskyrc.js', '.huskyrc.cjs',
  'husky.config.js', 'husky.config.cjs',
]

/** Husky 4 and older. */
export class Husky4 extends CommandManager {
  readonly id = 'husky-4'
  readonly name = 'husky'
  protected readonly hookArguments = '$HUSKY_GIT_PARAMS$GIT_PARAMS'
  protected override readonly usesCmd = true

  findConfig({ dir, manifest }: Candidate): ConfigLocation | undefined {
    const major = findHuskyMajor(manifest, dir)
    if (major === undefined || major > 4) return undefined
    const file = manifest.husky === undefined ? findFirstFile(dir, CONFIG_FILES) : undefined
    if (file && major > 0) return { dir, file, base: ['hooks'] }
    // Husky 0 reads only scripts. Later ones fall back on them, so `husky.hooks` would hide one.
    const hasHook = 'pre-commit' in asRecord(asRecord(manifest.husky).hooks)
    const usesScripts = major === 0 || (!hasHook && manifest.scripts?.precommit !== undefined)
    const base = usesScripts ? ['scripts'] : ['husky', 'hooks']
    return { dir, file: path.join(dir, 'package.json'), base }
  }

  protected recognizes(text: string): boolean {
    return /^# ?husky\b/m.test(text)
  }

  protected listInstallers({ dir }: ManagerConfig): string[][] {
    return findNodeCommand('husky', dir, ['husky.js', 'bin/install.js'], ['install'])
  }
}
