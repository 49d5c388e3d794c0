import type { Convention, Situation } from './convention'

function hasTypeScript({ root, layers }: Situation): boolean {
  return layers.some(layer => layer.startsWith('typescript'))
    || [root, ...root.members].some(({ dependencies }) => dependencies.typescript)
}

export const typecheck: Convention = {
  summary: 'type-check the packages that a push touches',
  packages(situation) {
    const hasVueFiles = situation.root.scopes
      .some(({ samples }) => samples.some(file => file.endsWith('.vue')))
    return hasVueFiles && hasTypeScript(situation) ? ['vue-tsc'] : []
  },
  plan(situation) {
    if (hasTypeScript(situation)) return []
    return ['No TypeScript was found. '
      + 'A push is type-checked once it touches a package with a tsconfig.json.']
  },
}
