import path from 'node:path'
import type { Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { basename, relativePath } from '../../project/paths'

/** Names that only a tool gives to a folder, wherever it lies. */
export const TOOL_FOLDERS = new Set([
  '.next', '.nuxt', '.output', '.svelte-kit', '.astro', '.expo', '.docusaurus', '.turbo', '.vercel',
  '.parcel-cache', '.nyc_output', '.yarn', '.pnpm-store', '.venv', '.angular', 'bower_components',
  'jspm_packages', 'miniprogram_npm', 'storybook-static', 'lcov-report', 'playwright-report',
  '__generated__', 'unpackage', 'uni_modules', '.react-router', '.nitro', '.wrangler', '.vinxi',
])

const OUTPUT_OF_TOOL: Record<string, string[]> = {
  next: ['.next', 'out'],
  nuxt: ['.nuxt', '.output', 'dist'],
  astro: ['.astro', 'dist'],
  '@sveltejs/kit': ['.svelte-kit', 'build'],
  '@docusaurus/core': ['.docusaurus', 'build'],
  '@remix-run/dev': ['build'],
  '@react-router/dev': ['.react-router', 'build'],
  'react-scripts': ['build'],
  expo: ['.expo'],
  'electron-vite': ['out'],
  '@electron-forge/cli': ['out'],
  '@dcloudio/uni-app': ['dist', 'unpackage'],
  storybook: ['storybook-static'],
}
const WRITE_TO_DIST = [
  'vite', 'webpack', 'rollup', 'parcel', 'tsup', 'tsdown', 'unbuild', 'electron-builder',
  '@vue/cli-service', '@nestjs/cli', '@tarojs/cli', '@angular/cli',
]
const WRITE_COVERAGE = ['jest', 'nyc', 'c8', '@vitest/coverage-v8', '@vitest/coverage-istanbul']

/** The folders, relative to the package, into which its tools write unless told otherwise. */
export function listUsualOutput({ dependencies }: Package): string[] {
  const folders = Object.entries(OUTPUT_OF_TOOL)
    .filter(([tool]) => tool in dependencies)
    .flatMap(([, output]) => output)
  if (WRITE_TO_DIST.some(tool => tool in dependencies)) folders.push('dist')
  if (WRITE_COVERAGE.some(tool => tool in dependencies)) folders.push('coverage')
  return folders
}

export function isTsconfig(file: string): boolean {
  return /^tsconfig(\..+)?\.json$/.test(basename(file))
}

/** `outDir` as an absolute path, following `extends` to other files of the project. */
function readOutDir(file: string, configDir: string, seen = new Set<string>()): string | undefined {
  if (seen.has(file)) return undefined
  seen.add(file)
  const dir = path.dirname(file)
  const config = readJsonObject(file, { relaxed: true })
  const outDir = asString(asRecord(config?.compilerOptions).outDir)?.replaceAll('\\', '/')
  if (outDir !== undefined) {
    return path.resolve(dir, outDir.replace(/^\$\{configDir\}/, () => configDir))
  }
  // Of several configs in `extends`, the last wins.
  for (const base of [config?.extends].flat().reverse()) {
    if (typeof base !== 'string' || !base.startsWith('.')) continue
    const baseFile = path.resolve(dir, base.replace(/(\.json)?$/, '.json'))
    const inherited = readOutDir(baseFile, configDir, seen)
    if (inherited) return inherited
  }
  return undefined
}

/** Where the compiler writes, relative to `root`. Only a real package's tsconfig must be valid. */
export function findCompilerOutput(
  root: string,
  tsconfig: string,
  mustBeValid: boolean,
): string | undefined {
  const file = path.join(root, tsconfig)
  const read = (): string | undefined => readOutDir(file, path.dirname(file))
  const outDir = mustBeValid ? read() : unlessBroken(read)
  if (outDir === undefined) return undefined
  const relative = relativePath(root, outDir)
  const isBelowRoot = !path.isAbsolute(relative) && !/^\.\.?(\/|$)/.test(relative)
  return isBelowRoot ? relative : undefined
}
