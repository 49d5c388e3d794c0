import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { findConfig, findConfigInFolder, findEslint, FLAT_CONFIG_FILES } from '../../project/eslint'
import { findRepository } from '../../project/git'
import { basename } from '../../project/paths'
import { parseMajor } from '../../project/version'
import { showPath, suggestEdit, suggestRunning } from '../fixes'
import type { Fault, Fix, Observation, Subject } from '../types'

const VARIABLE = 'ESLINT_USE_FLAT_CONFIG'
const TURNS_FLAT_OFF = new RegExp(`${VARIABLE}=["']?false`)

function asksForEslintrc({ root }: Subject): boolean {
  if (process.env[VARIABLE] === 'false') return true
  return [root, ...root.members]
    .flatMap(({ manifest }) => Object.values(manifest?.scripts ?? {}))
    .some(script => TURNS_FLAT_OFF.test(script))
}

function suggestMove(file: string, winner: string): Fix {
  const what = basename(file) === '.eslintignore'
    ? `its patterns into an { ignores: [...] } block of ${winner}`
    : `what you still need into ${winner}`
  const removed = basename(file) === 'package.json' ? `"eslintConfig" from ${file}` : file
  return suggestEdit(`Move ${what}, then delete ${removed}.`)
}

/** Undefined where the installed ESLint reads .eslintrc. */
function explainFlatOnly(subject: Subject): Fault | undefined {
  const { dir, root, installed } = subject
  const eslint = installed[root.dir]?.eslint ?? unlessBroken(() => findEslint(dir))
  const major = parseMajor(eslint?.version) ?? 0
  if (major < 9 || (major === 9 && asksForEslintrc(subject))) return undefined
  const unless = major === 9 ? ` unless ${VARIABLE}=false is set, which no script does` : ''
  return {
    cause: `version ${eslint?.version} reads only flat config${unless}`,
    fix: suggestRunning(subject, ['stratalint', 'upgrade', '--config-format', 'flat']),
  }
}

function explainIgnored(subject: Subject, file: string, ceiling: string | undefined): Fault | undefined {
  const folder = path.dirname(path.join(subject.top, file))
  const format = FLAT_CONFIG_FILES.includes(basename(file)) ? 'flat' : 'eslintrc'
  const governing = findConfig(folder, ceiling)
  if (format === 'eslintrc' && governing?.format === 'flat') {
    const flat = showPath(subject, governing.file)
    return { cause: `${flat} is in use`, fix: suggestMove(file, flat) }
  }
  if (basename(file) === '.eslintignore') return undefined
  const first = findConfigInFolder(folder, format)
  const winner = first ? showPath(subject, first.file) : file
  if (winner !== file) {
    return { cause: `${winner} in the same folder comes first`, fix: suggestMove(file, winner) }
  }
  return format === 'flat' ? undefined : explainFlatOnly(subject)
}

function isInIgnoredFolder({ top, dir, configs }: Subject, file: string): boolean {
  const folder = path.dirname(path.join(top, file))
  const samples = configs.files.filter(sample => sample.file.startsWith(folder + path.sep))
  return folder !== dir && samples.length > 0 && samples.every(({ ignored }) => ignored)
}

export function checkIgnoredConfigs(subject: Subject): Observation[] {
  const ceiling = findRepository(subject.dir)?.root
  return subject.configs.ownFiles.flatMap((file): Observation[] => {
    if (isInIgnoredFolder(subject, file)) return []
    const fault = explainIgnored(subject, file, ceiling)
    if (!fault) return []
    const name = basename(file) === 'package.json' ? `"eslintConfig" in ${file}` : file
    const message = `ESLint ignores ${name}, because ${fault.cause}.`
    return [{ kind: 'ignored-config', message, ...fault.fix }]
  })
}
