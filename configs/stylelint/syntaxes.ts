import { assertPeers, loadPeer } from '../render/peers'

export interface Syntax {
  parse: (css: unknown, options?: object) => unknown
  stringify: (node: unknown, builder: unknown) => void
}

type Configure = (exported: unknown) => Syntax

/** Loads its package for the first file that needs it, so a project installs only what it uses. */
function loadOnDemand(language: string, name: string, configure?: Configure): Syntax {
  let syntax: Syntax | undefined
  const load = (): Syntax => {
    assertPeers(`Linting ${language}`, [name])
    syntax ??= configure ? configure(loadPeer(name)) : loadPeer<Syntax>(name)
    return syntax
  }
  return {
    parse: (css, options) => load().parse(css, options),
    stringify: (node, builder) => load().stringify(node, builder),
  }
}

export const scss = loadOnDemand('SCSS', 'postcss-scss')
export const less = loadOnDemand('Less', 'postcss-less')
export const vue = loadOnDemand('the styles of a Vue file', 'postcss-html', (exported) => {
  const createSyntax = exported as (blocks: object) => Syntax
  return createSyntax({ scss, less })
})
