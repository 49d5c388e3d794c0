import fs from 'node:fs'

const TOPICS = new URL('bugs/', import.meta.url)
const CASE = /^(?<file>\S+)\n\n(?<kind>.+)\. Seen in \S+@[\da-f]+\.\n\n```diff\n(?<diff>[^]+)\n```\s*$/

function readCase(section) {
  const { file, kind, diff } = CASE.exec(section)?.groups ?? {}
  if (file === undefined) throw new Error(`The case "${section.split('\n')[0]}" in bench/bugs is malformed.`)
  const dropLines = mark => diff.split('\n')
    .filter(line => !line.startsWith(mark))
    .map(line => `${line.slice(1)}\n`)
    .join('')
  return { file, kind, buggy: dropLines('+'), fixed: dropLines('-') }
}

/** Gives each case of bench/bugs as `{ file, kind, buggy, fixed }`. */
export function readCases() {
  const cases = fs.readdirSync(TOPICS).sort()
    .map(topic => fs.readFileSync(new URL(topic, TOPICS), 'utf8').replaceAll('\r\n', '\n'))
    .flatMap(text => text.split(/^## /m).slice(1).map(readCase))
  if (new Set(cases.map(({ file }) => file)).size < cases.length) {
    throw new Error('Two cases in bench/bugs have the same file name.')
  }
  return cases
}

/**
 * Takes the rules that each case's two files trip, as `{ buggy, fixed }`. A rule finds a bug when it reports the
 * buggy file and not the fixed one. It finds it strictly when it reports no fixed file of the set: a rule that
 * also objects to correct code may have gone quiet by accident.
 */
export function score(reports) {
  const onFixed = reports.flatMap(({ fixed }) => fixed)
  const finders = reports.map(({ buggy, fixed }) => [...new Set(buggy)]
    .filter(rule => !fixed.includes(rule))
    .map(rule => ({ rule, isStrict: !onFixed.includes(rule) })))
  return {
    finders,
    onFixed,
    found: finders.filter(rules => rules.length > 0).length,
    foundStrictly: finders.filter(rules => rules.some(({ isStrict }) => isStrict)).length,
    fixedFiles: reports.filter(({ fixed }) => fixed.length > 0).length,
  }
}
