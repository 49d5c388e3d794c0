// What is known of how rules depend on each other, and on other files.

/**
 * The first two report nothing themselves: they make the disable comments in a template work. The
 * last one tells the gate that a text should be linted with CRLF.
 */
const HELPER_RULE = /\/(?:comment-directive|system)$|(?:^|\/)linebreak-style$/
/** Another rule may declare a variable or mark it as used, as `react/jsx-uses-vars` does. */
const RELIES_ON_OTHERS
  = /unused|no-undef$|no-useless-assignment$|prefer-const$|naming-convention$|^regexp\//

/** Plugins whose rules read no file but the one that is linted, as long as that has no types. */
const LOCAL_PLUGINS = [
  '@stylistic', '@typescript-eslint', 'jsx-a11y', 'react', 'react-hooks', 'regexp', 'vue',
]
const KNOWN_PLUGINS = [
  ...LOCAL_PLUGINS, '@next/next', 'import', 'import-x', 'jest', 'n', 'prettier', 'vitest',
]
/** The exceptions among the rules of those plugins. */
const READS_OTHER_FILES = /^vue\/no-restricted-call-after-await$/
const MARKS_VARIABLES = /uses-(?:vars|react)$|no-unused-vars$|naming-convention$/

/** True too for a rule of ESLint itself. */
function isFromAny(plugins: string[], rule: string): boolean {
  const end = rule.lastIndexOf('/')
  return end === -1 || plugins.includes(rule.slice(0, end))
}

function mayMarkVariables(rule: string): boolean {
  return !isFromAny(KNOWN_PLUGINS, rule) || MARKS_VARIABLES.test(rule)
}

/** Tells which rules have to run for `wanted` to report what they would among all. */
export function createRuleFilter(wanted: string[] | undefined): (rule: string) => boolean {
  if (!wanted) return () => true
  const needsMarks = wanted.some(rule => RELIES_ON_OTHERS.test(rule))
  return rule => (
    wanted.includes(rule) || HELPER_RULE.test(rule) || (needsMarks && mayMarkVariables(rule))
  )
}

/** The rules that have to run for `wanted`, if it is known that none of them reads another file. */
export function listLocalRules(wanted: string[], enabled: Iterable<string>): string[] | undefined {
  const needed = [...wanted, ...[...enabled].filter(createRuleFilter(wanted))]
  const isLocal = (rule: string): boolean => (
    isFromAny(LOCAL_PLUGINS, rule) && !READS_OTHER_FILES.test(rule)
  )
  return needed.every(isLocal) ? needed : undefined
}
