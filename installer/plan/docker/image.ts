// Follows a few files of the build context through the stages of a Dockerfile.
import path from 'node:path'
import picomatch from 'picomatch'
import { basename, foldersUpFrom, join, pathBelow } from '../../../project/paths'
import { findFlag, type Instruction, listWords } from './dockerfile'

/** A file of the context, and a place where a stage has it. */
export interface Placed {
  /** Relative to the context. */
  origin: string
  at: string
  /** The `COPY` that put it there, or the `--mount` flag. */
  by?: Instruction | string
}

export interface Stage {
  workdir: string
  variables: Map<string, string>
  files: Placed[]
}

/** Stands for the folder that the base image starts in, which a Dockerfile does not say. */
const BASE_WORKDIR = '/<base>'

export function expandVariables(word: string, variables: Map<string, string>): string {
  return word.replace(/\$(?:(\w+)|\{(\w+)\})/g, (written, bare?: string, braced?: string) => (
    variables.get(bare ?? braced ?? '') ?? written
  ))
}

/** A path that starts with an unknown variable counts as absolute. */
export function resolveInImage({ workdir, variables }: Stage, written: string): string {
  const file = expandVariables(written, variables).replaceAll('\\', '/')
  return join(/^(?:[/$]|\w:)/.test(file) ? '/' : workdir, file, '.')
}

/** How an instruction of `stage` names the place `at`. */
export function describeInImage({ workdir }: Stage, at: string): string {
  if (at.startsWith(join(workdir, '/'))) return `./${at.slice(join(workdir, '/').length)}`
  if (at.startsWith(`${BASE_WORKDIR}/`)) return path.posix.relative(workdir, at)
  return at.replace(/^\/(?=\$|\w:)/, '')
}

export function normalizeSource(source: string): string {
  return join('.', source.replaceAll('\\', '/'), '.')
}

/** The file itself or the folder above it that `source` names. */
function findMatch(source: string, file: string): string | undefined {
  const candidates = foldersUpFrom(file)
  if (candidates.includes(source)) return source
  const isMatch = picomatch(source, { dot: true, nobrace: true, noextglob: true })
  return candidates.find(candidate => isMatch(candidate))
}

export class Image {
  private readonly stages = new Map<string, Stage>()
  private readonly globals = new Map<string, string>()
  private count = 0
  stage: Stage = { workdir: BASE_WORKDIR, variables: this.globals, files: [] }

  /** `tracked` is relative to the context. */
  constructor(private readonly tracked: readonly string[]) {}

  /** What `source` brings, of the context or of the stage `from`, each with its path below the source. */
  private select(source: string, from: string | undefined): (Placed & { below: string })[] {
    const isContext = from === undefined
    const files = isContext
      ? this.tracked.map(origin => ({ origin, at: origin }))
      : this.stages.get(from.toLowerCase())?.files ?? []
    const pattern = normalizeSource(expandVariables(source, this.stage.variables))
    return files.flatMap(({ origin, at }) => {
      const file = normalizeSource(at)
      const match = findMatch(pattern, file)
      return match === undefined ? [] : { origin, at: file, below: pathBelow(match, file) }
    })
  }

  private copy(instruction: Instruction): void {
    const sources = listWords(instruction)
    const written = sources.pop() ?? '.'
    const target = resolveInImage(this.stage, written)
    const from = findFlag(instruction, 'from')?.slice('--from='.length)
    const keepsParents = findFlag(instruction, 'parents') !== undefined
    for (const { origin, at, below } of sources.flatMap(source => this.select(source, from))) {
      // A lone file is renamed, unless the target is a folder. A manifest under another name is of no use.
      const name = basename(target) === basename(at) ? '.' : basename(at)
      const inTarget = below === '.' ? name : below
      this.stage.files.push({ origin, at: join(target, keepsParents ? at : inTarget), by: instruction })
    }
  }

  /** The files that the bind mounts of a `RUN` show it. */
  listMounted({ flags }: Instruction): Placed[] {
    return flags.filter(flag => flag.startsWith('--mount=')).flatMap((flag) => {
      const pairs = flag.slice('--mount='.length).replaceAll('"', '').split(',').map(pair => pair.split('='))
      const options = Object.fromEntries(pairs) as Record<string, string | undefined>
      if ((options.type ?? 'bind') !== 'bind') return []
      const target = resolveInImage(this.stage, options.target ?? options.dst ?? options.destination ?? '.')
      return this.select(options.source ?? options.src ?? '.', options.from)
        .map(({ origin, below }) => ({ origin, at: join(target, below), by: flag }))
    })
  }

  private startStage([base = '', , name]: string[]): void {
    const parent = this.stages.get(expandVariables(base, this.globals).toLowerCase())
    this.stage = {
      workdir: parent?.workdir ?? BASE_WORKDIR,
      variables: new Map(parent?.variables ?? this.globals),
      files: [...parent?.files ?? []],
    }
    this.stages.set(String(this.count++), this.stage)
    if (name) this.stages.set(name.toLowerCase(), this.stage)
  }

  private setVariables(words: string[]): void {
    const { variables } = this.stage
    const hasPairs = words[0]?.includes('=')
    for (const [name, value] of hasPairs ? words.map(word => word.split('=')) : [words]) {
      if (name && value !== undefined) variables.set(name, expandVariables(value, variables))
    }
  }

  /** `turbo prune` writes the manifests that a later stage installs from. */
  private prune(): void {
    const { workdir, files } = this.stage
    const manifest = files.find(({ at }) => at === join(workdir, 'package.json'))
    if (!manifest) return
    for (const out of ['out', 'out/json']) files.push({ ...manifest, at: join(workdir, out, 'package.json') })
  }

  carryOut(instruction: Instruction): void {
    const { verb, body } = instruction
    const words = listWords(instruction)
    if (verb === 'FROM') this.startStage(words)
    else if (verb === 'WORKDIR') this.stage.workdir = resolveInImage(this.stage, words.join(' '))
    else if (verb === 'ENV' || verb === 'ARG') this.setVariables(words)
    else if (verb === 'COPY' || verb === 'ADD') this.copy(instruction)
    else if (verb === 'RUN' && /\bturbo(?:@\S+)? prune\b/.test(body)) this.prune()
  }
}
