import { gradeErrors } from '../../stats/event'
import { DAY_MS } from '../../stats/summary'

/** A Wednesday. */
export const NOW = Date.parse('2026-03-18T12:00:00Z')

let made = 0

/** A staged check, `daysAgo` days before `now`. Its totals follow from its rules unless they are given. */
export function check({ now = NOW, daysAgo = 0, rules = {}, ...fields } = {}) {
  const total = kind => Object.values(rules).reduce((sum, count) => sum + count[kind], 0)
  const errors = fields.errors ?? total('errors')
  return {
    version: 1,
    id: `event-${String(made++).padStart(6, '0')}`,
    time: now - daysAgo * DAY_MS,
    project: 'web',
    toolVersion: '1.2.0',
    mode: 'staged',
    files: 1,
    durationMs: 100,
    passed: errors === 0,
    grade: gradeErrors(errors),
    errors,
    warnings: total('warnings'),
    rules,
    sampleRate: 1,
    ...fields,
  }
}

export function survey(code, fields) {
  return check({
    mode: 'all',
    code: { lines: 1000, turnedOff: [], changed: [], disabledInline: {}, ...code },
    ...fields,
  })
}

export const broke = (rule, errors, warnings = 0) => ({ [rule]: { errors, warnings } })

/** The text of each cell in the body of a panel's table; of a rule's cell, the rule's name. */
export function rowsOf(page, panel) {
  return page.locator(`#${panel} tbody tr`).evaluateAll(rows => (
    rows.map(row => [...row.cells].map(cell => (cell.querySelector('code') ?? cell).textContent))
  ))
}

export const tilesOf = page => page.locator('.tiles dt + dd').allTextContents()
export const settled = page => page.locator('#board[aria-busy="false"]').waitFor()
