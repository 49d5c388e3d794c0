// For a page of an Angular app that is no template, such as index.html. A config that names the
// extension picks it up with the templates, and the default parser would refuse it.
import { loadFromEslint } from './eslint-modules'

interface PageParser {
  parseForESLint: (code: string, options: object) => object
}

const espree = loadFromEslint<{ parse: (code: string, options: object) => object }>('espree')

export const meta = { name: 'stratalint/angular-page', version: '1' }

/** Finds nothing in the page, unless the html layer is on. */
export function parseForESLint(code: string, options: object = {}): object {
  if ('isHtmlPage' in options) return (require('./html') as PageParser).parseForESLint(code, options)
  return { ast: espree.parse('', options) }
}
