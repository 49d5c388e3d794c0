import { relativePath } from '../../project/paths'
import { describeAction, type PackagePlan, type Plan } from './plan'

function listSpecs({ versions }: PackagePlan): Record<string, string> {
  const remaining = versions.filter(({ action }) => action !== 'remove')
  return Object.fromEntries(remaining.map(({ name, spec }) => [name, spec]))
}

/**
 * The public shape, as `--json` prints it. Of several packages, the top keys speak for
 * the first.
 */
export function planAsJson(
  { root, packages, changes, notes, blockers }: Plan,
): Record<string, unknown> {
  const [first] = packages
  return {
    packageManager: first?.packageManager.name,
    configFormat: first?.configFormat,
    scopes: packages.flatMap(({ scopes }) => scopes.map(({ dir, layers }) => ({ dir, layers }))),
    dependencies: Object.assign({}, ...packages.map(listSpecs).reverse()),
    files: changes.map(change => ({
      path: relativePath(root, change.path),
      action: describeAction(change),
    })),
    notes,
    blockers,
    packages: packages.map(part => ({
      dir: part.dir,
      packageManager: part.packageManager.name,
      configFormat: part.configFormat,
      configFile: part.configFile,
      addedLayers: part.addedLayers,
      hook: part.hook,
      with: part.conventions,
      dependencies: listSpecs(part),
      versions: part.versions,
    })),
  }
}
