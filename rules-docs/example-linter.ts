// For the tests and the site. It needs every plugin, so it runs only in a checkout.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { ESLint, type Linter } from 'eslint'
import { LAYERS, listDeclaredRules } from '../configs/catalog'
import { listExtensions, listLintedExtensions } from '../configs/extensions'
import { withoutMarks } from '../configs/fix-mark'
import { LAYER_NAMES, type LayerName, listNames, sortLayers } from '../configs/layer-names'
import { isFolder } from '../project/disk'
import { OWN_ROOT } from '../project/own-package'
import type { Example } from './entries'

const PROJECT_FILES = {
  'package.json': {
    type: 'module',
    engines: { node: '>=18.0.0' },
    devDependencies: { '@sveltejs/kit': '^2.0.0' },
  },
  'tsconfig.json': {
    compilerOptions: { strict: true, target: 'es2022', module: 'preserve', types: [] },
    include: ['src'],
  },
}

/** The layer of an older major has rules that the plugin here deprecates, and so leaves them out. */
function restoreOlderRules(layer: LayerName): Linter.Config[] {
  const files = listExtensions(['component'], [layer]).map(extension => `**/*.${extension}`)
  if (!LAYERS[layer].replaces || files.length === 0) return []
  return listDeclaredRules()
    .filter(declared => declared.layer === layer && declared.block.name === layer)
    .map(({ rule, setting }) => ({ files, rules: { [rule]: setting } }) as Linter.Config)
}

/** A layer repeats such blocks for the packages in the working folder, and `dir` is elsewhere. */
function listPackageBlocks(layer: LayerName, dir: string): Linter.Config[] {
  return LAYERS[layer].blocks.flatMap(({ packageSettings, rules = {} }) => {
    const settings = packageSettings?.(dir, isFolder)
    return settings ? [{ settings, rules: withoutMarks(rules) } as Linter.Config] : []
  })
}

function loadLayer(layer: LayerName, dir: string): Linter.Config[] {
  const blocks = require(path.join(OWN_ROOT, 'dist/configs/flat', layer)) as Linter.Config[]
  return [...blocks, ...restoreOlderRules(layer), ...listPackageBlocks(layer, dir)]
}

/** The layers of a project that uses `layer` on such a file. */
function chooseLayers(layer: LayerName, file: string): LayerName[] {
  const framework = listNames(LAYERS[layer].goesWith).slice(0, 1)
  const layers: LayerName[] = ['base', ...framework, layer]

  const extension = path.extname(file).slice(1)
  if (!listLintedExtensions(layers).includes(extension)) {
    const reader = LAYER_NAMES.find(name => listLintedExtensions([name]).includes(extension))
    if (reader) layers.push(reader)
  }
  return sortLayers(layers)
}

/** Lints examples with the real layers, in a project of its own. Close it. */
export class ExampleLinter {
  private readonly dir: string
  private readonly linters = new Map<string, ESLint>()

  constructor() {
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-examples-')))
    // Otherwise, in CI, typescript-eslint would lint the first text that it saw for each file.
    process.env.TSESTREE_SINGLE_RUN = 'false'
    // A page of Next.js, for the examples that link to one.
    fs.mkdirSync(path.join(this.dir, 'pages'))
    fs.writeFileSync(path.join(this.dir, 'pages/about.js'), '')
    for (const [name, data] of Object.entries(PROJECT_FILES)) {
      fs.writeFileSync(path.join(this.dir, name), JSON.stringify(data))
    }
  }

  /** `rule` is what the example is about. It is off for an example that shows life without it. */
  async lint(example: Example, layer: LayerName, rule?: string): Promise<Linter.LintMessage[]> {
    const { file, code, isWithoutRule } = example
    const filePath = path.join(this.dir, file)
    fs.mkdirSync(path.dirname(filePath), { recursive: true })
    fs.writeFileSync(filePath, code)

    const linter = this.getLinter(chooseLayers(layer, file), isWithoutRule ? rule : undefined)
    const [result] = await linter.lintText(code, { filePath })
    return result?.messages ?? []
  }

  close(): void {
    fs.rmSync(this.dir, { recursive: true, force: true })
  }

  private getLinter(layers: LayerName[], ruleOff?: string): ESLint {
    const key = [...layers, ruleOff].join()
    const known = this.linters.get(key)
    if (known) return known

    const overrideConfig = layers.flatMap(layer => loadLayer(layer, this.dir))
    if (ruleOff) overrideConfig.push({ rules: { [ruleOff]: 'off' } })
    const linter = new ESLint({ cwd: this.dir, overrideConfigFile: true, overrideConfig })
    this.linters.set(key, linter)
    return linter
  }
}
