import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { findRepository } from '../../project/git'
import { plural } from '../../project/plural'
import { BAD_ENDPOINT, chooseEndpoint, isEndpoint, readSettings } from '../../project/settings'
import { suggestEdit } from '../fixes'
import type { DeliveryState, Observation, Subject } from '../types'

/** A sender takes half a minute at most, so an event of this age has been left behind. */
const OVERDUE_MS = 60 * 60 * 1000

function formatTime(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`
}

function describe(subject: string, { waiting, since, failure }: DeliveryState): Observation[] {
  if (since === undefined) return []
  const count = `${plural(waiting, 'event waits', 'events wait')}.`
  const time = formatTime(since)
  if (failure) {
    const message = `${subject} has been failing since ${time}: ${failure.cause}. ${count}`
    const fix = suggestEdit(`${failure.advice}. The next "stratalint check" then tries again.`)
    return [{ kind: 'delivery', message, ...fix }]
  }
  if (Date.now() - since < OVERDUE_MS) return []
  const message = `${subject} has been behind since ${time}. ${count} The next check tries again.`
  return [{ kind: 'delivery', message }]
}

export function checkDelivery({ top, root, inspectDelivery }: Subject): Observation[] {
  const repository = unlessBroken(() => findRepository(top))
  if (!repository) return []
  return [root, ...root.members, ...root.nested].flatMap(({ dir }): Observation[] => {
    const folder = path.join(top, dir)
    const settings = unlessBroken(() => readSettings(folder, repository.root))
    const endpoint = settings && chooseEndpoint(settings)
    if (!endpoint) return []
    if (!isEndpoint(endpoint)) {
      const fix = suggestEdit('Correct or unset that variable.')
      return [{ kind: 'delivery', message: BAD_ENDPOINT, ...fix }]
    }
    // The rest of the URL may hold a key.
    const { origin } = new URL(endpoint)
    const subject = `Delivery of the statistics${dir === '.' ? '' : ` of ${dir}`} to ${origin}`
    return describe(subject, inspectDelivery(repository, folder, endpoint))
  })
}
