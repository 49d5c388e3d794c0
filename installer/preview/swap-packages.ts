// Puts fetched packages into a copy of a project, in place of the releases that it has.
import fs from 'node:fs'
import path from 'node:path'
import { stringify } from 'yaml'
import { toPluginPackage } from '../../configs/rule-name'
import { toRulePrefix } from '../../configs/team/declaration'
import { isFile, isPresent, realPath } from '../../project/disk'
import { findInstalled } from '../../project/installed'
import { asRecord } from '../../project/json'
import { DEPENDENCY_FIELDS, peekAtManifest } from '../../project/manifest'
import { isInside } from '../../project/paths'
import { satisfies } from '../../project/version-range'
import { readYamlSettings } from '../../project/yaml'
import { openManager } from '../apply/run-manager'
import { isCompanion } from '../versions/companions'
import { isDefinedLayer } from '../versions/team-package'
import { linkFolder, listPackageNames, type ProjectCopy } from './copy-project'
import { type FetchedPackage, readBerrySettings } from './fetch-package'
import type { Project } from './project'

/** With its aliases: an .eslintrc knows a package that holds a plugin under a second name. */
function listNames({ name, manifest }: FetchedPackage, { dependencies }: Project): string[] {
  const spec = dependencies[name]?.spec
  const aliases = Object.entries(dependencies)
    .filter(([, other]) => other.aliasOf === name || (other.spec === spec && /^(?:file|link):/.test(spec)))
  const asPlugin = isDefinedLayer(manifest) ? [toPluginPackage(toRulePrefix(name))] : []
  return [...new Set([name, ...asPlugin, ...aliases.map(([alias]) => alias)])]
}

function linkOrCopy(from: string, to: string): void {
  try {
    fs.linkSync(from, to)
  } catch {
    fs.copyFileSync(from, to)
  }
}

/** Links each file, which is quicker than a copy and still gives it a path of its own. */
function cloneFolder(source: string, target: string): void {
  fs.mkdirSync(target, { recursive: true })
  for (const entry of fs.readdirSync(source, { withFileTypes: true })) {
    const [from, to] = [path.join(source, entry.name), path.join(target, entry.name)]
    if (entry.isDirectory()) cloneFolder(from, to)
    else if (isFile(from)) linkOrCopy(realPath(from), to)
  }
}

function replaceWithLink(target: string, link: string): void {
  fs.rmSync(link, { recursive: true, force: true })
  linkFolder(target, link)
}

/** The package goes inside the copy, where its peers resolve to the project's. */
function placePackage(fetched: FetchedPackage, project: Project, copy: ProjectCopy): void {
  const modules = copy.locate(path.join(project.dir, 'node_modules'))
  const home = path.join(modules, fetched.name)
  fs.rmSync(home, { recursive: true, force: true })
  cloneFolder(fetched.dir, home)
  for (const name of listNames(fetched, project)) {
    // The top of a workspace and its members may each have the package too.
    const others = copy.moduleFolders.map(folder => path.join(folder, name)).filter(isPresent)
    for (const place of [path.join(modules, name), ...others]) {
      if (place !== home) replaceWithLink(home, place)
    }
  }

  const needs = asRecord(fetched.manifest.dependencies)
  for (const name of listPackageNames(fetched.modules)) {
    const nested = path.join(home, 'node_modules', name)
    if (name === fetched.name || isPresent(nested)) continue
    // An install would share the project's copy, and ESLint refuses two copies of one plugin.
    const own = name in needs && project.dependencies[name] && findInstalled(name, project.dir)
    if (own && satisfies(own.version, String(needs[name]))) continue
    cloneFolder(path.join(fetched.modules, name), nested)
    // An .eslintrc looks for plugins at the top, to which an install would hoist them.
    const isHoisted = name in needs && isCompanion(name) && !project.dependencies[name]
    if (isHoisted) replaceWithLink(nested, path.join(modules, name))
  }
}

/** Only Yarn can write a Plug'n'Play runtime. It takes all else from its cache. */
async function installWithPlugAndPlay(
  packages: readonly FetchedPackage[],
  project: Project,
  copy: ProjectCopy,
  signal: AbortSignal,
): Promise<void> {
  const manifest = peekAtManifest(project.dir)
  const specs = new Map(packages.flatMap(fetched => (
    listNames(fetched, project).map(name => [name, `file:${fetched.dir}`])
  )))
  for (const [name, { spec }] of Object.entries(project.dependencies)) {
    const [, protocol, file] = /^(file|link|portal):(.+)/.exec(spec) ?? []
    const target = file && path.resolve(project.dir, file)
    const isOutside = target && !isInside(project.base, target)
    if (isOutside && !specs.has(name)) specs.set(name, `${protocol}:${target}`)
  }
  for (const [name, spec] of specs) {
    const field = DEPENDENCY_FIELDS.find(each => manifest[each]?.[name]) ?? 'devDependencies'
    manifest[field] = { ...manifest[field], [name]: spec }
  }
  fs.writeFileSync(copy.locate(path.join(project.dir, 'package.json')), JSON.stringify(manifest))

  const settingsFile = path.join(project.top, '.yarnrc.yml')
  const settings = { ...readBerrySettings(project.top), ...readYamlSettings(settingsFile) }
  fs.writeFileSync(copy.locate(settingsFile), stringify(settings))
  const env = { YARN_ENABLE_IMMUTABLE_CACHE: 'false' }
  const manager = await openManager(project.packageManager, copy.locate(project.top), { signal, env })
  await manager.install('--mode=skip-build')
}

export async function swapPackages(
  packages: readonly FetchedPackage[],
  project: Project,
  copy: ProjectCopy,
  signal: AbortSignal,
): Promise<void> {
  if (project.usesPlugAndPlay) return installWithPlugAndPlay(packages, project, copy, signal)
  for (const fetched of packages) placePackage(fetched, project, copy)
}
