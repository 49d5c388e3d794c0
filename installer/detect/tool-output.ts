import path from 'node:path'
import type { Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { basename, dirname, relativePath } from '../../project/paths'

/** Names that only a tool gives to a folder, wherever it lies. */
export const TOOL_FOLDERS = new Set([
  '.next', '.nuxt', '.output', '.svelte-kit', '.astro', '.expo', '.docusaurus', '.turbo', '.vercel', '.parcel-cache',
  '.nyc_output', '.yarn', '.pnpm-store', '.venv', 'bower_components', 'jspm_packages', 'miniprogram_npm',
  'storybook-static', 'lcov-report', 'playwright-report', '__generated__', 'unpackage', 'uni_modules', '.angular',
])

const OUTPUT_OF_TOOL: Record<string, string[]> = {
  next: ['.next', 'out'],
  nuxt: ['.nuxt', '.output', 'dist'],
  astro: ['.astro', 'dist'],
  '@sveltejs/kit': ['.svelte-kit', 'build'],
  '@docusaurus/core': ['.docusaurus', 'build'],
  '@remix-run/dev': ['build'],
  '@react-router/dev': ['build'],
  'react-scripts': ['build'],
  expo: ['.expo'],
  'electron-vite': ['out'],
  '@electron-forge/cli': ['out'],
  '@dcloudio/uni-app': ['dist', 'unpackage'],
  storybook: ['storybook-static'],
  ...Object.fromEntries([
    'vite', 'webpack', 'rollup', 'parcel', 'tsup', 'tsdown', 'unbuild', 'electron-builder', '@vue/cli-service',
    '@nestjs/cli', '@tarojs/cli', '@angular/cli',
  ].map(tool => [tool, ['dist']])),
  ...Object.fromEntries(
    ['jest', 'nyc', 'c8', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map(tool => [tool, ['coverage']]),
  ),
}

/** The folders, relative to the package, into which its tools write unless told otherwise. */
export function usualOutputOf({ dependencies }: Package): string[] {
  return Object.keys(OUTPUT_OF_TOOL).filter(tool => tool in dependencies).flatMap(tool => OUTPUT_OF_TOOL[tool] ?? [])
}

export function isTsconfig(file: string): boolean {
  return /^tsconfig(\..+)?\.json$/.test(basename(file))
}

/** `outDir` as an absolute path, following `extends` to other files of the project. */
function outDirOf(file: string, configDir: string, seen: Set<string>): string | undefined {
  if (seen.has(file)) return undefined
  seen.add(file)
  const config = readJsonObject(file, { relaxed: true })
  const outDir = asString(asRecord(config?.compilerOptions).outDir)?.replaceAll('\\', '/')
  if (outDir !== undefined) return path.resolve(path.dirname(file), outDir.replace(/^\$\{configDir\}/, () => configDir))
  return [config?.extends].flat().reverse()
    .filter((base): base is string => typeof base === 'string' && base.startsWith('.'))
    .map(base => outDirOf(path.resolve(path.dirname(file), base.replace(/(\.json)?$/, '.json')), configDir, seen))
    .find(Boolean)
}

/** Where the compiler writes, relative to `root`. Only the tsconfig of a real package has to be valid. */
export function compilerOutputOf(root: string, tsconfig: string, mustBeValid: boolean): string | undefined {
  const read = (): string | undefined => outDirOf(path.join(root, tsconfig), path.join(root, dirname(tsconfig)), new Set())
  const outDir = mustBeValid ? read() : unlessBroken(read)
  const relative = outDir && relativePath(root, outDir)
  return relative === undefined || path.isAbsolute(relative) || /^\.\.?(\/|$)/.test(relative) ? undefined : relative
}
