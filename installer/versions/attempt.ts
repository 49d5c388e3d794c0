import type { Release } from '../../configs/releases'
import { type Conflict, isConflict } from './choice'
import { choosePlugins, type Fit } from './choose-plugins'
import { chooseRelease, type Conditions, getMajor } from './choose-release'
import { CompanionSet, type Leeway, listCompanionConstraints } from './companion-set'
import type { Companion, KnownRoot } from './companions'
import { removeOldNodePlugin, replaceBabelEslint } from './successors'
import type { Wishes } from './wishes'

/**
 * The companion whose peer range causes the conflict, so that another release of it
 * may solve it.
 */
function findCulprit(
  { constraint }: Conflict,
  companions: readonly Companion[],
  start: Conditions,
): Companion | undefined {
  if (!constraint || start.constraints.includes(constraint)) return undefined
  const { holder, holderVersion } = constraint
  return companions.find(({ name, version }) => name === holder && version === holderVersion)
}

function describeStranded(why: string): string {
  return `${why}. No release of it fits, so it stays, and its rules may fail.`
}

/**
 * Everything that goes with one release of ESLint, which comes first; or what stands
 * in its way.
 */
export function attempt(
  release: Release,
  root: KnownRoot,
  wishes: Wishes,
  start: Conditions,
  leeway: Leeway,
): Fit | Conflict {
  const outcome = chooseRelease('eslint', root.dependencies.eslint, start, [release])
  if ('conflicts' in outcome) return outcome.conflicts[0] ?? { text: 'no ESLint fits' }
  const eslint = outcome.choice
  const versions = { ...start.versions, eslint: eslint.version ?? release.tested }
  // A pair that the lockfile already holds, and that the plan leaves alone, is the user's own choice.
  const isLocked = eslint.action === 'keep' && root.lockfile !== undefined
  const set = new CompanionSet(root, versions, { ...leeway, mayStrand: leeway.mayStrand || isLocked })

  for (;;) {
    const companions = set.settle()
    if (isConflict(companions)) return companions
    const constraints = [...start.constraints, ...listCompanionConstraints(companions)]
    const plugins = choosePlugins(root, wishes, companions, { ...start, versions, constraints })
    if (isConflict(plugins)) {
      const culprit = findCulprit(plugins, companions, start)
      if (!culprit) return plugins
      set.reject(culprit, plugins.text)
      continue
    }
    return {
      choices: [
        eslint,
        ...plugins.choices,
        ...removeOldNodePlugin(root, companions, getMajor(release)),
        ...companions.flatMap(({ choice }) => choice ?? []),
        ...replaceBabelEslint(root, companions, set),
      ],
      overridden: [...plugins.overridden, ...set.stranded.keys()],
      notes: [...plugins.notes, ...Array.from(set.stranded.values(), describeStranded)],
    }
  }
}
