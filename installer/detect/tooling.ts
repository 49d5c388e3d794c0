import { isTest } from '../../project/file-roles'
import { basename, pathBelow } from '../../project/paths'
import { type Contents, isAdopted } from './contents'
import { type Dependencies, describeVersion } from './frameworks'
import { isTypeScript } from './sources'
import { isTsconfig } from './tool-output'

/** The tools that a package uses, each as its words for people. */
export interface Tooling {
  typescript: string | undefined
  testRunners: string[]
  formatter: string | undefined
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

const PRETTIER_CONFIG = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+)$/

/** The tools that do Prettier's job, by package. */
const OTHER_FORMATTERS = { '@biomejs/biome': 'Biome', oxfmt: 'oxfmt', dprint: 'dprint' }

export function findOtherFormatter(dependencies: object): string | undefined {
  return Object.entries(OTHER_FORMATTERS).find(([name]) => name in dependencies)?.[1]
}

function findFormatter({ dependencies, manifest, files }: Contents): string | undefined {
  const usesPrettier = 'prettier' in dependencies
    || manifest?.prettier !== undefined
    || files.some(file => PRETTIER_CONFIG.test(basename(file)))
  return usesPrettier ? 'Prettier' : findOtherFormatter(dependencies)
}

function usesTypeScript(contents: Contents): boolean {
  const { dir, dependencies, files, sources } = contents
  return ('typescript' in dependencies && !isAdopted(contents))
    || files.some(file => isTsconfig(file) && !pathBelow(dir, file).includes('/'))
    || sources.some(source => isTypeScript(source.file) || source.hasTypedScript)
}

function listTestRunners({ dependencies, manifest, sources }: Contents): string[] {
  const scripts = Object.values(manifest?.scripts ?? {}).join('\n')
  const imported = new Set(sources.flatMap(source => source.imports))
  const isUsed = (name: string): boolean => name in dependencies || imported.has(name)
  return Object.entries(TEST_RUNNERS)
    .filter(([, { packages, command }]) => command.test(scripts) || packages.some(isUsed))
    .map(([label]) => label)
}

/** `above` is the tooling of the package that holds this one. */
export function detectTooling(contents: Contents, inherited: Dependencies, above?: Tooling): Tooling {
  const compiler = contents.dependencies.typescript ?? inherited.typescript
  const ownRunners = listTestRunners(contents)
  const inheritsRunners = ownRunners.length === 0 && contents.sources.some(({ file }) => isTest(file))
  return {
    typescript: usesTypeScript(contents) ? describeVersion('TypeScript', compiler, true) : undefined,
    testRunners: inheritsRunners ? above?.testRunners ?? [] : ownRunners,
    formatter: findFormatter(contents) ?? above?.formatter,
  }
}
