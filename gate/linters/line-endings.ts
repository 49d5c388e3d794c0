// Git may store a file with LF and check it out with CRLF. A rule that asks for CRLF speaks of the
// checked-out form, and a formatter's config of the stored one.
import path from 'node:path'
import { git, inRepository, type Repository, tryGit } from '../../project/git'
import { memoize } from '../../project/memoize'
import { readText } from '../../project/text'
import { countWhile } from '../text/align'
import { applyFixes } from '../text/differences'
import type { Message, Source } from './linter'

export type Lint<Text extends Source> = (sources: Text[]) => Promise<Message[][]>

/** `check-attr` answers for each attribute with three fields: the path, its name and its value. */
const FIELDS_FOR_EACH_FILE = 6

function asksForCrlf({ text }: Source, messages: Message[] = []): boolean {
  return messages.some(({ fix }) => fix?.text.includes('\r')) && !text.includes('\r')
}

/** Places the fixes for a text with CRLF in the same text with LF. Lines and columns stay. */
function moveFixesToStoredText(checkedOut: string, messages: Message[]): Message[] {
  const returns = Array.from(checkedOut.matchAll(/\r/g), ({ index }) => index)
  const move = (offset: number): number => offset - countWhile(returns, index => index < offset)
  return messages.map((message) => {
    if (!message.fix) return message
    const [start, end] = message.fix.range
    const text = message.fix.text.replaceAll('\r', '')
    return { ...message, fix: { range: [move(start), move(end)], text } }
  })
}

/** A fix of the stored text does not fit the one on disk, so it is stated for the whole of that. */
function moveFixToDiskText(message: Message, stored: string, onDisk: string): Message {
  if (!message.fix || stored === onDisk) return message
  const text = applyFixes(stored, [message.fix]).replaceAll('\n', '\r\n')
  return { ...message, fix: { range: [0, onDisk.length], text } }
}

/** Lints texts in the other of their two forms. Git is asked only once a text calls for it. */
export class LineEndings {
  private readonly readSetting = memoize((name: string): string => {
    const { stdout } = tryGit(['config', '--get', name], inRepository(this.repository))
    return stdout.trim().toLowerCase()
  })

  private convertedFiles?: Set<string>

  constructor(private readonly repository: Repository) {}

  /** Lints a text from git again, where a rule has asked for the CRLF that git would give it. */
  async lintAsCheckedOut<Text extends Source>(
    sources: Text[],
    lint: Lint<Text>,
  ): Promise<Message[][]> {
    const results = await lint(sources)
    const asking = sources.filter((source, index) => asksForCrlf(source, results[index]))
    if (asking.length === 0) return results

    const crlfFiles = this.selectCheckedOutWithCrlf(asking.map(source => source.path))
    const stored = asking.filter(source => crlfFiles.has(source.path))
    const checkedOut = stored.map(source => ({
      ...source,
      text: source.text.replaceAll('\n', '\r\n'),
    }))
    const relinted = await lint(checkedOut)
    for (const [position, source] of stored.entries()) {
      const text = checkedOut[position]?.text ?? ''
      results[sources.indexOf(source)] = moveFixesToStoredText(text, relinted[position] ?? [])
    }
    return results
  }

  /** Lints texts from the disk as git stores them. */
  async lintAsStored<Text extends Source>(sources: Text[], lint: Lint<Text>): Promise<Message[][]> {
    if (!sources.some(({ text }) => text.includes('\r\n'))) return lint(sources)
    const converted = this.convertedFiles ??= this.listConvertedFiles()
    const toStoredText = ({ path: file, text }: Source): string => (
      converted.has(file) ? text.replaceAll('\r\n', '\n') : text
    )
    const results = await lint(sources.map(source => ({ ...source, text: toStoredText(source) })))
    return sources.map((source, index) => {
      const stored = toStoredText(source)
      return (results[index] ?? []).map(message => moveFixToDiskText(message, stored, source.text))
    })
  }

  /** The files that have LF in the index and CRLF on disk. */
  private listConvertedFiles(): Set<string> {
    const entries = git(['ls-files', '--eol', '-z'], inRepository(this.repository)).split('\0')
    const converted = entries.filter(entry => /^i\/lf +w\/crlf /.test(entry))
    return new Set(converted.map(entry => entry.slice(entry.indexOf('\t') + 1)))
  }

  private selectCheckedOutWithCrlf(files: string[]): Set<string> {
    const input = files.map(file => `${file}\0`).join('')
    const options = { ...inRepository(this.repository), input }
    const fields = git(['check-attr', '-z', '--stdin', 'text', 'eol'], options).split('\0')
    return new Set(files.filter((file, index) => {
      const start = index * FIELDS_FOR_EACH_FILE
      return this.isCheckedOutWithCrlf(file, { text: fields[start + 2], eol: fields[start + 5] })
    }))
  }

  /** True too for a file that git finds with CRLF on disk and converts. */
  private isCheckedOutWithCrlf(file: string, { text, eol }: { text?: string, eol?: string }): boolean {
    const autocrlf = this.readSetting('core.autocrlf')
    const isAutomatic = /^(?:true|yes|on|1)$/.test(autocrlf)
    const hasAttribute = text !== 'unspecified' || eol !== 'unspecified'
    const isConverted = text !== 'unset' && (hasAttribute || isAutomatic || autocrlf === 'input')
    if (!isConverted) return false
    const onDisk = readText(path.join(this.repository.root, file))
    if (eol === 'crlf' || onDisk?.includes('\r\n')) return true
    if (eol === 'lf' || autocrlf === 'input') return false
    const ending = this.readSetting('core.eol') || 'native'
    return isAutomatic || ending === 'crlf' || (ending === 'native' && process.platform === 'win32')
  }
}
