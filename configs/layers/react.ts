import { dormantFix, unsafeFix } from '../fix-mark'
import { JS_EXTENSIONS, type Layer, TS_EXTENSIONS } from '../layer'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './platforms'
import type { Rules } from './rule-types'
import { TEST_FILES } from './test'

// Not .vue: in a folder with both frameworks, Vue's `useStore()` would break the rules of hooks.
const REACT_EXTENSIONS = [...JS_EXTENSIONS, ...TS_EXTENSIONS]

export const react: Layer = {
  brings: ['base'],
  blocks: [
    BROWSER_BLOCK,
    BUNDLER_BLOCK,
    {
      name: 'react',
      extensions: REACT_EXTENSIONS,
      rules: {
        'react/jsx-key': ['error', { checkFragmentShorthand: true, warnOnDuplicates: true }],
        'react/jsx-no-comment-textnodes': 'error',
        'react/jsx-no-duplicate-props': 'error',
        'react/jsx-no-script-url': 'error',
        'react/jsx-no-undef': 'error',
        // Lets `import React` count as used, which the classic runtime needs and the automatic one tolerates.
        'react/jsx-uses-react': 'error',
        'react/jsx-uses-vars': 'error',
        // TanStack Form passes its render functions this way.
        'react/no-children-prop': 'warn',
        'react/no-danger-with-children': 'error',
        'react/no-deprecated': 'warn',
        'react/no-direct-mutation-state': 'error',
        'react/no-find-dom-node': 'error',
        'react/no-is-mounted': 'error',
        'react/no-render-return-value': 'error',
        'react/no-string-refs': 'error',
        // A warning, since the rule takes the `<mesh>` of React Three Fiber, and any such tag, for HTML.
        'react/no-unknown-property': unsafeFix(
          ['warn', { ignore: ['css', 'global', 'jsx', 'sx', 'tw'] }],
          'Under its new name an attribute may start to work, or replace one that the element already has.',
        ),
        'react/require-render-return': 'error',
        'react/void-dom-elements-no-children': 'error',
        'react-hooks/rules-of-hooks': 'error',
        'react-hooks/exhaustive-deps': dormantFix(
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
    {
      name: 'react/tests',
      extensions: REACT_EXTENSIONS,
      only: { folders: [...TEST_FILES.folders, 'fixtures'], stems: [...TEST_FILES.stems, '*[fF]ixture', '*[fF]ixtures'] },
      // A fixture of Vitest or Playwright calls a `use` that is not React's, and a table of cases is not rendered.
      rules: { 'react-hooks/rules-of-hooks': 'warn', 'react/jsx-key': 'off' } satisfies Rules,
    },
    {
      name: 'react/stories-and-e2e',
      extensions: REACT_EXTENSIONS,
      only: { folders: ['.storybook', 'e2e', 'playwright'], stems: ['*.stories', '*.story'] },
      // Storybook runs `render` and decorators as components, whatever their names. Browser tests call no hooks.
      rules: { 'react-hooks/rules-of-hooks': 'off' } satisfies Rules,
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
      // The rule sees neither `styles[variant]` nor the files that import a style sheet.
      'react-native/no-unused-styles': 'warn',
    } satisfies Rules,
  }],
}
