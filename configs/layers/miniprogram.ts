import { declareLayer } from '../layer'
import { base, BASE_RULES } from './base'
import type { Rules } from './shared/rule-types'
import { vue } from './vue'

export const miniprogram = declareLayer({
  name: 'miniprogram',
  tier: 'Framework',
  order: 170,
  summary: 'WeChat mini programs',
  includes: [base],
  suggestedBy: [
    { label: 'Taro', packages: ['@tarojs/taro', '@tarojs/cli'], isWhole: true },
    {
      label: 'uni-app',
      packages: ['@dcloudio/uni-app', '@dcloudio/vite-plugin-uni', '@dcloudio/vue-cli-plugin-uni'],
      alongWith: [vue],
      isWhole: true,
    },
    { label: 'mpvue', packages: ['mpvue'], alongWith: [vue], isWhole: true },
  ],
  ignoredFolders: ['miniprogram_npm'],
  blocks: [
    {
      name: 'miniprogram',
      globalSets: ['commonjs'],
      globals: [
        'App', 'Behavior', 'Component', 'Page', 'getApp', 'getCurrentPages', 'requireMiniProgram',
        'requirePlugin', 'wx', '__wxConfig',
      ],
    },
    { name: 'miniprogram/cloud', only: { folders: ['cloudfunctions'] }, globalSets: ['node'] },
    {
      name: 'miniprogram/wxs',
      extensions: ['wxs'],
      lints: 'dialect',
      sourceType: 'commonjs',
      globalSets: ['commonjs'],
      globals: ['console', 'getDate', 'getRegExp'],
      rules: {
        ...BASE_RULES,
        // WXS is a subset of ES5: the syntax that these ask for does not compile.
        'no-restricted-syntax': 'off',
        'no-var': 'off',
        'object-shorthand': 'off',
        'prefer-arrow-callback': 'off',
        'prefer-const': 'off',
        'prefer-exponentiation-operator': 'off',
        'prefer-object-spread': 'off',
        'prefer-rest-params': 'off',
        'preserve-caught-error': 'off',
        'prefer-spread': 'off',
        'prefer-template': 'off',
        '@stylistic/comma-dangle': ['error', {
          arrays: 'always-multiline',
          objects: 'always-multiline',
          functions: 'never',
        }],
      } satisfies Rules,
    },
  ],
})
