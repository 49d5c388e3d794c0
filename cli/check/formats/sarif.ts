import type { RulesMeta } from '../../../gate/linters/linter'
import type { CheckResult } from '../../../gate/result'
import { ownVersion } from '../../../project/own-package'
import { listFingerprinted } from './fingerprints'
import { type Region, toRegion, getRuleName, describeSkip } from './problems'

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json'

function toLocations(file: string, region?: Region): object[] {
  const uri = file.split('/').map(encodeURIComponent).join('/')
  return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }]
}

function describeRule(id: string, rulesMeta: RulesMeta): object {
  const { description, url } = rulesMeta[id]?.docs ?? {}
  // A plugin may give anything here, and one bad link would have the whole report refused.
  const link = url && URL.canParse(url) ? new URL(url) : undefined
  const helpUri = link?.href.replace(/[ ^`{|}]/g, encodeURIComponent)
  const summary = description && typeof description === 'string' ? { text: description } : undefined
  return {
    id,
    shortDescription: summary,
    fullDescription: summary,
    helpUri,
    // GitHub shows `help`, and not `helpUri`.
    help: helpUri && { text: `See ${helpUri}`, markdown: `See <${helpUri}>` },
  }
}

export function format(result: CheckResult): string {
  const problems = listFingerprinted(result)
  const ruleIds = [...new Set(problems.map(({ finding }) => getRuleName(finding)))].sort()
  const rules = ruleIds.map(id => describeRule(id, result.rulesMeta))
  const notifications = result.skipped.map(file => ({
    level: 'warning',
    message: { text: describeSkip(file, result) },
    locations: toLocations(file.path),
  }))
  const run = {
    tool: { driver: { name: 'stratalint', version: ownVersion(), rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: 'utf16CodeUnits',
    results: problems.map(({ path, finding, fingerprint }) => ({
      ruleId: getRuleName(finding),
      ruleIndex: ruleIds.indexOf(getRuleName(finding)),
      level: finding.severity === 2 ? 'error' : 'warning',
      // In SARIF a single brace marks a placeholder.
      message: { text: (finding.message || getRuleName(finding)).replace(/[{}]/g, '$&$&') },
      locations: toLocations(path, toRegion(finding)),
      partialFingerprints: { 'stratalint/v1': fingerprint },
    })),
  }
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, null, 2)}\n`
}
