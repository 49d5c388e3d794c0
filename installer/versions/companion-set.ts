import { movesWithEslint } from '../../configs/releases'
import { satisfies } from '../../project/version-range'
import {
  type Choice,
  type Conflict,
  type Constraint,
  describePackage,
  isConflict,
  type Versions,
} from './choice'
import {
  chooseSpec,
  type Companion,
  describeMisfit,
  isCompanion,
  type KnownRoot,
  listCompanions,
  listStepsUp,
  requiresPeer,
} from './companions'
import { estimateVersion, listRanges } from './constraints'
import type { Published } from './registry'

/** What may be done about a companion that does not fit. */
export interface Leeway {
  mayMove: boolean
  /** A companion with no release for this ESLint stays as it is, and is no conflict. */
  mayStrand: boolean
  /** Collects the packages whose releases were wanted and are not known. */
  unknown: Set<string>
}

/**
 * Finds the releases of a project's companions that fit one ESLint and each other. Each starts at
 * the release in use and only ever steps on, so the search ends, and nothing moves without a reason.
 */
export class CompanionSet {
  /** Why each companion that stays does not fit. */
  readonly stranded = new Map<string, string>()
  private readonly own: Companion[]
  /** The reason against each `name version` that was ruled out. */
  private readonly rejected = new Map<string, string>()
  /** What never moves for a companion's sake: the compiler, frameworks, Prettier, build tools. */
  private readonly fixed: Versions = {}

  /** `versions` are those of Node, ESLint and the compiler. */
  constructor(
    private readonly root: KnownRoot,
    versions: Versions,
    private readonly leeway: Leeway,
  ) {
    this.own = listCompanions(root)
    for (const [name, dependency] of Object.entries(root.dependencies)) {
      const mayMove = movesWithEslint(name) || this.own.some(own => own.name === name)
      if (!mayMove) this.fixed[name] = estimateVersion(dependency)
    }
    Object.assign(this.fixed, versions)
  }

  reject({ name, version }: Companion, reason: string): void {
    this.rejected.set(describePackage(name, version), reason)
  }

  /** Every companion, those that a moved one newly needs included. */
  settle(): Companion[] | Conflict {
    for (;;) {
      const picks: Companion[] = []
      for (const own of this.own) {
        const pick = this.pick(own)
        if (isConflict(pick)) return pick
        picks.push(pick)
      }
      if (this.reconcile(picks)) return picks
    }
  }

  /** The releases of `name` above `floor` that fit, smallest step first. */
  listFitting(name: string, floor: string, alsoFixed: Versions = {}): Published[] {
    const releases = this.root.published?.[name]
    if (!releases) this.leeway.unknown.add(name)
    const versions = { ...this.fixed, ...alsoFixed }
    return listStepsUp(releases ?? [], floor).filter(release => this.fits(name, release, versions))
  }

  choose(name: string, release: Published, reason: string): Companion & { choice: Choice } {
    const { version } = release
    // A release that only has to age is welcome later.
    const others = (this.root.published?.[name] ?? [])
      .filter(other => !other.isTooYoung || !this.fits(name, other, this.fixed))
    const spec = chooseSpec(version, others)
    const action = this.root.dependencies[name] ? 'move' : 'add'
    return { ...release, name, choice: { name, spec, action, version, reason } }
  }

  private fits(name: string, release: Published, versions: Versions): boolean {
    return !this.findRejection(name, release) && !describeMisfit(name, release, versions)
  }

  private findRejection(name: string, { version }: Published): string | undefined {
    return this.rejected.get(describePackage(name, version))
  }

  private describeEslintMisfit(name: string, release: Published): string | undefined {
    return describeMisfit(name, release, { eslint: this.fixed.eslint })
  }

  private pick(own: Companion): Companion | Conflict {
    const { name, version } = own
    const rejection = this.findRejection(name, own)
    // How the release in use gets on with the packages that we leave alone is not ours to check.
    const why = rejection ?? this.describeEslintMisfit(name, own)
    if (!why) return own
    const next = this.leeway.mayMove ? this.listFitting(name, version)[0] : undefined
    if (next) return this.choose(name, next, `the nearest that fits: ${why}`)
    if (rejection || !this.leeway.mayStrand) return { text: why, wayOut: this.describeWayOut(own) }
    this.stranded.set(name, why)
    return own
  }

  private describeWayOut({ name, version }: Companion): string {
    const releases = this.root.published?.[name] ?? []
    if (releases.length === 0) return `The registry named no release of it. Update or remove ${name}`
    const nearest = listStepsUp(releases, version).find(later => !this.describeEslintMisfit(name, later))
    const obstacle = nearest
      && (this.findRejection(name, nearest) ?? describeMisfit(name, nearest, this.fixed))
    const detail = obstacle ? ` (${obstacle})` : ''
    return `No later release fits${detail}. Replace or remove ${name}`
  }

  /** Adds the missing peers to `picks`. False as soon as a release had to be ruled out. */
  private reconcile(picks: Companion[]): boolean {
    for (const holder of picks) {
      const peers = listRanges(holder.peerDependencies).filter(([name]) => isCompanion(name))
      if (!peers.every(([name, range]) => this.meetPeer(holder, name, range, picks))) return false
    }
    return true
  }

  /** Where the two disagree, this rules out one of them and gives false. */
  private meetPeer(holder: Companion, name: string, range: string, picks: Companion[]): boolean {
    const need = `${describePackage(holder.name, holder.version)} needs ${name} ${range}`
    const findInRange = (floor: string): Published | undefined => (
      this.listFitting(name, floor).find(({ version }) => satisfies(version, range))
    )
    const peer = picks.find(pick => pick.name === name)
    if (!peer) {
      const isNewNeed = holder.choice && requiresPeer(holder, name) && !(name in this.root.dependencies)
      if (!isNewNeed) return true
      const release = findInRange('0.0.0')
      if (release) picks.push(this.choose(name, release, need))
      else this.reject(holder, `${need}, of which no release fits`)
      return release !== undefined
    }

    const areBothUntouched = !holder.choice && !peer.choice
    if (areBothUntouched || satisfies(peer.version, range)) return true
    const floor = peer.choice?.action === 'add' ? '0.0.0' : peer.version
    if (findInRange(floor)) this.reject(peer, need)
    else this.reject(holder, `${need}, not ${describePackage(name, peer.version)}`)
    return false
  }
}

/** What the companions ask of the packages in our table. ESLint itself is settled before them. */
export function listCompanionConstraints(companions: readonly Companion[]): Constraint[] {
  return companions.flatMap(({ name, version, peerDependencies }) => listRanges(peerDependencies)
    .filter(([on]) => movesWithEslint(on) && on !== 'eslint')
    .map(([on, range]) => ({ on, range, holder: name, holderVersion: version })))
}
