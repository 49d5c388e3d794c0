import path from 'node:path'
import { isFile, listFolder } from './disk'

const SET_UP_FILE = new RegExp(`^(?:${[
  String.raw`package\.json|pnpm-workspace\.yaml|\.npmrc|\.yarnrc(?:\.yml)?|bunfig\.toml`,
  String.raw`\.(?:git|eslint|prettier|stylelint)ignore|eslint-suppressions\.json`,
  String.raw`\.(?:eslint|prettier|stylelint|oxlint|commitlint|lintstaged)rc(?:\.(?:[cm]?[jt]s|json[c5]?|ya?ml))?`,
  String.raw`(?:eslint|prettier|stylelint|oxlint|commitlint|lint-staged)\.config\.[cm]?[jt]s`,
  String.raw`\.?lefthook\.(?:ya?ml|jsonc?|toml)|\.pre-commit-config\.yaml`,
  String.raw`\.editorconfig|\.nvmrc|\.node-version`,
].join('|')})$`)

/** The files in `dir` that set up its package manager, its linters and its hooks. Absolute. */
export function listSetUpFiles(dir: string): string[] {
  return listFolder(dir)
    .filter(name => SET_UP_FILE.test(name))
    // People link this one to a private file, which other machines lack and can do without.
    .filter(name => name !== '.npmrc' || isFile(path.join(dir, name)))
    .map(name => path.join(dir, name))
}
