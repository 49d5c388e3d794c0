import path from 'node:path'
import { Draft } from '../../project/draft'
import { unlessBroken, UserError } from '../../project/errors'
import type { FileChange } from '../../project/file-change'
import { Probe } from '../../project/probe'
import { MINUTE_MS } from '../../project/spawn'
import { readText } from '../../project/text'
import type { Transaction } from '../../project/transaction'
import type { PackagePlan, Plan } from '../plan/plan'
import { recordEdits } from '../undo/record'
import { takeBackStyle } from '../upgrade/team/take-back-style'
import type { TeamReply, TeamRequest } from './team-probe'

/** Throws where the package cannot serve. Resolves to the rules that it sets for all files. */
export async function loadTeamRules(dir: string, request: TeamRequest, signal: AbortSignal): Promise<object> {
  const probe = new Probe<TeamRequest, TeamReply>('installer/verify/team-probe', dir)
  try {
    const reply = await probe.ask(request, MINUTE_MS, signal)
    if ('rules' in reply) return reply.rules
    if ('error' in reply && reply.isNoConfig) throw new UserError(reply.error)
    const [cause = ''] = ('error' in reply ? reply.error : reply.failure).split('\n')
    throw new UserError(`The team's package ${request.name} does not load: ${cause.replace(/\.$/, '')}. `
      + 'Fix the package, or use another version of it.')
  } finally {
    await probe.close()
  }
}

/**
 * Loads each of the team's packages alone, so that a failure names it, and takes out the guessed
 * style that they overrule. `changes` are those of the plan, as they stand after that.
 */
export async function checkTeam(
  plan: Plan,
  { dir: folder, team, configFile, configFormat: format }: PackagePlan,
  transaction: Transaction,
  signal: AbortSignal,
): Promise<{ changes: FileChange[], notes: string[] }> {
  const dir = path.join(plan.root, folder)
  const file = path.join(plan.root, configFile)
  const notes: string[] = []
  const changes = new Map(plan.changes.map(change => [change.path, change]))
  for (const { name, entry } of team.packages) {
    // The config has the last word on what is loaded: it may get an .eslintrc through FlatCompat.
    const imported = [...readText(file)?.matchAll(/(?:from |require\()['"]([^'"]+)/g) ?? []]
      .map(([, specifier = '']) => specifier)
      .find(specifier => `${specifier}/`.startsWith(`${name}/`))
    const loaded = format === 'flat' ? imported : entry
    if (!loaded) continue
    const rules = { ...await loadTeamRules(dir, { name, entry: loaded, format }, signal) }
    // Nobody has agreed to an edit in a run that was to change nothing.
    if (plan.changes.length === 0) continue

    const draft = new Draft()
    const removed = recordEdits(dir, undefined, draft, () => (
      unlessBroken(() => takeBackStyle(file, format, { rules, guess: team.guess, draft })) ?? []
    ))
    if (removed.length === 0) continue
    transaction.apply(draft.changes())
    transaction.settle()
    for (const change of draft.changes()) {
      changes.set(change.path, { ...changes.get(change.path) ?? change, after: change.after })
    }
    notes.push(`${name} decides these rules, so the style that was guessed for them is taken back: `
      + `${removed.join(', ')}.`)
  }
  return { changes: [...changes.values()], notes }
}
