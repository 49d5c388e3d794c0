import { type Constraint, describe } from './choice'
import type { Conflict } from './choose-release'
import { type Companion, companionsOf, isCompanion, type KnownRoot, misfitOf, peersOf, requires, specOf, stepsUp } from './companions'
import { satisfies, estimateVersion } from './constraints'
import type { Published } from './registry'
import { movesWithEslint } from '../../configs/releases'

export interface Leeway {
  /** Node, ESLint and the compiler. */
  versions: Record<string, string | undefined>
  mayMove: boolean
  /** A companion with no release for this ESLint stays as it is, and is no conflict. */
  mayStrand: boolean
  /** Collects the packages whose releases were wanted and are not known. */
  unknown: Set<string>
}

/**
 * Finds the releases of a project's companions that fit one ESLint and each other. Each starts at the release in use
 * and only ever steps on, so the search ends, and nothing moves without a reason.
 */
export class CompanionSet {
  /** Why each companion that stays does not fit. */
  readonly stranded = new Map<string, string>()
  private readonly own: Companion[]
  /** The reason against each `name version` that was ruled out. */
  private readonly rejected = new Map<string, string>()
  /** What never moves for a companion's sake: the compiler, frameworks, Prettier, build tools. */
  private readonly fixed: Record<string, string | undefined>

  constructor(private readonly root: KnownRoot, private readonly leeway: Leeway) {
    this.own = companionsOf(root)
    const others = Object.entries(root.dependencies).filter(([name]) => !movesWithEslint(name) && !this.own.some(own => own.name === name))
    this.fixed = { ...Object.fromEntries(others.map(([name, dependency]) => [name, estimateVersion(dependency)])), ...leeway.versions }
  }

  reject({ name, version }: Companion, reason: string): void {
    this.rejected.set(describe(name, version), reason)
  }

  /** Every companion, those that a moved one newly needs included. */
  settle(): Companion[] | Conflict {
    for (;;) {
      const picks: Companion[] = []
      for (const own of this.own) {
        const pick = this.pick(own)
        if ('text' in pick) return pick
        picks.push(pick)
      }
      if (this.agree(picks)) return picks
    }
  }

  /** The releases of `name` above `floor` that fit, smallest step first. */
  fitting(name: string, floor: string, also: Record<string, string | undefined> = {}): Published[] {
    const releases = this.root.published?.[name]
    if (!releases) this.leeway.unknown.add(name)
    return stepsUp(releases ?? [], floor)
      .filter(release => !this.rejected.has(describe(name, release.version)) && !misfitOf(name, release, { ...this.fixed, ...also }))
  }

  chosen(name: string, release: Published, reason: string): Companion {
    const { version } = release
    const action = this.root.dependencies[name] ? 'move' : 'add'
    return { ...release, name, choice: { name, spec: specOf(version, this.root.published?.[name] ?? []), action, version, reason } }
  }

  private pick(own: Companion): Companion | Conflict {
    const { name, version } = own
    const rejection = this.rejected.get(describe(name, version))
    // How the release in use gets on with the packages that we leave alone is not ours to judge.
    const why = rejection ?? misfitOf(name, own, { eslint: this.fixed.eslint })
    if (!why) return own
    const [next] = this.leeway.mayMove ? this.fitting(name, version) : []
    if (next) return this.chosen(name, next, `the nearest that fits: ${why}`)
    if (this.leeway.mayStrand && !rejection) {
      this.stranded.set(name, why)
      return own
    }
    return { text: why, wayOut: this.wayOut(own, !rejection) }
  }

  private wayOut({ name, version }: Companion, canForce: boolean): string {
    const releases = this.root.published?.[name] ?? []
    const later = stepsUp(releases, version)
    const nearest = later.find(release => !misfitOf(name, release, { eslint: this.fixed.eslint }))
    const obstacle = nearest && (this.rejected.get(describe(name, nearest.version)) ?? misfitOf(name, nearest, this.fixed))
    const finding = releases.length > 0
      ? `No later release fits${obstacle ? ` (${obstacle})` : ''}. Replace`
      : 'The registry named no release of it. Update'
    return `${finding} or remove ${name}${canForce ? ', or run again with --force' : ''}`
  }

  /** Adds the peers that are missing. At the first pair that disagrees, it rules out one of the two and gives false. */
  private agree(picks: Companion[]): boolean {
    for (const holder of picks) {
      for (const [name, range] of peersOf(holder).filter(([other]) => isCompanion(other))) {
        const peer = picks.find(pick => pick.name === name)
        const isMet = peer
          ? satisfies(peer.version, range) || (!holder.choice && !peer.choice)
          : !holder.choice || !requires(holder, name) || name in this.root.dependencies
        if (isMet) continue
        const need = `${describe(holder.name, holder.version)} needs ${name} ${range}`
        const within = this.fitting(name, peer?.choice?.action === 'add' ? '0.0.0' : peer?.version ?? '0.0.0')
          .filter(({ version }) => satisfies(version, range))
        if (!peer && within[0]) {
          picks.push(this.chosen(name, within[0], need))
          continue
        }
        if (peer && within[0]) this.reject(peer, need)
        else this.reject(holder, peer ? `${need}, not ${describe(name, peer.version)}` : `${need}, of which no release fits`)
        return false
      }
    }
    return true
  }
}

/** What the companions ask of the packages in our table. ESLint itself is settled before them. */
export function constraintsFrom(companions: readonly Companion[]): Constraint[] {
  return companions.flatMap(companion => peersOf(companion)
    .filter(([on]) => movesWithEslint(on) && on !== 'eslint')
    .map(([on, range]) => ({ on, range, holder: companion.name, holderVersion: companion.version })))
}
