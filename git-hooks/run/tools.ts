import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { UserError } from '../../project/errors'
import { isRecord, readJsonObject } from '../../project/json'
import { foldersUpFrom } from '../../project/paths'

export interface Tool {
  name: string
  version: string
  /** The script that Node starts. */
  script: string
}

interface PnpApi {
  resolveToUnqualified(request: string, issuer: string): string | null
}

function pnpFolderOf(name: string, dir: string): string | undefined {
  const issuer = path.join(dir, 'package.json')
  try {
    return (Module as { findPnpApi?(file: string): PnpApi | null }).findPnpApi?.(issuer)?.resolveToUnqualified(name, issuer) ?? undefined
  } catch {
    // It throws for a package that is not a dependency.
    return undefined
  }
}

/** The nearest install of any of `names`. Not `require.resolve`: a package need not export its package.json. */
export function findPackage(names: readonly string[], dir: string): string | undefined {
  return foldersUpFrom(dir)
    .flatMap(folder => names.map(name => pnpFolderOf(name, folder) ?? path.join(folder, 'node_modules', name)))
    .find(folder => fs.existsSync(path.join(folder, 'package.json')))
}

/** `commands` are the names that the tool's binary may have, best first. */
export function requireTool(packages: readonly string[], commands: [string, ...string[]], dir: string): Tool {
  const [name] = commands
  const folder = findPackage(packages, dir)
  const { bin, version } = (folder && readJsonObject(path.join(folder, 'package.json'))) || {}
  const script = isRecord(bin) ? commands.map(command => bin[command]).find(Boolean) : bin
  if (!folder || typeof script !== 'string' || !fs.existsSync(path.join(folder, script))) {
    throw new UserError(`${name} is not installed in ${dir}, so it checked nothing. `
      + `Install the project's dependencies, with ${packages.at(-1)} among them.`)
  }
  return { name, version: String(version), script: path.join(folder, script) }
}

/** Whether the tool was content. One that did not run to its end is an error, and no verdict. */
export function hasPassed({ name }: Tool, { error, signal, status }: SpawnSyncReturns<unknown>): boolean {
  if (signal) throw new UserError(`${name} was ended by ${signal} before it had finished. Run the command again.`)
  if (error) throw new UserError(`Could not start ${name}: ${error.message}. Install the project's dependencies again.`)
  return status === 0
}

/** The tool speaks to the user itself. Under Plug'n'Play it inherits the hook's NODE_OPTIONS. */
export function runTool(tool: Tool, args: string[], cwd: string, env: NodeJS.ProcessEnv = process.env): boolean {
  return hasPassed(tool, spawnSync(process.execPath, [tool.script, ...args], { cwd, env, stdio: ['ignore', 'inherit', 'inherit'] }))
}
