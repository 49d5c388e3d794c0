// Sets a refusal beside the old code, by git's diff alone: the gate's own comparison is what is being tested.
const WIDTH = 150
const MOST_LIKE_ERRORS = 3

/** The lines of a diff that has each file whole, with their places before and after. */
function parseDiff(diff) {
  const rows = []
  for (const part of diff.split(/^diff --git .*\n/m)) {
    const header = /^--- (?:a\/)?(.*?)\t?\n\+\+\+ (?:b\/)?(.*?)\t?\n@@.*\n/m.exec(part)
    if (!header) continue
    const [, oldFile, file] = header
    let [oldLine, line] = [0, 0]
    for (const text of part.slice(header.index + header[0].length).split('\n')) {
      if (!/^[ +-]/.test(text)) continue
      const before = text.startsWith('+') ? undefined : `${oldFile}:${++oldLine}`
      const after = text.startsWith('-') ? undefined : `${file}:${++line}`
      rows.push({ file, text: text.trimEnd().slice(0, WIDTH), before, after })
    }
  }
  return rows
}

const formatPlace = ({ file, line }) => `${file}:${line}`

/** An error is a suspect if its rule reported the same line before, or a line that the commit removes. */
export function describeRefusal(errors, oldErrors, diff, context) {
  const rows = parseDiff(diff)
  const rowsBefore = new Map(rows.map(row => [row.before, row]))
  const indexesAfter = new Map(rows.map((row, index) => [row.after, index]))
  const lines = []
  let suspects = 0
  for (const error of errors) {
    const index = indexesAfter.get(formatPlace(error))
    const row = rows[index]
    lines.push(`  ${formatPlace(error)}:${error.column} ${error.ruleId ?? 'parse-error'}: ${error.message}`)
    const near = row ? rows.slice(Math.max(0, index - context), index + context + 1) : []
    for (const each of near) {
      if (each.file === row.file) lines.push(`    ${each === row ? '>' : ' '} ${each.text}`)
    }
    const rank = old => Number(old.message === error.message) * 2 + Number(old.file === error.file)
    const distance = old => Math.abs(old.line - error.line)
    const like = oldErrors
      .map(old => ({ ...old, row: rowsBefore.get(formatPlace(old)) }))
      .filter(old => old.ruleId === error.ruleId && old.row && (old.row === row || !old.row.after))
      .sort((one, other) => rank(other) - rank(one) || distance(one) - distance(other))
    if (like.length > 0) suspects += 1
    for (const old of like.slice(0, MOST_LIKE_ERRORS)) {
      const message = old.message === error.message ? 'the same message' : old.message
      lines.push(`    LIKE ${formatPlace(old)} (${message}): ${old.row.text.slice(1).trim()}`)
    }
  }
  return { text: `${lines.join('\n')}\n`, suspects }
}
