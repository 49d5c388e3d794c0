import path from 'node:path'
import { readText } from '../../../project/text'
import { CommandManager } from '../command-manager'
import type { Candidate, ConfigLocation } from '../hook-manager'
import { dependsOn, findFirstFile, findNodeCommand } from '../manager-files'
import type { ManagerConfig } from '../types'

const CONFIG_FILES = [
  '.simple-git-hooks.cjs', '.simple-git-hooks.js', '.simple-git-hooks.mjs',
  'simple-git-hooks.cjs', 'simple-git-hooks.js', 'simple-git-hooks.mjs',
  '.simple-git-hooks.json', 'simple-git-hooks.json',
]

export class SimpleGitHooks extends CommandManager {
  readonly id = 'simple-git-hooks'
  readonly name = 'simple-git-hooks'
  protected readonly hookArguments = '"$@"'
  protected override readonly copiesCommands = true

  findConfig({ root, dir, manifest }: Candidate): ConfigLocation | undefined {
    if (!dependsOn(manifest, 'simple-git-hooks')) return undefined
    // Git runs its commands directly, so they start at the top wherever the config is.
    const file = findFirstFile(dir, CONFIG_FILES)
    if (file) return { dir: root, file, base: [] }
    return { dir: root, file: path.join(dir, 'package.json'), base: ['simple-git-hooks'] }
  }

  protected recognizes(text: string, { file }: ManagerConfig): boolean {
    // Before 2.9 a hook was the bare command, with no mark.
    const command = /^#!\/bin\/sh\n(.+)$/.exec(text)?.[1]
    if (command === undefined) return text.includes('SKIP_SIMPLE_GIT_HOOKS')
    if (command.includes('sh .stratalint/')) return true
    const config = readText(file) ?? ''
    return command.split(' && ').some(part => config.includes(part))
  }

  protected listInstallers({ packageDir }: ManagerConfig): string[][] {
    return findNodeCommand('simple-git-hooks', packageDir, ['cli.js'])
  }
}
