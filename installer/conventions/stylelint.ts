import path from 'node:path'
import { OWN_NAME } from '../../project/own-package'
import { readText } from '../../project/text'
import { listFiles } from '../detect/files'
import type { ManagedPackage } from '../../configs/releases'
import type { Convention, Situation } from './convention'
import { addIgnores, addToolScript, BUILD_OUTPUT, findToolConfig, flatJson } from './style-files'

const SHARED_CONFIG = `${OWN_NAME}/stylelint`

/** By extension. A syntax is wanted where there are such files, or a compiler for them. */
const SYNTAXES: Record<string, { packages: ManagedPackage[], compilers: string[] }> = {
  scss: { packages: ['postcss', 'postcss-scss'], compilers: ['sass', 'sass-embedded', 'node-sass'] },
  less: { packages: ['postcss', 'postcss-less'], compilers: ['less'] },
  vue: { packages: ['postcss-html'], compilers: ['vue', 'nuxt'] },
  wxss: { packages: [], compilers: [] },
}

function extensionsIn({ dir, root }: Situation): string[] {
  const { files } = listFiles(dir)
  const blocks = files.filter(file => file.endsWith('.vue'))
    .flatMap(file => readText(path.join(dir, file))?.match(/(?<=<style\b[^>]*\blang=["']?)\w+/g) ?? [])
  const found = new Set([...files.map(file => path.extname(file).slice(1)), ...blocks])
  const isCompiled = (compilers: string[]): boolean => [root, ...root.members].some(({ dependencies }) => compilers.some(name => dependencies[name]))
  return Object.entries(SYNTAXES).filter(([extension, { compilers }]) => found.has(extension) || isCompiled(compilers)).map(([extension]) => extension)
}

/** The user's config, unless it builds on ours. */
function foreignConfig(situation: Situation): string | undefined {
  const found = findToolConfig('stylelint', situation)
  return found && !found.text.includes(SHARED_CONFIG) ? path.relative(situation.dir, found.file) : undefined
}

function packagesForOurs(situation: Situation): ManagedPackage[] {
  return [...new Set<ManagedPackage>(['stylelint-order', ...extensionsIn(situation).flatMap(extension => SYNTAXES[extension]?.packages ?? [])])]
}

export const stylelint: Convention = {
  summary: 'lint CSS, SCSS, Less and Vue style blocks at commit',
  packages(situation) {
    // A config of the user's was written for the stylelint that they have.
    if (foreignConfig(situation)) return situation.root.dependencies.stylelint ? [] : ['stylelint']
    return ['stylelint', ...packagesForOurs(situation)]
  },
  plan(context) {
    const { dir, root, draft, style } = context
    const foreign = foreignConfig(context)
    if (!findToolConfig('stylelint', context)) {
      draft.write(path.join(dir, '.stylelintrc.json'), flatJson({ extends: [SHARED_CONFIG] }, style))
      addIgnores('.stylelintignore', [...BUILD_OUTPUT, 'build/', ...root.ignores.filter(pattern => !/\.[cm]?[jt]sx?$/.test(pattern))], context)
    }
    const extensions = ['css', ...extensionsIn(context).filter(extension => !foreign || extension !== 'vue' || root.dependencies['postcss-html'])]
    const glob = extensions.length > 1 ? `**/*.{${extensions.join(',')}}` : '**/*.css'
    const args = `"${glob}" --ignore-path .gitignore --ignore-path .stylelintignore --allow-empty-input`
    const missing = packagesForOurs(context).filter(name => !root.dependencies[name])
    const install = missing.length > 0 ? `, and install ${missing.join(', ')}` : ''
    return [
      ...foreign ? [`Your stylelint config in ${foreign} was kept. To build on ours, put "${SHARED_CONFIG}" first in its "extends"${install}.`] : [],
      ...addToolScript('lint:styles', 'stylelint', args, context),
    ]
  },
}
