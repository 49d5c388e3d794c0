import semver from 'semver'

/** Such as `<2.0.0-0`. Empty for a range with no upper end. */
function findCeiling(range: string): string {
  const comparators = new semver.Range(range).set.flat()
  return comparators.filter(({ operator }) => operator.startsWith('<')).map(({ value }) => value).join(' ')
}

function startAt(version: string, range: string): string {
  if (semver.valid(range.replace(/^=/, ''))) return range
  const ceiling = findCeiling(range)
  const forms = range.startsWith('~') ? [`~${version}`, `^${version}`] : [`^${version}`, `~${version}`]
  return forms.find(form => findCeiling(form) === ceiling) ?? `>=${version} ${ceiling}`.trim()
}

/**
 * The part of `range` from `version` up. Every package manager keeps a locked version while the
 * range allows it, so this is the one edit that makes them all move.
 */
export function raiseFloor(range: string, version: string): string {
  return range.split('||').map(part => part.trim()).flatMap((part) => {
    if (semver.satisfies(version, part)) return startAt(version, part)
    return semver.gtr(version, part) ? [] : part
  }).join(' || ')
}
