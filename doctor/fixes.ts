import path from 'node:path'
import { relativePath } from '../project/paths'
import type { Fix, Subject } from './types'

export function edit(description: string): Fix {
  return { fix: description, runnable: false }
}

/** Double quotes mean the same in sh and cmd.exe, so they are used wherever they are safe. */
function quote(word: string): string {
  if (/^[\w@./:=+-]+$/.test(word)) return word
  return /["$`\\!]/.test(word) ? `'${word.replaceAll('\'', '\'\\\'\'')}'` : `"${word}"`
}

/** `dir` is relative to the examined folder. */
export function command(words: string[], dir = '.'): Fix {
  const line = words.map(quote).join(' ')
  return { fix: dir === '.' ? line : `cd ${quote(dir)} && ${line}`, runnable: true }
}

/** An absolute path, as the report gives it. */
export function shown({ top }: Subject, file: string): string {
  return relativePath(top, path.resolve(top, file))
}

export function install({ root }: Subject): Fix {
  return command([root.packageManager.name, 'install'], root.lockfileDir)
}

export function addPackages({ root }: Subject, specs: string[], dir = root.dir): Fix {
  const { name, berry } = root.packageManager
  const isWorkspaceRoot = dir === root.dir && root.members.length > 0
  const words = {
    npm: ['install', '-D'],
    pnpm: ['add', '-D', ...isWorkspaceRoot ? ['-w'] : []],
    yarn: ['add', '-D', ...isWorkspaceRoot && !berry ? ['-W'] : []],
    bun: ['add', '-d'],
  }
  return command([name, ...words[name], ...specs], dir)
}

/** Runs a program that the project has installed. None of these forms downloads one that is missing. */
export function runInstalled({ root }: Subject, words: string[], dir = root.dir): Fix {
  const runners = { npm: ['exec', '--no', '--'], pnpm: ['exec'], yarn: ['run'], bun: ['run'] }
  const { name } = root.packageManager
  return command([name, ...runners[name], ...words], dir)
}
