import { relative } from 'node:path'
import { CONVENTIONS } from '../../installer/conventions'
import { readSurroundings } from '../../installer/conventions/surroundings'
import { detect } from '../../installer/detect'
import { Draft } from '../../project/draft'
import { detectHooks } from '../../git-hooks/install'

/**
 * Saves what the conventions `names` plan for `project`, with no registry and no install. `given`
 * overrides their context.
 */
export async function adopt(project, names, { managerVersion, step = 'plan', ...given } = {}) {
  const facts = detect(project.dir, {})
  const draft = new Draft()
  const notes = []
  for (const root of facts.installRoots) {
    const { dir } = project.at(root.dir)
    const hooks = detectHooks(dir)
    const surroundings = await readSurroundings(facts.root, root, hooks.git?.root, names, new AbortController().signal)
    const context = {
      dir,
      root: { ...root, hooks, surroundings: { ...surroundings, ...managerVersion && { managerVersion } } },
      draft,
      chosen: names,
      layers: root.scopes.flatMap(({ layers }) => layers),
      nodeVersion: facts.nodeVersion,
      style: root.style,
      configFormat: 'flat',
      versions: {},
      ...given,
    }
    notes.push(...names.flatMap(name => CONVENTIONS[name][step](context)))
  }
  const changes = draft.changes()
  for (const { path, after } of changes) project.write({ [relative(project.dir, path)]: after })
  return { notes: notes.join('\n'), changed: changes.length }
}
