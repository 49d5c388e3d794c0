import path from 'node:path'
import { LAYERS } from '../../configs/catalog'
import { listExtensions, SCRIPT_EXTENSIONS } from '../../configs/extensions'
import { asRecord } from '../../project/json'
import { foldersUpFrom, relativePath } from '../../project/paths'
import { parseMajor } from '../../project/version'
import { findOtherFormatter } from '../detect/tooling'
import type { Convention, ConventionContext } from './convention'
import { VscodeFile } from './vscode'

const ON_SAVE = 'editor.codeActionsOnSave'
const FOLDERS = 'eslint.workingDirectories'
const PRETTIER = 'esbenp.prettier-vscode'
const SCRIPTS = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact']
const STYLES = ['css', 'scss', 'less']

interface Tools {
  prettier: boolean
  hasOtherFormatter: boolean
  stylelint: boolean
  html: boolean
  /** The languages of component files, which VS Code names after their extensions. */
  components: string[]
}

function detectTools({ chosen, layers, root }: ConventionContext): Tools {
  const hasOtherFormatter = findOtherFormatter(root.dependencies) !== undefined
  const hasPrettier = (layers.includes('prettier') && !hasOtherFormatter)
    || 'prettier' in root.dependencies
  return {
    hasOtherFormatter,
    prettier: chosen.includes('prettier') || hasPrettier,
    stylelint: chosen.includes('stylelint'),
    html: chosen.includes('html') || listExtensions(['page'], layers).length > 0,
    components: listExtensions(['component'], layers),
  }
}

/** Covers only the files whose style is known: a Makefile or Python has a style of its own. */
function planEditorconfig({ dir, root, draft, style }: ConventionContext): void {
  const hasOne = foldersUpFrom(dir, root.hooks.root)
    .some(folder => draft.read(path.join(folder, '.editorconfig')) !== undefined)
  if (hasOne) return
  const lines = dir === root.hooks.root ? ['root = true', ''] : []
  lines.push(`[*.{${SCRIPT_EXTENSIONS.join(',')}}]`)
  if (style.indent === 'tab') lines.push('indent_style = tab')
  else lines.push('indent_style = space', `indent_size = ${style.indent}`)
  lines.push('insert_final_newline = true', 'trim_trailing_whitespace = true', '')
  draft.write(path.join(dir, '.editorconfig'), lines.join('\n'))
}

function planFixOnSave(settings: VscodeFile, { stylelint }: Tools): void {
  const actions = ['source.fixAll.eslint']
  if (stylelint) actions.push('source.fixAll.stylelint')
  const current = settings.data[ON_SAVE]
  if (Array.isArray(current)) {
    settings.extend(ON_SAVE, actions)
    return
  }
  const inherited = asRecord(current)['source.fixAll']
  for (const action of actions) settings.offer([ON_SAVE, action], 'explicit', inherited)
}

function planLanguages(settings: VscodeFile, tools: Tools): void {
  const { prettier, stylelint, html, components } = tools
  const linted = [...SCRIPTS, ...components]
  if (html) linted.push('html')
  // Once there is a list, the extension lints no language outside it.
  if (html || settings.data['eslint.validate']) settings.extend('eslint.validate', linted)
  if (stylelint) settings.extend('stylelint.validate', [...STYLES, 'postcss', ...components])
  if (tools.hasOtherFormatter && !prettier) return
  const formatted = prettier && stylelint ? [...linted, ...STYLES] : linted
  // By language, since that outranks the formatter which a teammate has set for all their projects.
  for (const language of formatted) {
    if (prettier) settings.offerForLanguage(language, 'editor.defaultFormatter', PRETTIER)
    settings.offerForLanguage(language, 'editor.formatOnSave', prettier)
  }
}

/** Takes an entry of the working directories. One with a mode or a pattern may be any folder. */
function coversFolder(entry: unknown, folder: string): boolean {
  const { mode, pattern, directory = entry } = asRecord(entry)
  if (mode !== undefined || pattern !== undefined) return true
  return path.posix.relative(String(directory), folder) === ''
}

function planEslintLookup(settings: VscodeFile, context: ConventionContext): string[] {
  const { dir, root, configFormat, versions } = context
  const folder = relativePath(root.hooks.root, dir)
  const isListed = [settings.data[FOLDERS] ?? []].flat().some(entry => coversFolder(entry, folder))
  if (folder !== '.' && !isListed) settings.extend(FOLDERS, [`./${folder}`])

  if (configFormat === 'flat') {
    if (settings.data['eslint.useFlatConfig'] !== false) return []
    return ['"eslint.useFlatConfig": false in .vscode/settings.json hides the flat config from VS Code.']
  }
  if ((parseMajor(versions.eslint) ?? 8) < 9) return []
  if (folder !== '.') {
    return [`For VS Code to read the .eslintrc of ${folder} on ESLint 9, `
      + 'set "eslint.useFlatConfig": false. It applies to every package.']
  }
  settings.offer(['eslint.useFlatConfig'], false)
  return []
}

function planRecommendations(context: ConventionContext, tools: Tools): void {
  const ids = ['dbaeumer.vscode-eslint', 'editorconfig.editorconfig']
  if (tools.prettier) ids.push(PRETTIER)
  if (tools.stylelint) ids.push('stylelint.vscode-stylelint')
  ids.push(...context.layers.flatMap(layer => LAYERS[layer].editorExtensions ?? []))
  const file = new VscodeFile('extensions.json', context)
  const unwanted = [file.data.unwantedRecommendations].flat().map(id => String(id).toLowerCase())
  file.extend('recommendations', ids.filter(id => !unwanted.includes(id)))
}

export const editor: Convention = {
  summary: '.editorconfig, and VS Code settings that fix on save',
  plan(context) {
    const { root } = context
    const tools = detectTools(context)
    planEditorconfig(context)

    const settings = new VscodeFile('settings.json', context)
    const notes = planEslintLookup(settings, context)
    planFixOnSave(settings, tools)
    planLanguages(settings, tools)
    planRecommendations(context, tools)

    if (settings.kept.size > 0) {
      notes.push(`.vscode/settings.json keeps your ${[...settings.kept].join(', ')}. `
        + 'Look there if saving fixes nothing, or undoes a fix.')
    }
    if (root.surroundings.ignoresVscode) {
      notes.push('Git ignores .vscode. To share the settings, '
        + 'run "git add -f .vscode/settings.json .vscode/extensions.json".')
    }
    if (root.packageManager.pnp) {
      notes.push('Under Plug\'n\'Play, VS Code finds ESLint only after '
        + '"yarn dlx @yarnpkg/sdks vscode".')
    }
    return notes
  },
}
