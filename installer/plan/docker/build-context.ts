// A Dockerfile does not say which folder it is built from.
import fs from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { listFolder } from '../../../project/disk'
import { unlessBroken } from '../../../project/errors'
import { asRecord, asString } from '../../../project/json'
import { basename, dirname, foldersUpFrom, join } from '../../../project/paths'
import { readYamlSettings } from '../../../project/yaml'
import { findFlag, listWords, parseDockerfile } from './dockerfile'
import { normalizeSource } from './image'

/** The files of a repository, relative to its absolute `top`. */
export interface Repository {
  top: string
  files: readonly string[]
}

const COMPOSE_FILE = /^(?:docker-)?compose(?:[.-].+)?\.ya?ml$/

function listComposeContexts({ top, files }: Repository, dockerfile: string): string[] {
  return files.filter(file => COMPOSE_FILE.test(basename(file))).flatMap((file) => {
    const services = asRecord(unlessBroken(() => readYamlSettings(path.join(top, file)))?.services)
    return Object.values(services).map(asRecord).flatMap(({ build }) => {
      const context = join(dirname(file), asString(build) ?? asString(asRecord(build).context) ?? '.', '.')
      const named = join(context, asString(asRecord(build).dockerfile) ?? 'Dockerfile')
      return build && named === dockerfile ? context : []
    })
  })
}

/** What the Dockerfile takes from its context. */
export function listSources(text: string): string[] {
  return parseDockerfile(text).flatMap((instruction) => {
    const isCopy = ['COPY', 'ADD'].includes(instruction.verb) && !findFlag(instruction, 'from')
    if (isCopy) return listWords(instruction).slice(0, -1)
    return instruction.flags
      .filter(flag => !flag.includes('from='))
      .flatMap(flag => /[=,](?:source|src)=([^,]+)/.exec(flag)?.[1] ?? [])
  }).map(normalizeSource)
}

function hasSource(context: string, source: string): boolean {
  const file = path.join(context, source)
  if (fs.existsSync(file)) return true
  return listFolder(path.dirname(file)).some(name => picomatch.isMatch(name, basename(source), { dot: true }))
}

/**
 * Where no Compose file says it, the folder that has the most of what the Dockerfile copies. Its own
 * folder wins a tie, being the default, and so does the package that it lies in, below the top.
 */
export function listLikelyContexts(repository: Repository, dockerfile: string, text: string): string[] {
  const stated = listComposeContexts(repository, dockerfile)
  if (stated.length > 0) return [...new Set(stated)]

  const above = foldersUpFrom(dirname(dockerfile))
  const packages = repository.files.filter(file => basename(file) === 'package.json').map(file => dirname(file))
  const sources = listSources(text)
  const scores = new Map([...above, ...packages].map(dir => (
    [dir, sources.filter(source => hasSource(path.join(repository.top, dir), source)).length]
  )))
  const most = Math.max(...scores.values())
  const best = [...scores.keys()].filter(dir => scores.get(dir) === most)
  const nearest = above.find(dir => best.includes(dir))
  const isEvident = nearest === above[0] || (nearest !== undefined && nearest !== '.')
  return nearest !== undefined && isEvident ? [nearest] : best
}
