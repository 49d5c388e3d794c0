import path from 'node:path'
import { findInstalled } from '../../../project/installed'
import { isRecord } from '../../../project/json'
import { CommandManager } from '../command-manager'
import type { Candidate, ConfigLocation } from '../hook-manager'
import { dependsOn, findNodeCommand } from '../manager-files'
import type { ManagerConfig } from '../types'

export class Yorkie extends CommandManager {
  readonly id = 'yorkie'
  readonly name = 'yorkie'
  protected readonly hookArguments = '$GIT_PARAMS'
  protected override readonly usesCmd = true

  findConfig({ root, dir, manifest }: Candidate): ConfigLocation | undefined {
    // It looks for git only beside its own package.
    if (dir !== root) return undefined
    // Vue CLI includes it.
    const isIncluded = dependsOn(manifest, '@vue/cli-plugin-eslint')
      || findInstalled('yorkie', dir) !== undefined
    const isUsed = dependsOn(manifest, 'yorkie') || (isRecord(manifest.gitHooks) && isIncluded)
    return isUsed ? { dir, file: path.join(dir, 'package.json'), base: ['gitHooks'] } : undefined
  }

  protected recognizes(text: string): boolean {
    return /^#yorkie\b/m.test(text)
  }

  protected listInstallers({ dir }: ManagerConfig): string[][] {
    return findNodeCommand('yorkie', dir, ['bin/install.js'])
  }
}
