export { type HookResult, installHooks, removeHooks } from './commands'
export { detectHooks } from './detect'
export { type HookOptions, type HookPlan, planHooks } from './plan'
export { HOOK_CHOICES, type HookChoice, type HookFacts, type HookStep } from './types'
