import type { CheckResult } from '../../../gate/result'
import { listFingerprinted } from './fingerprints'
import { toRegion, getRuleName } from './problems'

export function format(result: CheckResult): string {
  const issues = listFingerprinted(result).map(({ path, finding, fingerprint }) => {
    const { startLine, endLine = startLine } = toRegion(finding)
    const level = finding.severity === 2 ? 'major' : 'minor'
    return {
      type: 'issue',
      description: finding.message,
      check_name: getRuleName(finding),
      fingerprint,
      severity: finding.fatal ? 'critical' : level,
      location: { path, lines: { begin: startLine, end: endLine } },
    }
  })
  return `${JSON.stringify(issues, null, 2)}\n`
}
