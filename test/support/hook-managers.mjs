/** One list, so that the tests which use them share an install. */
export const HOOK_MANAGERS = {
  husky: '^4.3.8',
  lefthook: '2.3.3',
  'lint-staged': '^15.0.0',
  'pre-commit': '2.0.0',
  'simple-git-hooks': '^2.11.0',
  yorkie: '^2.0.0',
}
