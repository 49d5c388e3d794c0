import type { Package } from '../../project/dependencies'
import { OWN_NAME } from '../../project/own-package'
import { basename, pathBelow } from '../../project/paths'
import { type Dependencies, labelOf } from './frameworks'
import { isTest } from '../../project/file-roles'
import { isTypeScript, type Source } from './sources'
import { isTsconfig } from './tool-output'

/** A package with what it holds, less the packages below it. */
export interface Contents extends Package {
  files: string[]
  sources: Source[]
}

/** The tools that a package uses, each as its words for people. */
export interface Tooling {
  typescript: string | undefined
  testRunners: string[]
  prettier: boolean
}

const TEST_RUNNERS: Record<string, { packages: string[], command: RegExp }> = {
  Jest: {
    packages: ['jest', 'jest-expo', 'ts-jest', '@jest/globals', '@vue/cli-plugin-unit-jest'],
    command: /\bjest\b|\b(react-scripts|craco) test\b/,
  },
  Vitest: { packages: ['vitest'], command: /\bvitest\b/ },
  Mocha: { packages: ['mocha', '@vue/cli-plugin-unit-mocha'], command: /\bmocha\b/ },
  Jasmine: { packages: ['jasmine', 'jasmine-core'], command: /\bjasmine\b/ },
  Cypress: { packages: ['cypress'], command: /\bcypress (run|open)\b/ },
  Playwright: { packages: ['@playwright/test'], command: /\bplaywright test\b/ },
  AVA: { packages: ['ava'], command: /(^|\s)ava(\s|$)/ },
  'node:test': { packages: ['node:test'], command: /\bnode\b.* --test\b/ },
  'bun:test': { packages: ['bun:test'], command: /\bbun test\b/ },
}

export function usesPrettier({ dependencies, manifest, files }: Contents): boolean {
  return (
    'prettier' in dependencies
    || manifest?.prettier !== undefined
    || files.some(file => /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+)$/.test(basename(file)))
  )
}

function testRunnersOf({ dependencies, manifest, sources }: Contents): string[] {
  const scripts = Object.values(manifest?.scripts ?? {}).join('\n')
  const imported = new Set(sources.flatMap(source => source.imports))
  return Object.entries(TEST_RUNNERS)
    .filter(([, { packages, command }]) => command.test(scripts)
      || packages.some(name => name in dependencies || imported.has(name)))
    .map(([label]) => label)
}

/** Then the compiler, or `engines`, may be in package.json only because the installer put it there. */
export function isAdopted({ dependencies }: Contents): boolean {
  return OWN_NAME in dependencies
}

/** `above` is the tooling of the package that holds this one. */
export function detectTooling(contents: Contents, inherited: Dependencies, above: Tooling | undefined): Tooling {
  const { dir, dependencies, files, sources } = contents
  const hasTypeScript =
    ('typescript' in dependencies && !isAdopted(contents))
    || files.some(file => isTsconfig(file) && !pathBelow(dir, file).includes('/'))
    || sources.some(source => isTypeScript(source.file) || source.hasTypedScript)
  const ownRunners = testRunnersOf(contents)
  const hasTests = sources.some(({ file }) => isTest(file))
  return {
    typescript: hasTypeScript
      ? labelOf('TypeScript', dependencies.typescript ?? inherited.typescript, true)
      : undefined,
    testRunners: ownRunners.length === 0 && hasTests ? (above?.testRunners ?? []) : ownRunners,
    prettier: usesPrettier(contents) || (above?.prettier ?? false),
  }
}
