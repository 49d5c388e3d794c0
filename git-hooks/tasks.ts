import type { ConventionName } from '../project/conventions'

/** The conventions that each git hook carries out, in order. */
export const HOOK_TASKS = {
  'pre-commit': ['lint-staged'],
  'commit-msg': ['commitlint'],
  'pre-push': ['branch-names', 'typecheck'],
} as const satisfies Record<string, readonly ConventionName[]>

export type HookName = keyof typeof HOOK_TASKS
export type HookTask = (typeof HOOK_TASKS)[HookName][number]

export const HOOK_NAMES = Object.keys(HOOK_TASKS) as HookName[]

export function listTasks(hook: HookName, chosen: readonly ConventionName[]): HookTask[] {
  return HOOK_TASKS[hook].filter(task => chosen.includes(task))
}

/** Whether git writes to the hook's standard input. */
export function takesInput(hook: string): boolean {
  return hook === 'pre-push' || hook === 'post-rewrite'
}
