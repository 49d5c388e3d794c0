import type { Summary } from '../../summary'
import { shownProjects } from '../wording'
import { toAddress } from './address'
import { daysPanel, densityPanel, gradesPanel, weeksPanel } from './chart-panels'
import { type Child, element, withCode } from './elements'
import { brokenPanel, projectsPanel, type Reasons, tiles } from './list-panels'
import { debtPanel, overriddenPanel, teamPanel } from './standard-panels'

const TOKEN_HINT = 'If this server has a token, set `STRATALINT_TOKEN` where checks run.'
const OFF_HINT = 'Nothing is recorded while `DO_NOT_TRACK` is set or `stratalint.stats` is off.'

function notice(title: string, ...content: Child[]): HTMLElement {
  return element('section', { class: 'notice' }, element('h2', {}, title), ...content)
}

function firstSteps(isLive: boolean): HTMLElement {
  const endpoint = new URL('.', location.href.replace(/\/\/[^/]*@/, '//')).href.replace(/\/$/, '')
  const setting = `"stratalint": { "stats": { "endpoint": "${endpoint}" } }`
  const steps = [
    'Run `stratalint init` in a repository.',
    ...isLive ? [`Add \`${setting}\` to its package.json. ${TOKEN_HINT}`] : [],
    'Commit a change. Run `stratalint check --all` to measure the code that is already there.',
    isLive ? 'Reload this page.' : `Run \`stratalint report\` again. ${OFF_HINT}`,
  ]
  const items = steps.map(step => element('li', {}, ...withCode(step)))
  return notice('No checks yet', element('ol', {}, ...items))
}

export function failure(cause: string, retry: () => void): HTMLElement {
  const button = element('button', { type: 'button' }, 'Try again')
  button.addEventListener('click', retry)
  const shown = notice('The statistics could not be loaded', element('p', {}, ...withCode(cause)), button)
  shown.setAttribute('role', 'alert')
  return shown
}

export function buildBoard(summary: Summary, reasons: Reasons, isLive: boolean): HTMLElement[] {
  if (summary.projects.length === 0) return [firstSteps(isLive)]
  if (shownProjects(summary).length === 0) {
    const href = toAddress({ period: summary.query.period, project: '' })
    const link = element('a', { href }, 'Show all projects')
    return [notice('No project has this name', element('p', {}, link))]
  }
  return [
    tiles(summary),
    daysPanel(summary),
    weeksPanel(summary),
    gradesPanel(summary),
    densityPanel(summary),
    teamPanel(summary),
    overriddenPanel(summary, reasons),
    debtPanel(summary, reasons),
    brokenPanel(summary, reasons),
    projectsPanel(summary),
  ]
}
