import { unsafeFix } from '../fix-mark'
import { JS_EXTENSIONS, type Layer, TS_EXTENSIONS } from '../layer'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './platforms'
import type { Rules } from './rule-types'

export const react: Layer = {
  brings: ['base'],
  blocks: [
    BROWSER_BLOCK,
    BUNDLER_BLOCK,
    {
      name: 'react',
      // Not .vue: in a folder with both frameworks, Vue's `useStore()` would break the rules of hooks.
      extensions: [...JS_EXTENSIONS, ...TS_EXTENSIONS],
      rules: {
        'react/jsx-key': ['error', { checkFragmentShorthand: true, warnOnDuplicates: true }],
        'react/jsx-no-comment-textnodes': 'error',
        'react/jsx-no-duplicate-props': 'error',
        'react/jsx-no-script-url': 'error',
        'react/jsx-no-target-blank': unsafeFix('error', 'With `noreferrer`, the other site no longer learns who sent a visitor.'),
        'react/jsx-no-undef': 'error',
        // Lets `import React` count as used, which the classic runtime needs and the automatic one tolerates.
        'react/jsx-uses-react': 'error',
        'react/jsx-uses-vars': 'error',
        'react/no-children-prop': 'error',
        'react/no-danger-with-children': 'error',
        'react/no-deprecated': 'warn',
        'react/no-direct-mutation-state': 'error',
        'react/no-find-dom-node': 'error',
        'react/no-is-mounted': 'error',
        'react/no-render-return-value': 'error',
        'react/no-string-refs': 'error',
        'react/no-unknown-property': unsafeFix(
          ['error', { ignore: ['css', 'global', 'jsx', 'tw'] }],
          'Under its new name an attribute may start to work, or replace one that the element already has.',
        ),
        'react/require-render-return': 'error',
        'react/void-dom-elements-no-children': 'error',
        'react-hooks/rules-of-hooks': 'error',
        'react-hooks/exhaustive-deps': unsafeFix(
          'warn',
          'It fixes nothing unless it is told to, since a new dependency changes when an effect runs.',
        ),
      } satisfies Rules,
    },
    {
      name: 'react/prop-types',
      extensions: JS_EXTENSIONS,
      // React 19 ignores propTypes, so only a component that declares some must declare them all.
      rules: { 'react/prop-types': ['error', { skipUndeclared: true }] } satisfies Rules,
    },
  ],
}

export const reactNative: Layer = {
  brings: ['react'],
  blocks: [{
    name: 'react-native',
    globalSets: ['react-native'],
    rules: {
      'react-native/no-inline-styles': 'warn',
      // A warning, since the rule cannot see that a project's own component wraps its children in <Text>.
      'react-native/no-raw-text': ['warn', { skip: ['Animated.Text', 'Button', 'Link', 'ThemedText', 'Trans'] }],
      'react-native/no-single-element-style-arrays': unsafeFix('error', 'It also unwraps `[...styles]`, which does not parse.'),
      'react-native/no-unused-styles': 'error',
    } satisfies Rules,
  }],
}
