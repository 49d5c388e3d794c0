import path from 'node:path'
import { OWN_NAME, ownVersion } from '../../project/own-package'
import { decodeText, detectLineEnding } from '../../project/text'
import { listLayers, chooseStyle } from '../config-source/model'
import { CONVENTIONS, recordConventions } from '../conventions'
import type { ConventionContext } from '../conventions/convention'
import { Draft, editFile } from '../../project/draft'
import { type HookStep, planHooks } from '../../git-hooks/install'
import type { Options } from '../options'
import { readAdoptionRecord } from '../upgrade/adoption-record'
import { type Choice, type Constraint, kept } from '../versions/choice'
import { allowOlderRelease } from '../versions/release-age'
import { type Resolution, resolveVersions } from '../versions/resolve'
import { isManaged, type ManagedPackage } from '../../configs/releases'
import { planDependencies, planPeerOverrides } from './dependency-edits'
import { planOwnDependency } from './own-dependency'
import type { PackagePlan, Plan } from './plan'
import { intendConfig, planConfig } from './plan-config'
import type { ProjectState, RootState } from './project-state'
import { planScripts } from './scripts'

interface Planned {
  package: PackagePlan
  hookSteps: HookStep[]
  notes: string[]
  blockers: string[]
}

const NEW_MANIFEST = '{\n  "private": true\n}\n'

function teamConstraints({ team }: RootState): Constraint[] {
  return team.flatMap(({ name, version, peers }) => Object.entries(peers)
    .filter(([on]) => isManaged(on))
    .map(([on, range]) => ({ on, range, holder: name, holderVersion: version })))
}

/** Yarn installs no peers by itself, and `.eslintrc` looks for plugins in the project alone. */
function teamChoices({ team, dependencies }: RootState): Choice[] {
  return team.flatMap(({ name, spec, version, peers, requiredPeers }): Choice[] => {
    const existing = dependencies[name]
    const missingPeers = requiredPeers.filter(peer => !dependencies[peer] && !isManaged(peer) && peer !== OWN_NAME && peer !== 'typescript')
    return [
      existing?.spec === spec ? kept(name, existing, version) : { name, spec, version, action: existing ? 'move' : 'add', reason: 'asked for with --extends' },
      ...missingPeers.map((peer): Choice => ({ name: peer, spec: peers[peer] ?? '*', action: 'add', reason: `${name} needs it` })),
    ]
  })
}

function planGitignore(dir: string, root: RootState, draft: Draft): string[] {
  if (!root.ignoresNodeModules && !root.packageManager.pnp) {
    editFile(draft, path.join(dir, '.gitignore'), (text) => {
      const eol = detectLineEnding(text)
      return `${text}${text === '' || text.endsWith('\n') ? '' : eol}node_modules/${eol}`
    })
  }
  const folder = path.posix.join(root.dir, '.stratalint')
  return root.ignoresOwnFolder ? [`Git ignores ${folder}/, which every install needs. Commit it with "git add -f ${folder}".`] : []
}

/** We could read and edit such a file, but no package manager or ESLint could read the result. */
function encodingBlockers(files: readonly string[], draft: Draft): string[] {
  return files.filter(file => decodeText(draft.readBytes(file) ?? Buffer.alloc(0)).encoding.startsWith('utf16'))
    .map(file => `${file} is saved as UTF-16, which Node's tools cannot read. Save it as UTF-8 and run the command again.`)
}

function planPackage(survey: ProjectState, root: RootState, options: Options, draft: Draft): Planned {
  const dir = path.join(survey.root, root.dir)
  const manifestFile = path.join(dir, 'package.json')
  if (!root.manifest) draft.write(manifestFile, NEW_MANIFEST)

  const intent = intendConfig(survey, root, options, draft)
  const { scopes, existing } = intent
  const chosen = recordConventions(dir, options.with ?? [], draft)
  const situation = { dir, root, draft, chosen, layers: listLayers(scopes), nodeVersion: survey.nodeVersion }
  const tools = chosen.flatMap(name => CONVENTIONS[name].packages?.(situation) ?? [])
  const hook = planHooks(root.hooks, { dir, choice: options.hooks ?? 'auto', packageManager: root.packageManager, conventions: chosen }, draft)
  const configFiles = [existing?.top ?? [], existing?.nested ?? []].flat().map(file => path.join(survey.root, file))
  const unreadable = encodingBlockers([manifestFile, ...configFiles], draft)
  const own = planOwnDependency(dir, root, options.from, draft)
  const isNewRelease = own.action !== 'keep' || readAdoptionRecord(dir, draft).release !== ownVersion()
  const resolveWith = (needs: readonly ManagedPackage[]): Resolution => resolveVersions(root, {
    layers: listLayers(scopes),
    nodeVersion: survey.nodeVersion,
    eslint: options.eslint,
    format: options.configFormat ?? existing?.format,
    constraints: teamConstraints(root),
    tools: [...hook.dependencies, ...tools, ...root.team.flatMap(({ requiredPeers }) => requiredPeers), ...needs].filter(isManaged),
    force: options.force,
    refresh: intent.additions !== undefined && isNewRelease,
  })
  let resolution = resolveWith([])
  const config = planConfig(survey, root, intent, resolution, options, draft)
  if (config.needs.length > 0) resolution = resolveWith(config.needs)
  const scripts = planScripts(manifestFile, resolution, draft)
  const resolved = resolution.choices.map(choice => (root.waitsForReleases ? allowOlderRelease(choice, resolution.eslint) : choice))
  const versions = [...resolved, own, ...teamChoices(root)]
  const context: ConventionContext = {
    ...situation,
    style: chooseStyle(root, options.houseStyle),
    configFormat: resolution.format,
    versions: Object.fromEntries(versions.map(({ name, version }) => [name, version])),
  }
  // Files are written only for those asked for now, so that one which the user has deleted stays away.
  const conventionNotes = chosen.filter(name => options.with?.includes(name)).flatMap(name => CONVENTIONS[name].plan?.(context) ?? [])
  planDependencies(survey.root, root, versions, draft)
  if (root.packageManager.name === 'npm') planPeerOverrides(manifestFile, resolution.overridden, draft)

  return {
    package: {
      dir: root.dir,
      lockfileDir: root.lockfileDir,
      packageDirs: [root.lockfileDir, root.dir, ...root.members.map(member => member.dir)],
      packageManager: root.packageManager,
      configFormat: resolution.format,
      configFile: path.relative(survey.root, config.configFile).replaceAll('\\', '/'),
      adoption: existing && (intent.additions ? 'later' : 'first'),
      proofBasis: config.basis,
      scopes,
      conventions: chosen,
      versions,
      lintScript: scripts.lint,
      hook: { manager: hook.manager, active: hook.active },
    },
    hookSteps: hook.afterInstall,
    notes: [...resolution.notes, ...config.notes, ...scripts.notes, ...hook.notes, ...conventionNotes, ...planGitignore(dir, root, draft)],
    blockers: [...unreadable, ...resolution.blockers, ...config.blockers, ...hook.blockers],
  }
}

/** Writes nothing: the plan holds every change, for a dry run to print or `applyPlan` to save. */
export function makePlan(survey: ProjectState, options: Options): Plan {
  const draft = new Draft()
  const planned = survey.installRoots.map(root => planPackage(survey, root, options, draft))
  return {
    root: survey.root,
    packages: planned.map(part => part.package),
    changes: draft.changes(),
    hookSteps: planned.flatMap(({ hookSteps }) => hookSteps),
    notes: [...new Set([...survey.notes, ...planned.flatMap(({ notes }) => notes)])],
    blockers: [...new Set(planned.flatMap(({ blockers }) => blockers))],
  }
}
