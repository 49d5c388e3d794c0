/** Input for tests, which may be odd or broken on purpose. */
export function isFixture(file: string): boolean {
  return /(^|\/)(_*(test-?)?fixtures?_*|test-?data)(\/|$)/i.test(file)
}

export function isTest(file: string): boolean {
  return /(^|\/)(tests?|specs?|e2e|cypress|__tests__|__mocks__)\/|\.(test|spec|cy)\.\w+$/.test(file)
}

/** A tool's settings, which say nothing of where the project's own code runs. */
export function isToolConfig(file: string): boolean {
  return /(^|\/)\.|\.conf(ig)?(\.[\w-]+)*\.\w+$|(^|\/)(gulp|grunt)file\.|\.d\.[cm]?ts$/i.test(file)
}
