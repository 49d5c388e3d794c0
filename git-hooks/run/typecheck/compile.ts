import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { UserError } from '../../../project/errors'
import { hasPassed, type Tool } from '../tools'
import { standInFile, standInFor } from './stand-ins'
import { referencesOf, type Tsconfig } from './tsconfig'

export interface Compilation {
  /** The folder that the compiler's messages name files from. */
  cwd: string
  compilerOf(config: Tsconfig): Tool
  say(message: string): void
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** The configs and all that they refer to, each after what it needs. */
function inBuildOrder(configs: Tsconfig[], ordered = new Map<string, Tsconfig>(), trail: string[] = []): Tsconfig[] {
  for (const config of configs) {
    if (trail.includes(config.file)) throw new UserError(`The references of ${config.file} lead back to it. Take one of them out.`)
    if (ordered.has(config.file)) continue
    inBuildOrder(referencesOf(config), ordered, [...trail, config.file])
    ordered.set(config.file, config)
  }
  return [...ordered.values()]
}

function plainArguments({ file }: Tsconfig, { name, version }: Tool, out: string): string[] {
  // An incremental project writes its state even with --noEmit. Before TypeScript 4 it refuses --noEmit.
  const isOld = name === 'tsc' && Number.parseInt(version, 10) < 4
  const state = isOld ? ['--incremental', 'false'] : ['--incremental', '--tsBuildInfoFile', `${out}.tsbuildinfo`]
  return ['-p', file, '--noEmit', '--emitDeclarationOnly', 'false', ...state]
}

/** Gives the chosen projects that have errors. Those of a project that is only referred to do not count. */
export function compile(chosen: Tsconfig[], { cwd, compilerOf, say }: Compilation): Tsconfig[] {
  const order = inBuildOrder(chosen).map(config => ({ config, tool: compilerOf(config) }))
  const needed = new Set(order.flatMap(({ config }) => referencesOf(config).map(({ file }) => file)))
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-types-'))
  const written = [scratch]
  // Ctrl-C ends the compiler. This process must live on to clear up.
  const holdOn = (): void => {}
  for (const signal of SIGNALS) process.on(signal, holdOn)
  try {
    return order.filter(({ config, tool }, index) => {
      const out = path.join(scratch, String(index))
      const isChosen = chosen.some(({ file }) => file === config.file)
      const emits = needed.has(config.file)
      const standIn = standInFile(config)
      let args = plainArguments(config, tool, out)
      if (emits || config.references.length > 0) {
        written.push(standIn)
        fs.writeFileSync(standIn, standInFor(config, inBuildOrder(referencesOf(config)), out, { emits }))
        args = ['-p', standIn]
      }
      if (isChosen) say(`Checking the types of ${path.relative(cwd, config.file)} with ${tool.name} ${tool.version}.`)
      const result = spawnSync(process.execPath, [tool.script, ...args], { cwd, encoding: 'utf8', maxBuffer: Infinity })
      if (hasPassed(tool, result)) return false
      // Without its declarations the projects after it fail, and this is the reason.
      if (isChosen || !fs.existsSync(out)) {
        const output = `${result.stdout}${result.stderr}`.replaceAll(`.stratalint-${process.pid}.`, '').trimEnd()
        say(`${tool.name} refuses ${path.relative(cwd, config.file)}:\n${output}`)
      }
      return isChosen
    }).map(({ config }) => config)
  } finally {
    for (const file of written) fs.rmSync(file, { recursive: true, force: true })
    for (const signal of SIGNALS) process.off(signal, holdOn)
  }
}
