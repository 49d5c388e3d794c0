import { builtinRules } from 'eslint/use-at-your-own-risk'
import stylelint from 'stylelint'
import { expect, test } from 'vitest'
import { listDeclaredRules } from '../../configs/catalog'
import { withoutMarks } from '../../configs/fix-mark'
import { findFixMark, listDeclaredMarks } from '../../configs/fix-marks'
import { isOff } from '../../configs/stand-ins'
import * as styleRules from '../../configs/stylelint/rules'
import { readRuleDocs } from '../../rules-docs/rule-doc'

async function listFixableRules() {
  const on = new Set(listDeclaredRules().filter(({ setting }) => !isOff(setting)).map(({ rule }) => rule))
  const fixable = readRuleDocs().filter(doc => doc.fixable && on.has(doc.rule)).map(({ rule }) => rule)
  for (const [rule, setting] of Object.values(styleRules).flatMap(rules => Object.entries(withoutMarks(rules)))) {
    const canFix = rule.startsWith('order/') || (await stylelint.rules[rule]).meta.fixable
    if (setting !== null && canFix) fixable.push(`stylelint/${rule}`)
  }
  return [...new Set(fixable)]
}

test('every rule that can fix is marked safe or unsafe, and no other is', async () => {
  const fixable = await listFixableRules()
  expect(fixable.filter(rule => !findFixMark(rule))).toEqual([])
  expect(listDeclaredMarks().map(([rule]) => rule).filter(rule => !fixable.includes(rule))).toEqual([])
})

test('a rule that several layers mark has the same mark in each', () => {
  for (const [rule, mark] of listDeclaredMarks()) expect(mark, rule).toEqual(findFixMark(rule))
})

test('every reason is a whole sentence', () => {
  const reasons = listDeclaredMarks()
    .flatMap(([, mark]) => (mark.safe ? mark.hazards : mark))
    .map(({ reason }) => reason)
  expect(reasons.filter(reason => !/^[A-Z`].*\.$/.test(reason))).toEqual([])
})

test('a core rule that stands in for a plugin\'s has its mark', () => {
  expect(builtinRules.get('semi').meta.fixable).toBe('code')
  expect(findFixMark('semi')).toBeDefined()
  expect(findFixMark('semi')).toBe(findFixMark('@stylistic/semi'))
  expect(findFixMark('yoda')).toBeUndefined()
})
