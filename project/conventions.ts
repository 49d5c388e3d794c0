/** What `--with` and the `with` setting can name. */
export const CONVENTION_NAMES = [
  'prettier',
  'stylelint',
  'html',
  'commitlint',
  'commitizen',
  'branch-names',
  'typecheck',
  'lint-staged',
  'editor',
  'toolchain',
  'github',
  'gitlab',
  'oxlint',
  'agents',
] as const

export type ConventionName = (typeof CONVENTION_NAMES)[number]

/** What `--without` and the `without` setting can name: those that may be chosen unasked. */
export const DEFAULT_CONVENTIONS: readonly ConventionName[] = ['oxlint']

export function isConventionName(name: unknown): name is ConventionName {
  return (CONVENTION_NAMES as readonly unknown[]).includes(name)
}
