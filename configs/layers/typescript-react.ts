import { declareLayer, TS_EXTENSIONS } from '../layer'
import { react, type ReactRules } from './react'
import { typescript } from './typescript'

export const typescriptReact = declareLayer({
  name: 'typescript-react',
  tier: 'TypeScript',
  order: 210,
  summary: 'TypeScript in React components',
  includes: [typescript],
  goesWith: [react],
  packages: react.packages,
  blocks: [{
    name: 'typescript-react',
    extensions: TS_EXTENSIONS,
    // The compiler checks props, attributes and the names of components,
    // and knows those that a library adds.
    rules: {
      'react/jsx-no-undef': 'off',
      'react/no-unknown-property': 'off',
      'react/prop-types': 'off',
      'react/style-prop-object': 'off',
    } satisfies ReactRules,
  }, {
    name: 'typescript-react/server-entry',
    extensions: TS_EXTENSIONS,
    only: { stems: ['entry.server'] },
    // As React Router and Remix write this file, it sets the status code that it was passed.
    rules: { 'no-param-reassign': 'off' } satisfies ReactRules,
  }],
})
