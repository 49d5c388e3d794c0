import { findComponentCompiler } from '../../configs/extensions'
import { isManaged } from '../../configs/releases'
import type { Convention, Situation } from './convention'

function hasTypeScript({ root, layers }: Situation): boolean {
  return layers.some(layer => layer.startsWith('typescript'))
    || [root, ...root.members].some(({ dependencies }) => dependencies.typescript)
}

export const typecheck: Convention = {
  summary: 'type-check the packages that a push touches',
  packages(situation) {
    if (!hasTypeScript(situation)) return []
    const samples = situation.root.scopes.flatMap(scope => scope.samples)
    return [...new Set(samples.flatMap(file => findComponentCompiler(file) ?? []))].filter(isManaged)
  },
  plan(situation) {
    if (hasTypeScript(situation)) return []
    return ['No TypeScript was found. '
      + 'A push is type-checked once it touches a package with a tsconfig.json.']
  },
}
