import path from 'node:path'
import { isManaged, isOptionalPlugin, type ManagedPackage } from '../../configs/releases'
import { type HookStep, planHooks } from '../../git-hooks/install'
import type { ConventionName } from '../../project/conventions'
import { Draft, editFile } from '../../project/draft'
import { ownVersion } from '../../project/own-package'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import { chooseStyle, listLayers } from '../config-source/model'
import { CONVENTIONS, recordConventions } from '../conventions'
import type { ConventionContext } from '../conventions/convention'
import type { Options } from '../options'
import { recordEdits } from '../undo/record'
import { readAdoptionRecord } from '../upgrade/adoption-record'
import type { Choice } from '../versions/choice'
import { findMisfits } from '../versions/optional-layers'
import { allowOlderRelease } from '../versions/release-age'
import { type Resolution, resolveVersions } from '../versions/resolve'
import type { Wishes } from '../versions/wishes'
import {
  type ConfigIntent,
  decideConfigIntent,
  leaveOutLayers,
  listAddedLayers,
  listUnaskedLayers,
} from './config-intent'
import { planDependencies, planPeerOverrides } from './dependency-edits'
import { planDockerfiles } from './docker'
import { listFileFaults } from './file-faults'
import { planMemberDependencies } from './member-dependencies'
import { planUncountedSkips } from './old-problems'
import { adviseOnOnlyWarn } from './only-warn'
import { planOwnDependency } from './own-dependency'
import type { PackagePlan, Plan } from './plan'
import { planConfig } from './plan-config'
import { describeTeam, listTeamPlugins } from './plan-team'
import type { ProjectState, RootState } from './project-state'
import type { RootContext } from './root-context'
import { planScripts } from './scripts'
import {
  listOutgrownPackages,
  listTeamBlockers,
  listTeamChoices,
  listTeamConstraints,
  listTeamNotes,
} from './team-dependencies'

interface PlannedRoot {
  part: PackagePlan
  hookSteps: HookStep[]
  notes: string[]
  blockers: string[]
}

const NEW_MANIFEST = '{\n  "private": true\n}\n'

/** Gives notes. */
function planGitignore({ root, dir, draft }: RootContext): string[] {
  if (!root.ignoresNodeModules && !root.packageManager.pnp) {
    editFile(draft, path.join(dir, '.gitignore'), (text) => {
      const eol = detectLineEnding(text)
      const separator = text === '' || text.endsWith('\n') ? '' : eol
      return `${text}${separator}node_modules/${eol}`
    })
  }
  if (!root.ignoresOwnFolder) return []
  const folder = path.posix.join(root.dir, '.stratalint')
  return [`Git ignores ${folder}/, which every install needs. Commit it with "git add -f ${folder}".`]
}

/** `tools` are the packages that the hook and the conventions need. */
function collectWishes(
  context: RootContext,
  intent: ConfigIntent,
  own: Choice,
  tools: string[],
): Wishes {
  const { state, root, dir, options, draft } = context
  const isNewRelease = own.action !== 'keep' || readAdoptionRecord(dir, draft).release !== ownVersion()
  const teamPeers = root.team.flatMap(({ requiredPeers }) => requiredPeers)
    .filter(name => !isOptionalPlugin(name))
  return {
    layers: listLayers(intent.scopes),
    areLayersInUse: intent.additions !== undefined,
    nodeVersion: state.nodeVersion,
    eslint: options.eslint,
    format: options.configFormat ?? intent.existing?.format,
    constraints: listTeamConstraints(root),
    tools: [...tools, ...teamPeers].filter(isManaged),
    force: options.force,
    refresh: intent.additions !== undefined && isNewRelease,
  }
}

function addTools(wishes: Wishes, tools: readonly ManagedPackage[]): Wishes {
  return { ...wishes, tools: [...wishes.tools ?? [], ...tools] }
}

function listChoices(root: RootState, { choices, eslint }: Resolution, own: Choice): Choice[] {
  const resolved = root.waitsForReleases
    ? choices.map(choice => allowOlderRelease(choice, eslint))
    : choices
  return [...resolved, own, ...listTeamChoices(root, resolved)]
}

/** Only those asked for now write their files, so that a file which the user deleted stays away. */
function planConventions(context: ConventionContext, asked: ConventionName[]): string[] {
  return [
    ...context.chosen.flatMap(name => CONVENTIONS[name].upgrade?.(context) ?? []),
    ...asked.flatMap(name => CONVENTIONS[name].plan?.(context) ?? []),
  ]
}

function describeAdoption({ existing, additions }: ConfigIntent): PackagePlan['adoption'] {
  if (!existing) return undefined
  return additions ? 'later' : 'first'
}

function planRoot(context: RootContext): PlannedRoot {
  const { state, root, dir, options, draft } = context
  const { packageManager } = root
  const manifestFile = path.join(dir, 'package.json')
  if (!root.manifest) draft.write(manifestFile, NEW_MANIFEST)

  // First, all that bears on the choice of versions.
  const suggested = decideConfigIntent(context)
  const layers = listLayers(suggested.scopes)
  const { chosen: conventions, asked } = recordConventions(context, options)
  const situation = { dir, root, draft, chosen: conventions, layers, nodeVersion: state.nodeVersion }
  const conventionTools = conventions.flatMap(name => CONVENTIONS[name].packages?.(situation) ?? [])
  const hookRequest = { dir, choice: options.hooks ?? 'auto', packageManager, conventions }
  const hook = planHooks(root.hooks, hookRequest, draft)
  const own = planOwnDependency(dir, root, options.from, draft)
  const allWishes = collectWishes(context, suggested, own, [...hook.dependencies, ...conventionTools])
  const misfits = findMisfits(root, allWishes, listUnaskedLayers(suggested, options))
  const intent = leaveOutLayers(suggested, misfits)
  const wishes = { ...allWishes, layers: listLayers(intent.scopes) }

  // The config depends on the versions, and a migrated one may need more packages in turn.
  let resolution = resolveVersions(root, wishes)
  const config = planConfig(context, intent, resolution)
  if (config.needs.length > 0) resolution = resolveVersions(root, addTools(wishes, config.needs))
  const versions = listChoices(root, resolution, own)
  versions.push(...listTeamPlugins(context, versions, resolution.format))

  const scriptNotes = planScripts(manifestFile, resolution, draft)
  const conventionNotes = planConventions({
    ...situation,
    style: chooseStyle(root, options.houseStyle),
    configFormat: resolution.format,
    versions: Object.fromEntries(versions.map(({ name, version }) => [name, version])),
  }, asked)
  planDependencies(state.root, root, versions, draft)
  planMemberDependencies(context, own.spec)
  if (packageManager.name === 'npm') {
    planPeerOverrides(manifestFile, resolution.overridden, ['eslint', '$eslint'], draft)
    // npm ignores an override of `*`, and may misread a reference to a `file:` spec.
    planPeerOverrides(manifestFile, listOutgrownPackages(root, own.version), [own.name, '>=0.1.0'], draft)
  }
  const gitignoreNotes = planGitignore(context)
  const dockerNotes = planDockerfiles(context, versions)

  return {
    part: {
      dir: root.dir,
      lockfileDir: root.lockfileDir,
      packageDirs: [root.lockfileDir, root.dir, ...root.members.map(member => member.dir)],
      packageManager,
      configFormat: resolution.format,
      configFile: relativePath(state.root, config.configFile),
      adoption: describeAdoption(intent),
      existing: intent.existing,
      proofBasis: config.basis,
      scopes: intent.scopes,
      suggestedScopes: suggested.scopes,
      addedLayers: listAddedLayers(intent),
      conventions,
      team: describeTeam(context),
      versions,
      hook: { manager: hook.manager, active: hook.active },
    },
    hookSteps: hook.afterInstall,
    notes: [
      ...resolution.notes,
      ...listTeamNotes(root),
      ...config.notes,
      ...scriptNotes,
      ...hook.notes,
      ...adviseOnOnlyWarn(root),
      ...conventionNotes,
      ...gitignoreNotes,
      ...dockerNotes,
    ],
    blockers: [
      ...resolution.blockers,
      ...options.force ? [] : listTeamBlockers(root, versions),
      ...config.blockers,
      ...hook.blockers,
    ],
  }
}

/** Writes nothing: the plan holds every change, for a dry run to print or `applyPlan` to save. */
export function makePlan(state: ProjectState, options: Options): Plan {
  const draft = new Draft()
  const planned = state.installRoots.map((root) => {
    const dir = path.join(state.root, root.dir)
    return recordEdits(dir, root.hooks.git, draft, () => {
      const one = planRoot({ state, root, dir, options, draft })
      const needsSkips = !options.install && one.blockers.length === 0
      if (needsSkips) one.notes.push(...planUncountedSkips(state.root, one.part, draft))
      return one
    })
  })
  const changes = draft.changes()
  const faults = listFileFaults(state, changes)
  // Any other blocker may be no more than an effect of such a fault.
  const blockers = faults.blockers.length > 0 ? faults.blockers : planned.flatMap(one => one.blockers)
  return {
    root: state.root,
    packages: planned.map(({ part }) => part),
    changes,
    hookSteps: planned.flatMap(({ hookSteps }) => hookSteps),
    notes: [...new Set([...state.notes, ...faults.notes, ...planned.flatMap(({ notes }) => notes)])],
    blockers: [...new Set(blockers)],
  }
}
