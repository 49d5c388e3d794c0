import path from 'node:path'
import semver from 'semver'
import { editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import { findNested } from '../../project/json'
import type { Convention, Situation } from './convention'

const ADAPTER = 'cz-conventional-changelog'
/** Not `commit`: npm would run a `precommit` script before it, and git's hook would run that again. */
const SCRIPT_NAMES = ['cm', 'cz', 'commit:guided']
const RUNS_COMMITIZEN = /(?:^|[\s&;])(?:git[- ])?cz(?:\s|$)/

function readExistingConfig({ dir, draft }: Situation): string | undefined {
  const manifest = readDraftManifest(draft, dir)
  const inManifest = findNested(manifest, ['config', 'commitizen']) ?? manifest.czConfig
  return draft.read(path.join(dir, '.czrc'))
    ?? draft.read(path.join(dir, '.cz.json'))
    ?? JSON.stringify(inManifest)
}

function hasCommitScript(scripts: Record<string, string>): boolean {
  return Object.entries(scripts).some(([name, script]) => {
    const runsHooksTwice = name === 'commit' && 'precommit' in scripts
    return RUNS_COMMITIZEN.test(script) && !runsHooksTwice
  })
}

function isFree(name: string, scripts: Record<string, string>): boolean {
  return [name, `pre${name}`, `post${name}`].every(taken => !(taken in scripts))
}

export const commitizen: Convention = {
  summary: 'a script that guides you through a commit message',
  packages(situation) {
    const usesAdapter = readExistingConfig(situation)?.includes(ADAPTER) ?? true
    return usesAdapter ? ['commitizen', ADAPTER] : ['commitizen']
  },
  plan(context) {
    const { dir, draft, root, versions } = context
    const set = (keys: string[], value: string): void => {
      editFile(draft, path.join(dir, 'package.json'), text => setJson(text, keys, value))
    }
    if (readExistingConfig(context) === undefined) set(['config', 'commitizen', 'path'], ADAPTER)
    const scripts = readDraftManifest(draft, dir).scripts ?? {}
    if (hasCommitScript(scripts)) return []
    const command = semver.satisfies(versions.commitizen ?? '', '<4.2.0') ? 'git-cz' : 'cz'
    const name = SCRIPT_NAMES.find(candidate => isFree(candidate, scripts))
    if (!name) {
      return [`The scripts ${SCRIPT_NAMES.join(', ')} are taken. `
        + `Add one that runs "${command}" for a guided commit.`]
    }
    set(['scripts', name], command)
    const run = `${root.packageManager.name} run ${name}`
    return [`For a guided commit message, stage your changes and run "${run}".`]
  },
}
