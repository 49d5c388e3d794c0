// What can be wrong with a file whatever its language: how it was saved, a merge that was left
// half done, or something else in its place.
import fs from 'node:fs'
import path from 'node:path'
import { isFolder, isLink } from './disk'
import { FileError } from './errors'
import { type DecodedText, decodeText, describePosition, readBytes } from './text'

const CONFLICT_MARKER = /^(?:<{7}|>{7})(?:\s|$)/m
/** Every other byte is NUL. A file that was cut off at an odd byte is not decoded by its mark. */
const UTF16_WITHOUT_MARK = /^(?:\xFF\xFE|\xFE\xFF)?\0?[^\0]\0[^\0]\0/
const SHELL_SCRIPT = /^(?:pre-commit|commit-msg|pre-push)$|\.sh$/
/** The tools that own these read UTF-16 too. */
const MAY_BE_UTF16 = /^\.?(?:bunfig\.toml|lefthook.*\.ya?ml|old-problems\.txt)$|\.md$/
/** In a list of lines, a marker is one more line that matches nothing. Prose may quote one. */
const MAY_HOLD_MARKERS = /^(?:\.\w+ignore|\.gitattributes|\.npmrc|old-problems\.txt)$|\.md$/

export function findConflict(file: string, text: string): FileError | undefined {
  const marker = text.search(CONFLICT_MARKER)
  if (marker < 0) return undefined
  return new FileError(`${file}:${describePosition(text, marker)} has a merge conflict.`, 'Resolve it')
}

export function emptyFileError(file: string): FileError {
  return new FileError(`${file} is empty.`, 'Restore or delete it')
}

/**
 * For a text that does not parse. `complaint` follows the place, as in "is not valid JSON". A
 * parser names only where it stumbled, so a plainer cause is named where there is one.
 */
export function syntaxError(file: string, text: string, offset: number, complaint: string): FileError {
  if (text.trim() === '') return emptyFileError(file)
  return findConflict(file, text)
    ?? new FileError(`${file}:${describePosition(text, offset)} ${complaint}.`, 'Correct the syntax')
}

function findEncodingFault(file: string, { text, encoding }: DecodedText): FileError | undefined {
  const name = path.basename(file)
  const isUtf16 = encoding.startsWith('utf16') || UTF16_WITHOUT_MARK.test(text)
  if (isUtf16 && !MAY_BE_UTF16.test(name)) {
    return new FileError(`${file} is saved as UTF-16, which the tools that use it cannot read.`, 'Save it as UTF-8')
  }
  if (encoding === 'utf8-bom' && SHELL_SCRIPT.test(name)) {
    const fault = `${file} starts with a byte-order mark, which the shell takes for part of a command.`
    return new FileError(fault, 'Save it as UTF-8 without one')
  }
  return undefined
}

/** As `readText`, but it refuses an encoding that the file's own tool cannot read. */
export function readToolFile(file: string): string | undefined {
  const bytes = readBytes(file)
  if (!bytes) return undefined
  const decoded = decodeText(bytes)
  const fault = findEncodingFault(file, decoded)
  if (fault) throw fault
  return decoded.text
}

/** Undefined for a file that is sound as far as this can tell, and where there is none. */
export function findFileFault(file: string): FileError | undefined {
  const bytes = readBytes(file)
  if (bytes) {
    const decoded = decodeText(bytes)
    const mayHoldMarkers = MAY_HOLD_MARKERS.test(path.basename(file))
    return findEncodingFault(file, decoded) ?? (mayHoldMarkers ? undefined : findConflict(file, decoded.text))
  }
  if (isFolder(file)) return new FileError(`${file} is a folder, where a file is expected.`, 'Move it away')
  if (!isLink(file)) return undefined
  const fault = `${file} is a link to ${fs.readlinkSync(file)}, which does not exist.`
  return new FileError(fault, 'Repair or delete the link')
}
