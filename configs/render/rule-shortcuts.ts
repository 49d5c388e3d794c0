// Ways to spare a rule work that cannot lead to a report.
import type { Rule, Scope } from 'eslint'
import type { RuleModule } from './plugins'

type Shortcut = (rule: RuleModule) => RuleModule['create']

/** For a rule that is dear in every file, and can report nothing in one that lacks `word`. */
const needing = (word: RegExp): Shortcut => rule => context => (word.test(context.sourceCode.text) ? rule.create(context) : {})

const isDeclaredInFile = (variable: Scope.Variable): boolean => (
  variable.defs.length > 0 || Boolean(Reflect.get(variable, 'eslintExplicitGlobalComments'))
)

/** In each file the rule would trace the uses of the config's thousand globals, which it never reports. */
const withoutConfiguredGlobals: Shortcut = rule => (context) => {
  const listeners = rule.create(context)
  const atExit = listeners['Program:exit']
  const atExitWithout: Rule.RuleListener['Program:exit'] = (program) => {
    const scope = context.sourceCode.scopeManager.scopes[0] as Scope.Scope
    const { variables } = scope
    Reflect.set(scope, 'variables', variables.filter(isDeclaredInFile))
    try {
      atExit?.(program)
    } finally {
      Reflect.set(scope, 'variables', variables)
    }
  }
  return { ...listeners, 'Program:exit': atExitWithout }
}

const SHORTCUTS: Record<string, Shortcut> = {
  '@typescript-eslint/no-unused-vars': withoutConfiguredGlobals,
  'react/no-direct-mutation-state': needing(/\bthis\b/),
  'react/no-render-return-value': needing(/\brender\b/),
  'react/no-string-refs': needing(/\brefs?\b/),
  'react/require-render-return': needing(/\brender\b/),
  'react-hooks/rules-of-hooks': needing(/\buse(?![a-z])/),
}

export function withShortcut(id: string, rule: RuleModule): RuleModule {
  const shortcut = SHORTCUTS[id]
  return shortcut ? { ...rule, create: shortcut(rule) } : rule
}
