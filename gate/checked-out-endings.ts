// Git may store a file with LF and check it out with CRLF. A config that asks for CRLF speaks of the checked-out form.
import path from 'node:path'
import { git, inRepository, type Repository, tryGit } from '../project/git'
import { readText } from '../project/text'
import { countWhile } from './compare/align'
import type { Finding, Linter, Source } from './lint/linter'
import { memoize } from '../project/memoize'

function wantsCrlf({ text }: Source, findings: Finding[]): boolean {
  return !text.includes('\r') && findings.some(({ fix }) => fix?.text.includes('\r'))
}

/** Places the fixes of findings in a text with CRLF in the same text with LF. Lines and columns are the same in both. */
function toStoredForm(checkedOut: string, findings: Finding[]): Finding[] {
  const returns = Array.from(checkedOut.matchAll(/\r/g), ({ index }) => index)
  const toStoredOffset = (offset: number): number => offset - countWhile(returns, index => index < offset)
  return findings.map((finding) => {
    if (!finding.fix) return finding
    const { range: [start, end], text } = finding.fix
    return { ...finding, fix: { range: [toStoredOffset(start), toStoredOffset(end)], text: text.replaceAll('\r', '') } }
  })
}

/** Tells which of some files git checks out with CRLF, or finds so on disk and converts. */
function crlfFinder(repository: Repository): (files: string[]) => Set<string> {
  const options = inRepository(repository)
  const readSetting = memoize((name: string) => tryGit(['config', '--get', name], options).stdout.trim().toLowerCase())
  const isCrlf = (file: string, text: string | undefined, eol: string | undefined): boolean => {
    const autocrlf = readSetting('core.autocrlf')
    const isAutomatic = /^(?:true|yes|on|1)$/.test(autocrlf)
    const hasAttribute = text !== 'unspecified' || eol !== 'unspecified'
    const isConverted = text !== 'unset' && (hasAttribute || isAutomatic || autocrlf === 'input')
    if (!isConverted) return false
    if (eol === 'crlf' || readText(path.join(repository.root, file))?.includes('\r\n')) return true
    if (eol === 'lf' || autocrlf === 'input') return false
    const ending = readSetting('core.eol') || 'native'
    return isAutomatic || ending === 'crlf' || (ending === 'native' && process.platform === 'win32')
  }
  return (files) => {
    const input = files.map(file => `${file}\0`).join('')
    // Each file gets two answers, of three fields each: its path, the attribute and the value.
    const fields = git(['check-attr', '-z', '--stdin', 'text', 'eol'], { ...options, input }).split('\0')
    return new Set(files.filter((file, index) => isCrlf(file, fields[index * 6 + 2], fields[index * 6 + 5])))
  }
}

/** Lints a text again as it is checked out, where a rule has asked for the CRLF that git would give it. */
export function withCheckedOutEndings(repository: Repository, linter: Linter): Linter {
  const findCrlfFiles = crlfFinder(repository)
  const lint: Linter['lint'] = async (sources, ...context) => {
    const results = await linter.lint(sources, ...context)
    const asking = [...sources.entries()].filter(([index, source]) => wantsCrlf(source, results[index] ?? []))
    if (asking.length === 0) return results
    const crlfFiles = findCrlfFiles(asking.map(([, source]) => source.path))
    const converted = asking.filter(([, source]) => crlfFiles.has(source.path))
      .map(([index, source]) => ({ index, source: { ...source, text: source.text.replaceAll('\n', '\r\n') } }))
    const relinted = await linter.lint(converted.map(({ source }) => source), ...context)
    converted.forEach(({ index, source }, position) => {
      results[index] = toStoredForm(source.text, relinted[position] ?? [])
    })
    return results
  }
  return { ...linter, lint }
}
