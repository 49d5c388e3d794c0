import path from 'node:path'
import { listFolder } from '../../project/disk'
import type { FileError } from '../../project/errors'
import { findFileFault } from '../../project/file-faults'
import { listSetUpFiles } from '../../project/set-up-files'
import { findSyntaxFault } from '../../project/syntax-fault'
import { suggestEdit } from '../fixes'
import type { Observation, Problem, Subject } from '../types'

/** The check works without these. */
const ONLY_FOR_OTHER_TOOLS = ['.editorconfig', '.nvmrc', '.node-version']
/** No other check parses these. */
const PARSED_HERE = ['adoption.json', 'eslint-suppressions.json']

/** `top` is the examined folder. */
export function describeFileFault(top: string, { fault, fix }: FileError): Problem {
  return { kind: 'broken-file', message: fault.replace(top + path.sep, ''), ...suggestEdit(`${fix}.`) }
}

export function checkFiles({ top, dir, root }: Subject): Observation[] {
  const ownFolder = path.join(dir, '.stratalint')
  const ownFiles = listFolder(ownFolder).filter(name => /\.(?:json|record|cjs)$/.test(name))
  const files = [
    ...listSetUpFiles(dir),
    ...root.lockfile ? [path.join(top, root.lockfile)] : [],
    ...ownFiles.map(name => path.join(ownFolder, name)),
  ]
  return files.flatMap((file): Observation[] => {
    const name = path.basename(file)
    const fault = PARSED_HERE.includes(name) ? findSyntaxFault(file) : findFileFault(file)
    if (!fault) return []
    const problem = describeFileFault(top, fault)
    const { kind, message, fix } = problem
    return [ONLY_FOR_OTHER_TOOLS.includes(name) ? { kind, message: `${message} ${fix}` } : problem]
  })
}
