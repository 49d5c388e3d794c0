import type { Transaction } from '../../project/transaction'
import { type ApplyOptions, applyPlan } from '../apply/apply-plan'
import type { Plan } from '../plan/plan'
import { prepareVerification, type Verification, verifyPlan } from '../verify/verify-plan'

/**
 * Applies the plan and verifies the result. Where either fails, the project is put
 * back as it was.
 */
export async function runPlan(plan: Plan, options: ApplyOptions): Promise<Verification> {
  const before = options.install ? await prepareVerification(plan, options) : undefined
  const verify = async (transaction: Transaction): Promise<Verification> => {
    if (!before) return { notes: [], problems: [], skippedRules: [], proofs: [] }
    return verifyPlan(plan, options, transaction, before)
  }
  const { notes, verified } = await applyPlan(plan, options, verify)
  return { ...verified, notes: [...notes, ...verified.notes] }
}
