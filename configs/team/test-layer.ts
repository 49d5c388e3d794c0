import assert from 'node:assert/strict'
import type { Linter } from 'eslint'
import type { FlatConfig, RuleSettings } from '../config-types'
import { TYPESCRIPT_PARSER } from '../release'
import { loadPeer } from '../render/peers'
import { loadPlugin } from '../render/plugins'
import { parseRuleName } from '../rule-name'
import type { DescribedRule, TeamLayer } from './declaration'

function lint(layer: TeamLayer, rules: RuleSettings, code: string, file = 'example.js'): Linter.LintMessage[] {
  const plugins = { ...layer.flat[0]?.plugins }
  for (const { prefix } of Object.keys(rules).map(parseRuleName)) {
    if (prefix) plugins[prefix] ??= loadPlugin(prefix, 'require')
  }
  const parser = /\.[cm]?tsx?$/.test(file) ? { parser: loadPeer(TYPESCRIPT_PARSER) } : {}
  const languageOptions = { ...parser, parserOptions: { ecmaFeatures: { jsx: true } } }
  const config: FlatConfig = { files: [file], plugins, languageOptions, rules }
  const eslint = loadPeer<{ Linter: typeof Linter }>('eslint')
  return new eslint.Linter({ configType: 'flat' }).verify(code, [config], file)
}

function testExamples(layer: TeamLayer, rule: string, { setting, examples }: DescribedRule): void {
  if (!examples) return
  const [, ...options] = [setting].flat()
  const lintExample = (code: string): Linter.LintMessage[] => (
    lint(layer, { [rule]: ['error', ...options] }, code, examples.file)
  )
  const ofBad = lintExample(examples.bad)
  const found = ofBad[0]?.message ?? 'ESLint found nothing.'
  assert.ok(ofBad.some(({ ruleId }) => ruleId === rule), `${rule} does not report its bad example. ${found}`)
  const [ofGood] = lintExample(examples.good)
  assert.ok(!ofGood, `The good example of ${rule} does not pass. ${ofGood?.message}`)
}

export function testLayer(layer: TeamLayer): void {
  const plugins = layer.flat[0]?.plugins ?? {}
  // ESLint refuses an unknown name or option. The plugins of our layers need not be installed here.
  for (const { rules = {} } of layer.flat) {
    const known = Object.entries(rules).filter(([rule]) => {
      const { prefix } = parseRuleName(rule)
      return prefix === '' || prefix in plugins
    })
    lint(layer, Object.fromEntries(known), '')
  }
  for (const [rule, entry] of Object.entries(layer.described)) testExamples(layer, rule, entry)
}
