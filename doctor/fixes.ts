import path from 'node:path'
import { quoteForAnyShell } from '../project/edit/shell'
import { relativePath } from '../project/paths'
import type { Fix, Subject } from './types'

/** None of these forms downloads a program that is missing. */
const RUNNERS = { npm: ['exec', '--no', '--'], pnpm: ['exec'], yarn: ['run'], bun: ['run'] }
const ADDERS = { npm: ['install', '-D'], pnpm: ['add', '-D'], yarn: ['add', '-D'], bun: ['add', '-d'] }

/** A path as the report gives it: relative to the examined folder. */
export function showPath({ top }: Subject, file: string): string {
  return relativePath(top, path.resolve(top, file))
}

export function suggestEdit(description: string): Fix {
  return { fix: description, runnable: false }
}

/** `dir` is relative to the examined folder. */
export function suggestCommand(words: string[], dir = '.'): Fix {
  const line = words.map(quoteForAnyShell).join(' ')
  return { fix: dir === '.' ? line : `cd ${quoteForAnyShell(dir)} && ${line}`, runnable: true }
}

export function suggestInstall({ root }: Subject): Fix {
  return suggestCommand([root.packageManager.name, 'install'], root.lockfileDir)
}

export function suggestAdding({ root }: Subject, specs: string[], dir = root.dir): Fix {
  const { name, berry } = root.packageManager
  const words = [name, ...ADDERS[name]]
  const isWorkspaceRoot = dir === root.dir && root.members.length > 0
  if (isWorkspaceRoot && name === 'pnpm') words.push('-w')
  if (isWorkspaceRoot && name === 'yarn' && !berry) words.push('-W')
  return suggestCommand([...words, ...specs], dir)
}

/** For a program that the project has installed. */
export function suggestRunning({ root }: Subject, words: string[], dir = root.dir): Fix {
  const { name } = root.packageManager
  return suggestCommand([name, ...RUNNERS[name], ...words], dir)
}
