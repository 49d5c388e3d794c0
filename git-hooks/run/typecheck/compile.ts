import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { UserError } from '../../../project/errors'
import { isAtLeast } from '../../../project/version'
import { hasPassed, type Program, runProgram } from '../programs'
import { locateStandIn, renderStandIn, STAND_IN_PREFIX } from './stand-ins'
import { listReferences, type Tsconfig } from './tsconfig'

export interface Compilation {
  /** The folder that the compiler's messages name files from. */
  cwd: string
  limitMs: number
  findCompiler(config: Tsconfig): Program
  say(message: string): void
}

interface Build {
  config: Tsconfig
  compiler: Program
  /** False for a project that is only referred to. */
  isChosen: boolean
  /** Whether a later project needs its declarations. */
  emits: boolean
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** The configs and all that they refer to, each after what it needs. */
function sortForBuild(configs: Tsconfig[]): Tsconfig[] {
  const ordered = new Map<string, Tsconfig>()
  const visit = (config: Tsconfig, trail: string[]): void => {
    const { file } = config
    if (trail.includes(file)) {
      throw new UserError(`The references of ${file} lead back to it. Take one of them out.`)
    }
    if (ordered.has(file)) return
    for (const reference of listReferences(config)) visit(reference, [...trail, file])
    ordered.set(file, config)
  }
  for (const config of configs) visit(config, [])
  return [...ordered.values()]
}

function listPlainArguments({ config, compiler }: Build, out: string): string[] {
  const args = ['-p', config.file, '--noEmit', '--emitDeclarationOnly', 'false', '--incremental']
  // An incremental project writes its state even with --noEmit. Before TypeScript 4 it refuses that.
  const isOld = compiler.name === 'tsc' && !isAtLeast(compiler.version, '4.0.0')
  return isOld ? [...args, 'false'] : [...args, '--tsBuildInfoFile', `${out}.tsbuildinfo`]
}

const needsStandIn = ({ config, emits }: Build): boolean => emits || config.references.length > 0

/** Says whether the project has no error. */
function runBuild(build: Build, out: string, { cwd, limitMs, say }: Compilation): boolean {
  const { config, compiler, isChosen, emits } = build
  let args = listPlainArguments(build, out)
  if (needsStandIn(build)) {
    const upstream = sortForBuild(listReferences(config))
    fs.writeFileSync(locateStandIn(config), renderStandIn(config, upstream, out, { emits }))
    args = ['-p', locateStandIn(config)]
  }
  const shown = path.relative(cwd, config.file)
  if (isChosen) say(`Checking the types of ${shown} with ${compiler.name} ${compiler.version}.`)
  const result = runProgram(compiler, args, { cwd, limitMs })
  if (hasPassed(compiler, result)) return true
  // Without its declarations the projects after it fail, and this is the reason.
  if (isChosen || !fs.existsSync(out)) {
    const output = result.stdout.toString() + result.stderr.toString()
    say(`${compiler.name} refuses ${shown}:\n${output.replaceAll(STAND_IN_PREFIX, '').trimEnd()}`)
  }
  return false
}

/** Gives the chosen projects that have errors. One that is only referred to does not count. */
export function compile(chosen: Tsconfig[], compilation: Compilation): Tsconfig[] {
  const order = sortForBuild(chosen)
  const needed = new Set(order.flatMap(config => listReferences(config)).map(({ file }) => file))
  const builds = order.map((config): Build => ({
    config,
    compiler: compilation.findCompiler(config),
    isChosen: chosen.some(({ file }) => file === config.file),
    emits: needed.has(config.file),
  }))
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-types-'))
  // Ctrl-C ends the compiler. This process must live on to clear up.
  const holdOn = (): void => {}
  for (const signal of SIGNALS) process.on(signal, holdOn)
  try {
    const failed: Tsconfig[] = []
    for (const [index, build] of builds.entries()) {
      const isClean = runBuild(build, path.join(scratch, String(index)), compilation)
      if (!isClean && build.isChosen) failed.push(build.config)
    }
    return failed
  } finally {
    const standIns = builds.filter(needsStandIn).map(({ config }) => locateStandIn(config))
    for (const file of [scratch, ...standIns]) fs.rmSync(file, { recursive: true, force: true })
    for (const signal of SIGNALS) process.off(signal, holdOn)
  }
}
