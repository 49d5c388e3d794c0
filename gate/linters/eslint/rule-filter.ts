/** These report nothing themselves. They make the disable comments in a template work. */
const HELPER_RULE = /\/(?:comment-directive|system)$/
/** Any other rule may declare a variable or mark it as used, as `react/jsx-uses-vars` does. */
const RELIES_ON_OTHERS = /unused|no-undef$|no-useless-assignment$/

/** Tells which rules have to run for `wanted` to report what they would among all. */
export function createRuleFilter(wanted: string[] | undefined): (rule: string) => boolean {
  if (!wanted || wanted.some(rule => RELIES_ON_OTHERS.test(rule))) return () => true
  return rule => wanted.includes(rule) || HELPER_RULE.test(rule)
}
