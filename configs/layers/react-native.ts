import { declareLayer, type PackageFacts } from '../layer'
import { react } from './react'
import type { PluginRules, Rules } from './shared/rule-types'

/** The plugin publishes no types. */
interface NativeOptions {
  'no-inline-styles': []
  'no-raw-text': [{ skip?: string[] }]
  'no-unused-styles': []
}

type NativeRules = Rules<PluginRules<'react-native', keyof NativeOptions, NativeOptions>>

function hasNativeCode({ own, all, imports }: PackageFacts): boolean {
  const isOnlyForWeb = 'react-native-web' in own && !('expo' in all)
  return imports('react-native') && !isOnlyForWeb
}

export const reactNative = declareLayer({
  name: 'react-native',
  tier: 'Framework',
  order: 130,
  summary: 'Style sheets and raw text',
  includes: [react],
  packages: {
    'eslint-plugin-react-native': [
      { tested: '5.0.0', keeps: '^5.0.0', needs: { eslint: '8 - 10' }, shimmedOn: '10' },
      { tested: '4.1.0', keeps: '^4.1.0', needs: { eslint: '8' } },
    ],
  },
  suggestedBy: [
    { label: 'Expo', packages: ['expo'], alongWith: [react] },
    {
      label: 'React Native',
      packages: ['react-native'],
      alongWith: [react],
      isUsed: hasNativeCode,
    },
  ],
  rulePages: {
    'react-native': 'https://github.com/intellicode/eslint-plugin-react-native/blob/HEAD/docs/rules/',
  },
  blocks: [{
    name: 'react-native',
    globalSets: ['react-native'],
    rules: {
      'react-native/no-inline-styles': 'warn',
      // A warning,
      // since the rule cannot see that a project's own component wraps its children in <Text>.
      'react-native/no-raw-text': ['warn', {
        skip: ['Animated.Text', 'Button', 'Link', 'NativeTabs.Trigger.Label', 'ThemedText', 'Trans'],
      }],
      // The rule sees neither `styles[variant]` nor the files that import a style sheet.
      'react-native/no-unused-styles': 'warn',
    } satisfies NativeRules,
  }],
})
