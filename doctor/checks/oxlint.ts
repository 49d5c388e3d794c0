import { unlessBroken } from '../../project/errors'
import { DEFAULT_SETTINGS, readSettings } from '../../project/settings'
import { showPath, suggestEdit, suggestRunning } from '../fixes'
import type { LoadedFile, Observation, OxlintReport, Subject } from '../types'

const kind = 'oxlint'

/** Each rule is named once, with the first file that shows it. */
function groupRules(
  { configs }: Subject,
  select: (report: OxlintReport) => string[],
): { loaded: LoadedFile, rules: string }[] {
  const named = new Set<string>()
  return configs.files.flatMap((loaded) => {
    const rules = (loaded.oxlint ? select(loaded.oxlint) : []).filter(rule => !named.has(rule))
    for (const rule of rules) named.add(rule)
    return rules.length > 0 ? { loaded, rules: rules.sort().join(', ') } : []
  })
}

function checkRunByNeither(subject: Subject): Observation[] {
  return groupRules(subject, ({ notRun }) => notRun).map(({ loaded, rules }) => {
    const config = showPath(subject, loaded.config.file)
    return {
      kind,
      message: `Neither ESLint nor oxlint runs these rules on ${showPath(subject, loaded.file)}, `
        + `since eslint-plugin-oxlint turns them off in ${config}: ${rules}.`,
      ...suggestEdit(`Turn them on in oxlint's config, or after that plugin in ${config}.`),
    }
  })
}

/** Only a remark where the user has declined oxlint. */
function checkNotRunAtCommit(subject: Subject, isDeclined: boolean): Observation[] {
  const fix = suggestRunning(subject, ['stratalint', 'upgrade', '--with', 'oxlint'])
  return groupRules(subject, ({ leftToIt, notRun }) => leftToIt.filter(rule => !notRun.includes(rule)))
    .map(({ loaded, rules }) => ({
      kind,
      message: `${showPath(subject, loaded.config.file)} leaves these rules to oxlint, `
        + `which does not run at commit: ${rules}.`,
      ...!isDeclined && fix,
    }))
}

function checkCanRun({ root, configs }: Subject): Observation[] {
  if (![root, ...root.members, ...root.nested].some(({ dependencies }) => dependencies.oxlint)) {
    const message = '"stratalint.with" names oxlint, but no package.json depends on it.'
    return [{ kind, message, ...suggestEdit('Install oxlint, or take it out of that list.') }]
  }
  return configs.files.flatMap(({ oxlint }) => oxlint?.error ?? []).map(error => ({
    kind,
    message: `oxlint fails: ${error.replace(/\s+/g, ' ')}`,
    ...suggestEdit('Correct what this error names in oxlint\'s config.'),
  }))
}

export function checkOxlint(subject: Subject): Observation[] {
  const settings = unlessBroken(() => readSettings(subject.dir)) ?? DEFAULT_SETTINGS
  const atCommit = settings.with.includes('oxlint')
    ? checkCanRun(subject)
    : checkNotRunAtCommit(subject, settings.without?.includes('oxlint') ?? false)
  return [...atCommit, ...checkRunByNeither(subject)]
}
