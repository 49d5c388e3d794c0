// Asked only once a linter has failed. Its own error often names no place, or a file inside this package.
import path from 'node:path'
import { didYouMean } from '../project/did-you-mean'
import { FileError } from '../project/errors'
import { type EslintConfigFile, FLAT_CONFIG_FILES } from '../project/eslint'
import { findFileFault } from '../project/file-faults'
import { findInstalled } from '../project/installed'
import { OWN_NAME } from '../project/own-package'
import { listSetUpFiles } from '../project/set-up-files'
import { findSyntaxFault } from '../project/syntax-fault'
import { describePosition, readText } from '../project/text'
import { isLayerName, LAYER_NAMES } from './layer-names'

/** Where ESLint names the file at fault, which may be one that the config extends or imports. */
const NAMED_FILE = /(?:Cannot read config file:|Referenced from:|imported from) (.+)/
const OWN_ENTRY = /(?<=['"\s[,])(?:eslint-config-)?stratalint\/(flat\/)?([\w.-]+)/g
const RELATIVE_IMPORT = /(?<=(?:from |require\()['"])\.\.?\/[^'"]+\.\w+(?=['"])/g
/** The name in the entry of ours that was not found. */
const MISSING_ENTRY
  = /^(?:Cannot find|Failed to load).*?(?:stratalint|flat|eslintrc)[\\/]([\w.-]+?)(?:\.m?js)?['"]/
/** These come once the files have been parsed. */
const AFTER_PARSING = /Cannot find|Failed to load|Key "|is invalid:|while (?:linting|loading rule)/
const WRONG_FORMAT = /eslintrc format|circular structure|invalid:\s+- (?:Property "" is the wrong type|Unexpected top)/
const NO_VALUE = /properties of undefined|Unexpected undefined config/
const HAS_EXPORT = /\bdefault\b|\bexports\b|\bexport\s*=/

function findEntryFault(file: string, error: string): FileError | undefined {
  const text = readText(file) ?? ''
  const isFlatConfig = FLAT_CONFIG_FILES.includes(path.basename(file))
  const missing = MISSING_ENTRY.exec(error)?.[1]
  for (const { 0: entry, 1: flat, 2: name = '', index } of text.matchAll(OWN_ENTRY)) {
    const place = `${file}:${describePosition(text, index)}`
    if (!isLayerName(name) && name === missing && findInstalled(OWN_NAME, path.dirname(file))) {
      const hint = didYouMean(name, LAYER_NAMES) ?? `The layers are ${LAYER_NAMES.join(', ')}.`
      return new FileError(`${place} names "${name}", which is not a layer. ${hint}`, 'Correct the name')
    }
    if (isLayerName(name) && Boolean(flat) !== isFlatConfig && WRONG_FORMAT.test(error)) {
      const fitting = isFlatConfig ? `${OWN_NAME}/flat/${name}` : `stratalint/${name}`
      const format = flat ? 'flat config' : '.eslintrc'
      return new FileError(`${place} names "${entry}", which is the layer for ${format}.`, `Change it to "${fitting}"`)
    }
  }
  return undefined
}

function findMissingExport({ file, format }: EslintConfigFile, error: string): FileError | undefined {
  if (format !== 'flat' || !NO_VALUE.test(error) || HAS_EXPORT.test(readText(file) ?? '')) return undefined
  return new FileError(`${file} exports no config.`, 'Export an array of config objects by default')
}

/** Undefined where the message of ESLint's `error` says it best. */
export function explainEslintFailure(config: EslintConfigFile, error: string): FileError | undefined {
  const named = NAMED_FILE.exec(error)?.[1] ?? config.file
  const imported = (readText(config.file)?.match(RELATIVE_IMPORT) ?? [])
    .map(request => path.resolve(path.dirname(config.file), request))
  // A syntax that is newer than our parser must not hide another cause.
  const findFault = AFTER_PARSING.test(error) ? findFileFault : findSyntaxFault
  for (const file of new Set([named, config.file, ...imported])) {
    const fault = findFault(file) ?? findEntryFault(file, error)
    if (fault) return fault
  }
  return findMissingExport(config, error)
}

/** For a linter that finds its config itself. `name` is that of its package. */
export function explainLinterFailure(name: string, dir: string): FileError | undefined {
  return listSetUpFiles(dir)
    .filter(file => path.basename(file).includes(name))
    // oxlint takes comments and trailing commas, and says where its config is wrong.
    .map(name === 'oxlint' ? findFileFault : findSyntaxFault)
    .find(Boolean)
}
