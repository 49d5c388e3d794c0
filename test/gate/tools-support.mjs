import { workerRepo } from '../worker/support.mjs'
import { hookedRepo } from './support.mjs'

export const STYLELINT = {
  plugins: ['stylelint-order'],
  rules: { 'color-hex-length': 'short', 'unit-no-unknown': true, 'order/properties-order': ['top', 'width', 'color'] },
  overrides: ['scss', 'less', 'vue'].map(kind => (
    { files: [`**/*.${kind}`], customSyntax: `postcss-${kind.replace('vue', 'html')}` }
  )),
}

export const choosing = (...tools) => ({ 'package.json': { private: true, stratalint: { with: tools } } })

export function toolsRepo(tools, history = {}, { worker = false, ...options } = {}) {
  const files = {
    ...choosing(...tools),
    '.prettierrc': { semi: false, singleQuote: true },
    '.stylelintrc.json': STYLELINT,
    ...history,
  }
  return (worker ? workerRepo : hookedRepo)(files, options)
}

export const block = (name, ...declarations) => `.${name} {\n${declarations.map(each => `  ${each};\n`).join('')}}\n`
export const committed = (repo, file) => repo.git('show', `HEAD:${file}`)
