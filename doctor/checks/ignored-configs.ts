import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { findConfigInFolder, findConfig, findEslint, FLAT_CONFIG_FILES } from '../../project/eslint'
import { findRepository } from '../../project/git'
import { basename } from '../../project/paths'
import { edit, runInstalled, shown } from '../fixes'
import type { Finding, Fix, Subject } from '../types'

const VARIABLE = 'ESLINT_USE_FLAT_CONFIG'

function asksForEslintrc({ root }: Subject): boolean {
  const scripts = [root, ...root.members].flatMap(({ manifest }) => Object.values(manifest?.scripts ?? {}))
  return process.env[VARIABLE] === 'false' || scripts.some(script => new RegExp(`${VARIABLE}=["']?false`).test(script))
}

function whyIgnored(subject: Subject, file: string, ceiling: string | undefined): [string, Fix] | undefined {
  const { top, dir, root, installed } = subject
  const folder = path.dirname(path.join(top, file))
  const format = FLAT_CONFIG_FILES.includes(basename(file)) ? 'flat' : 'eslintrc'
  const isIgnoreFile = basename(file) === '.eslintignore'
  const removal = basename(file) === 'package.json' ? `delete "eslintConfig" from ${file}` : `delete ${file}`

  const governing = findConfig(folder, ceiling)
  if (format === 'eslintrc' && governing?.format === 'flat') {
    const flat = shown(subject, governing.file)
    const what = isIgnoreFile ? `its patterns into an { ignores: [...] } block of ${flat}` : `what you still need into ${flat}`
    return [`${flat} is in use`, edit(`Move ${what}, then ${removal}.`)]
  }
  if (isIgnoreFile) return undefined
  const first = findConfigInFolder(folder, format)
  if (first && shown(subject, first.file) !== file) {
    const winner = shown(subject, first.file)
    return [`${winner} in the same folder comes first`, edit(`Move what you still need into ${winner}, then ${removal}.`)]
  }
  const version = installed[root.dir]?.eslint?.version ?? unlessBroken(() => findEslint(dir))?.version ?? ''
  const major = Number.parseInt(version, 10)
  if (format === 'flat' || !(major >= 10 || (major === 9 && !asksForEslintrc(subject)))) return undefined
  const unless = major === 9 ? ` unless ${VARIABLE}=false is set, which no script does` : ''
  return [`version ${version} reads only flat config${unless}`, runInstalled(subject, ['stratalint', 'upgrade', '--config-format', 'flat'])]
}

export function checkIgnoredConfigs(subject: Subject): Finding[] {
  const { top, dir, configs } = subject
  const ceiling = findRepository(dir)?.root
  return configs.ownFiles.flatMap((file): Finding[] => {
    const folder = path.dirname(path.join(top, file))
    const samples = configs.files.filter(sample => sample.file.startsWith(folder + path.sep))
    if (folder !== dir && samples.length > 0 && samples.every(({ ignored }) => ignored)) return []
    const found = whyIgnored(subject, file, ceiling)
    const name = basename(file) === 'package.json' ? `"eslintConfig" in ${file}` : file
    return found ? [{ kind: 'ignored-config', message: `ESLint ignores ${name}, because ${found[0]}.`, ...found[1] }] : []
  })
}
