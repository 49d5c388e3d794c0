import { byPosition, type Finding } from './linter'

const readShortName = ({ ruleId }: Finding): string | undefined => ruleId?.split('/').at(-1)

/** Linters point at different parts of one problem, such as a constant or the assignment to it. */
function touches(one: Finding, { line, endLine = line }: Finding): boolean {
  return [one.line, ...one.relatedLines ?? []].some(own => own >= line && own <= endLine)
}

function isRepeat(earlier: Finding, later: Finding): boolean {
  if (earlier.linter === later.linter || later.ruleId === null) return false
  return readShortName(earlier) === readShortName(later)
    && (touches(earlier, later) || touches(later, earlier))
}

/** Of a problem that two linters find, keeps the error, or else the finding that comes first. */
export function dropRepeats(findings: Finding[]): Finding[] {
  const dropped = new Set<Finding>()
  const unmatched = new Map<string | undefined, Finding[]>()
  const first = findings[0]?.linter
  for (const finding of findings) {
    const namesakes = unmatched.get(readShortName(finding)) ?? []
    unmatched.set(readShortName(finding), namesakes)
    const index = finding.linter === first ? -1 : namesakes.findIndex(other => isRepeat(other, finding))
    const [earlier] = index === -1 ? [] : namesakes.splice(index, 1)
    if (earlier) dropped.add(finding.severity > earlier.severity ? earlier : finding)
    else namesakes.push(finding)
  }
  return findings.filter(finding => !dropped.has(finding))
}

/** The findings of several linters in one file. A syntax error is reported by the first to see it. */
export function mergeFindings(lists: Finding[][]): Finding[] {
  const findings = lists.flat()
  if (lists.length === 1) return findings
  const parser = findings.find(({ fatal }) => fatal)?.linter
  const kept = findings.filter(({ fatal, linter }) => !fatal || linter === parser)
  return dropRepeats(kept).sort(byPosition)
}
