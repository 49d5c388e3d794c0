import path from 'node:path'
import { isFile, listFolder } from './disk'
import { LOCKFILE_NAMES } from './lockfile-names'

const SET_UP_FILE = new RegExp(`^(?:${[
  String.raw`package\.json|pnpm-workspace\.yaml|\.yarnrc(?:\.yml)?|bunfig\.toml`,
  String.raw`\.(?:git|eslint|prettier|stylelint)ignore|eslint-suppressions\.json`,
  String.raw`\.(?:eslint|prettier|stylelint|oxlint|commitlint|lintstaged)rc(?:\.(?:[cm]?[jt]s|json[c5]?|ya?ml))?`,
  String.raw`(?:eslint|prettier|stylelint|oxlint|commitlint|lint-staged)\.config\.[cm]?[jt]s`,
  String.raw`\.?lefthook\.(?:ya?ml|jsonc?|toml)|\.pre-commit-config\.yaml`,
  String.raw`\.editorconfig|\.nvmrc|\.node-version`,
].join('|')})$`)

function isSetUpFile(file: string): boolean {
  const name = path.basename(file)
  // People link this one to a private file, which other machines lack and can do without.
  if (name === '.npmrc') return isFile(file)
  // What a stray lockfile holds is of no concern, but a lost one changes which manager is chosen.
  if (LOCKFILE_NAMES.includes(name)) return !isFile(file)
  return SET_UP_FILE.test(name)
}

/** The files in `dir` that set up its package manager, its linters and its hooks. Absolute. */
export function listSetUpFiles(dir: string): string[] {
  return listFolder(dir).map(name => path.join(dir, name)).filter(isSetUpFile)
}
