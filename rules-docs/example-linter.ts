// For the tests and the site. It needs every plugin, so it runs only in a checkout.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { ESLint, type Linter } from 'eslint'
import { listDeclaredRules } from '../configs/catalog'
import { type LayerName, sortLayers } from '../configs/layer-names'
import { OWN_ROOT } from '../project/own-package'
import type { Example } from './entries'

/** What a layer is stacked on in a project that uses it. */
const BENEATH: Partial<Record<LayerName, LayerName[]>> = { 'typescript-react': ['react'], 'typescript-vue': ['vue'] }

const PROJECT_FILES = {
  'package.json': { type: 'module', engines: { node: '>=18.0.0' } },
  'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', module: 'preserve', types: [] }, include: ['src'] },
}

function configOf(layer: LayerName): Linter.Config[] {
  const blocks = require(path.join(OWN_ROOT, 'dist/configs/flat', layer)) as Linter.Config[]
  // The layer leaves these out under a plugin that deprecates them, as the one installed here does.
  const older = listDeclaredRules().filter(declared => declared.layer === 'vue2' && layer === 'vue2' && declared.block.name === 'vue2')
  return [...blocks, ...older.map(({ rule, setting }) => ({ files: ['**/*.vue'], rules: { [rule]: setting } }) as Linter.Config)]
}

/** Lints examples with the real layers, in a project of its own. Close it. */
export class ExampleLinter {
  private readonly dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-examples-')))
  private readonly linters = new Map<string, ESLint>()

  constructor() {
    // Otherwise, in CI, typescript-eslint would lint the first text that it saw for each file.
    process.env.TSESTREE_SINGLE_RUN = 'false'
    for (const [name, data] of Object.entries(PROJECT_FILES)) fs.writeFileSync(path.join(this.dir, name), JSON.stringify(data))
  }

  /** `rule` is the one that the example is about. It is turned off for an example that shows life without it. */
  async lint({ file, code, isWithoutRule }: Example, layer: LayerName, rule?: string): Promise<Linter.LintMessage[]> {
    const filePath = path.join(this.dir, file)
    fs.mkdirSync(path.dirname(filePath), { recursive: true })
    fs.writeFileSync(filePath, code)
    const needed: LayerName[] = /\.[cm]?tsx?$/.test(file) ? ['typescript'] : []
    if (layer === 'strict' && file.endsWith('.vue')) needed.push('vue')
    const layers = sortLayers(['base', ...needed, ...BENEATH[layer] ?? [], layer])
    const [result] = await this.linterFor(layers, isWithoutRule ? rule : undefined).lintText(code, { filePath })
    return result?.messages ?? []
  }

  close(): void {
    fs.rmSync(this.dir, { recursive: true, force: true })
  }

  private linterFor(layers: LayerName[], ruleOff?: string): ESLint {
    const key = [...layers, ruleOff].join()
    const off: Linter.Config[] = ruleOff ? [{ rules: { [ruleOff]: 'off' } }] : []
    const linter = this.linters.get(key) ??
      new ESLint({ cwd: this.dir, overrideConfigFile: true, overrideConfig: [...layers.flatMap(configOf), ...off] })
    this.linters.set(key, linter)
    return linter
  }
}
