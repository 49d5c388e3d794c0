import path from 'node:path'
import semver from 'semver'
import { asRecord } from '../../project/json'
import { foldersUpFrom } from '../../project/paths'
import { between } from './ci-job'
import type { Convention, ConventionContext } from './convention'
import { VscodeFile } from './vscode'

const ON_SAVE = 'editor.codeActionsOnSave'
const FOLDERS = 'eslint.workingDirectories'
const PRETTIER = 'esbenp.prettier-vscode'
const SCRIPTS = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact']
const STYLES = ['css', 'scss', 'less']

interface Tools { prettier: boolean, stylelint: boolean, html: boolean, vue: boolean }

function toolsOf({ chosen, layers, root }: ConventionContext): Tools {
  return {
    prettier: chosen.includes('prettier') || layers.includes('prettier') || 'prettier' in root.dependencies,
    stylelint: chosen.includes('stylelint'),
    html: chosen.includes('html'),
    vue: layers.some(layer => layer.includes('vue')),
  }
}

/** Covers only the files whose style is known: Prettier reads it too, and a Makefile or Python has its own habits. */
function planEditorconfig({ dir, root, draft, style }: ConventionContext): void {
  if (foldersUpFrom(dir, root.hooks.root).some(folder => draft.read(path.join(folder, '.editorconfig')) !== undefined)) return
  draft.write(path.join(dir, '.editorconfig'), [
    ...dir === root.hooks.root ? ['root = true', ''] : [],
    '[*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue}]',
    ...style.indent === 'tab' ? ['indent_style = tab'] : ['indent_style = space', `indent_size = ${style.indent}`],
    'insert_final_newline = true',
    'trim_trailing_whitespace = true',
    '',
  ].join('\n'))
}

function planFixOnSave(settings: VscodeFile, { prettier, stylelint, html, vue }: Tools): void {
  const actions = ['source.fixAll.eslint', ...stylelint ? ['source.fixAll.stylelint'] : []]
  if (Array.isArray(settings.data[ON_SAVE])) settings.extend(ON_SAVE, actions)
  else actions.forEach(action => settings.offer([ON_SAVE, action], 'explicit', asRecord(settings.data[ON_SAVE])['source.fixAll']))

  const components = vue ? ['vue'] : []
  const linted = [...SCRIPTS, ...components, ...html ? ['html'] : []]
  // Once there is a list, the extension lints no language outside it.
  if (html || settings.data['eslint.validate']) settings.extend('eslint.validate', linted)
  if (stylelint) settings.extend('stylelint.validate', [...STYLES, 'postcss', ...components])
  // By language, since that outranks the formatter which a teammate has set for all their projects.
  for (const language of prettier ? [...linted, ...stylelint ? STYLES : []] : linted) {
    if (prettier) settings.offerForLanguage(language, 'editor.defaultFormatter', PRETTIER)
    settings.offerForLanguage(language, 'editor.formatOnSave', prettier)
  }
}

function planEslintLookup(settings: VscodeFile, { dir, root, configFormat, versions }: ConventionContext): string[] {
  const folder = between(root.hooks.root, dir)
  const isListed = [settings.data[FOLDERS] ?? []].flat().some((entry) => {
    const { mode, pattern, directory = entry } = asRecord(entry)
    return mode !== undefined || pattern !== undefined || path.posix.relative(String(directory), folder) === ''
  })
  if (folder !== '.' && !isListed) settings.extend(FOLDERS, [`./${folder}`])

  if (configFormat === 'flat') {
    const isOff = settings.data['eslint.useFlatConfig'] === false
    return isOff ? ['"eslint.useFlatConfig": false in .vscode/settings.json hides the flat config from VS Code.'] : []
  }
  if ((semver.coerce(versions.eslint)?.major ?? 8) < 9) return []
  if (folder !== '.') {
    return [`For VS Code to read the .eslintrc of ${folder} on ESLint 9, set "eslint.useFlatConfig": false. It applies to every package.`]
  }
  settings.offer(['eslint.useFlatConfig'], false)
  return []
}

export const editor: Convention = {
  summary: '.editorconfig, and VS Code settings that fix on save',
  plan(context) {
    const { root } = context
    const tools = toolsOf(context)
    planEditorconfig(context)

    const settings = new VscodeFile('settings.json', context)
    const notes = planEslintLookup(settings, context)
    planFixOnSave(settings, tools)

    const extensions = new VscodeFile('extensions.json', context)
    const unwanted = [extensions.data.unwantedRecommendations].flat().map(id => String(id).toLowerCase())
    extensions.extend('recommendations', [
      'dbaeumer.vscode-eslint',
      'editorconfig.editorconfig',
      ...tools.prettier ? [PRETTIER] : [],
      ...tools.stylelint ? ['stylelint.vscode-stylelint'] : [],
      ...tools.vue ? ['vue.volar'] : [],
    ].filter(id => !unwanted.includes(id)))

    if (settings.kept.size > 0) {
      notes.push(`.vscode/settings.json keeps your ${[...settings.kept].join(', ')}. Look there if saving fixes nothing, or undoes a fix.`)
    }
    if (root.surroundings.ignoresVscode) {
      notes.push('Git ignores .vscode. To share the settings, run "git add -f .vscode/settings.json .vscode/extensions.json".')
    }
    if (root.packageManager.pnp) notes.push('Under Plug\'n\'Play, VS Code finds ESLint only after "yarn dlx @yarnpkg/sdks vscode".')
    return notes
  },
}
