import path from 'node:path'
import { openConfig } from './edit/config-document'
import { parseProgram } from './edit/javascript'
import { FileError } from './errors'
import { findFileFault } from './file-faults'
import { parseJson } from './json'
import { readText } from './text'

/** Only for the kinds of file whose tools agree with our parsers. */
function parse(file: string, text: string): void {
  const name = path.basename(file)
  if (/\.[cm]?[jt]s$/.test(name)) parseProgram(file, text)
  else if (name.endsWith('.json')) parseJson(text, file, { comments: name.includes('eslintrc') })
  else if (/\.ya?ml$|^\.\w+rc$/.test(name)) openConfig(file, text)
}

/** The first fault in how a config is saved or written, which its own tool seldom gives a place for. */
export function findSyntaxFault(file: string): FileError | undefined {
  const fault = findFileFault(file)
  const text = readText(file)
  if (fault !== undefined || text === undefined) return fault
  try {
    parse(file, text)
    return undefined
  } catch (error) {
    if (error instanceof FileError) return error
    throw error
  }
}
