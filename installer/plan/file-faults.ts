// We could read and edit many a file that its own tool cannot use, and the result would not work.
import path from 'node:path'
import { isFileOfKind } from '../../configs/extensions'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import type { FileChange } from '../../project/file-change'
import { findFileFault } from '../../project/file-faults'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { listSetUpFiles } from '../../project/set-up-files'
import { findSyntaxFault } from '../../project/syntax-fault'
import { findExistingSetUp } from '../upgrade/existing'
import type { ProjectState, RootState } from './project-state'

const NEEDED_TO_RUN = ['package.json', '.npmrc', '.yarnrc', ...LOCKFILE_NAMES, ...ESLINT_CONFIG_FILES]

function listUsedFiles(root: RootState): string[] {
  const existing = findExistingSetUp(root)
  return [root.lockfile ?? [], existing?.top ?? [], existing?.nested ?? []].flat()
}

/** A fault stops the run if the file is to be edited, or if the install or ESLint needs it. */
export function listFileFaults(state: ProjectState, changes: FileChange[]): { blockers: string[], notes: string[] } {
  const { root: top, installRoots } = state
  const setUpFiles = installRoots.flatMap(({ dir }) => listSetUpFiles(path.join(top, dir)))
  const needed = new Set([
    ...setUpFiles.filter(file => NEEDED_TO_RUN.includes(path.basename(file))),
    ...installRoots.flatMap(listUsedFiles).map(file => path.join(top, file)),
    // Only the comments of a source file are edited, however it is saved.
    ...changes.map(change => change.path).filter(file => !isFileOfKind(file, 'script', 'component', 'dialect')),
  ])
  const blockers = [...needed].flatMap((file) => {
    // The editor of configs takes a trailing comma, and ESLint does not.
    const findFault = path.basename(file) === '.eslintrc.json' ? findSyntaxFault : findFileFault
    return findFault(file)?.message ?? []
  })
  const notes = setUpFiles
    .filter(file => !needed.has(file))
    .flatMap(file => findFileFault(file) ?? [])
    .map(({ fault, fix }) => `${fault} ${fix}.`)
  return { blockers, notes }
}
