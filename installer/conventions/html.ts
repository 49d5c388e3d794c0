import type { Convention } from './convention'

export const html: Convention = {
  summary: 'lint markup and inline scripts',
  layer: 'html',
  plan({ root }) {
    const notes: string[] = []
    if (root.dependencies['eslint-plugin-html']) {
      notes.push('Take eslint-plugin-html out of your config: it hides the markup from the '
        + 'html layer, which lints inline scripts itself.')
    }
    const hasOwnParser = Object.entries(root.baseline ?? {})
      .some(([file, { parser }]) => /\.[cm]?js$/.test(file) && parser && !parser.includes('stratalint'))
    if (hasOwnParser) {
      notes.push('Your config sets a parser. If it does so for every file, '
        + 'limit it to scripts with "files", or it will fail on HTML.')
    }
    return notes
  },
}
