// A package often depends on both React and Vue, one of them only for a tool. Its code decides.
import type { PackageFacts } from '../../layer'

/** Their JSX is not React's. */
const OTHER_JSX = ['vue', 'nuxt', 'solid-js', '@builder.io/qwik', '@stencil/core']

export function hasVueCode(facts: PackageFacts): boolean {
  return facts.hasFiles('vue') || facts.imports('vue')
}

export function hasReactCode(facts: PackageFacts): boolean {
  if (facts.imports('react') || facts.imports('preact')) return true
  if (!facts.hasJsx) return false
  if ('react' in facts.own) return true
  const dependencies = hasVueCode(facts) ? facts.all : facts.own
  return !OTHER_JSX.some(name => name in dependencies)
}
