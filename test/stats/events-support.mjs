import { gradeErrors } from '../../stats/event'
import { readLocalEvents } from '../../stats/recording/local-log'

export const repositoryOf = box => ({ root: box.dir, gitDir: box.path('.git'), commonDir: box.path('.git') })
export const eventsOf = box => readLocalEvents(repositoryOf(box)).events

export const eventNumbered = (number, fields = {}) => ({
  version: 1,
  id: String(number).padStart(8, '0'),
  time: Date.UTC(2026, 0, 5) + number,
  project: 'example.com/team/app',
  toolVersion: '1.2.3',
  mode: 'staged',
  files: 2,
  durationMs: 80,
  passed: true,
  errors: 0,
  warnings: 1,
  grade: gradeErrors(fields.errors ?? 0),
  rules: { 'no-debugger': { errors: 0, warnings: 1 } },
  sampleRate: 1,
  ...fields,
})
