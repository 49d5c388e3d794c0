import path from 'node:path'
import { isFileOfKind } from '../../configs/extensions'
import { OWN_NAME } from '../../project/own-package'
import { readText } from '../../project/text'
import { listFiles } from '../detect/files'
import type { ManagedPackage } from '../../configs/releases'
import type { Convention, Situation } from './convention'
import { addIgnores, addToolScript, BUILD_OUTPUT, findToolConfig, printFlatJson } from './style-files'

const SHARED_CONFIG = `${OWN_NAME}/stylelint`

/** By extension. A syntax is wanted where there are such files, or a compiler for them. */
const SYNTAXES: Record<string, { packages: ManagedPackage[], compilers: string[] }> = {
  scss: { packages: ['postcss', 'postcss-scss'], compilers: ['sass', 'sass-embedded', 'node-sass'] },
  less: { packages: ['postcss', 'postcss-less'], compilers: ['less'] },
  vue: { packages: ['postcss-html'], compilers: ['vue', 'nuxt'] },
  wxss: { packages: [], compilers: [] },
}

const STYLE_LANGUAGE = /(?<=<style\b[^>]*\blang=["']?)\w+/g
const SCRIPT_FLAGS = '--ignore-path .gitignore --ignore-path .stylelintignore --allow-empty-input'

function detectExtensions({ dir, root }: Situation): string[] {
  const { files } = listFiles(dir)
  const inComponents = files
    .filter(file => isFileOfKind(file, 'component'))
    .flatMap(file => readText(path.join(dir, file))?.match(STYLE_LANGUAGE) ?? [])
  const found = new Set([...files.map(file => path.extname(file).slice(1)), ...inComponents])
  const isDependency = (name: string): boolean => (
    [root, ...root.members].some(({ dependencies }) => dependencies[name])
  )
  return Object.entries(SYNTAXES)
    .filter(([extension, { compilers }]) => found.has(extension) || compilers.some(isDependency))
    .map(([extension]) => extension)
}

/** The user's config, unless it builds on ours. */
function findForeignConfig(situation: Situation): string | undefined {
  const found = findToolConfig('stylelint', situation)
  if (!found || found.text.includes(SHARED_CONFIG)) return undefined
  return path.relative(situation.dir, found.file)
}

function listPackagesForOurs(situation: Situation): ManagedPackage[] {
  const syntaxes = detectExtensions(situation).flatMap(name => SYNTAXES[name]?.packages ?? [])
  return [...new Set<ManagedPackage>(['stylelint-order', ...syntaxes])]
}

function printGlob(situation: Situation, isOurConfig: boolean): string {
  const readsComponents = isOurConfig || 'postcss-html' in situation.root.dependencies
  const extensions = detectExtensions(situation)
    .filter(name => readsComponents || !SYNTAXES[name]?.packages.includes('postcss-html'))
  return extensions.length > 0 ? `**/*.{css,${extensions.join(',')}}` : '**/*.css'
}

function describeKeptConfig(file: string, situation: Situation): string {
  const missing = listPackagesForOurs(situation).filter(name => !situation.root.dependencies[name])
  const install = missing.length > 0 ? `, and install ${missing.join(', ')}` : ''
  return `Your stylelint config in ${file} was kept. `
    + `To build on ours, put "${SHARED_CONFIG}" first in its "extends"${install}.`
}

export const stylelint: Convention = {
  summary: 'lint CSS, SCSS, Less and Vue style blocks at commit',
  packages(situation) {
    // A config of the user's was written for the stylelint that they have.
    if (findForeignConfig(situation)) return situation.root.dependencies.stylelint ? [] : ['stylelint']
    return ['stylelint', ...listPackagesForOurs(situation)]
  },
  plan(context) {
    const { dir, root, draft, style } = context
    const foreign = findForeignConfig(context)
    if (!findToolConfig('stylelint', context)) {
      const config = printFlatJson({ extends: [SHARED_CONFIG] }, style)
      draft.write(path.join(dir, '.stylelintrc.json'), config)
      const ignores = root.ignores.filter(pattern => !isFileOfKind(pattern, 'script'))
      addIgnores('.stylelintignore', [...BUILD_OUTPUT, 'build/', ...ignores], context)
    }
    const args = `"${printGlob(context, !foreign)}" ${SCRIPT_FLAGS}`
    const notes = addToolScript('lint:styles', 'stylelint', args, context)
    return foreign ? [describeKeptConfig(foreign, context), ...notes] : notes
  },
}
