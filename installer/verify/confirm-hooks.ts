import path from 'node:path'
import { isHookInPlace } from '../../git-hooks/install'
import { unlessBroken } from '../../project/errors'
import type { Plan } from '../plan/plan'

/**
 * The applied plan, with each hook as it is found now. A hook manager may have failed to set itself
 * up, and an install script may have replaced the hook or pointed git elsewhere.
 */
export function confirmHooks(plan: Plan): Plan {
  const packages = plan.packages.map((part) => {
    const dir = path.join(plan.root, part.dir)
    const active = part.hook.active && unlessBroken(() => isHookInPlace(dir, part.conventions)) === true
    return { ...part, hook: { ...part.hook, active } }
  })
  return { ...plan, packages }
}
