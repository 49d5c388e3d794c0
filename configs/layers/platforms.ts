import type { LayerRules } from '../fix-mark'
import type { Block, Layer } from '../layer'
import { BASE_RULES } from './base'
import type { Rules } from './rule-types'

export const BROWSER_BLOCK: Block = {
  name: 'browser',
  globalSets: ['browser'],
  rules: {
    // A forgotten local of one of these names silently reads a property of the window.
    'no-restricted-globals': ['error', 'closed', 'event', 'length', 'name', 'status', 'top'],
  } satisfies Rules,
}

/** What bundlers give to browser code: `process.env.NODE_ENV`, `require('./logo.png')`, `module.hot`. */
export const BUNDLER_BLOCK: Block = { name: 'bundler', globals: ['module', 'process', 'require'] }

export const browser: Layer = {
  brings: ['base'],
  blocks: [
    BROWSER_BLOCK,
    {
      name: 'browser/workers',
      only: { folders: ['workers'], stems: ['sw', '*[-._]sw', '*[wW]orker'] },
      globalSets: ['worker', 'serviceworker', 'sharedWorker'],
    },
    {
      name: 'browser/worklets',
      only: { folders: ['worklets'], stems: ['*[wW]orklet', '*[pP]rocessor'] },
      globals: ['currentFrame', 'currentTime', 'sampleRate'],
    },
    {
      name: 'browser/apis',
      // No typo spells one of these, so they are known whatever the file of a worker or worklet is called.
      globals: [
        'AudioWorkletProcessor', 'importScripts', 'registerPaint', 'registerProcessor', 'webkitAudioContext',
        'webkitSpeechGrammarList', 'webkitSpeechRecognition', 'webkitSpeechRecognitionEvent',
      ],
    },
  ],
}

const NODE_RULES: LayerRules = {
  'n/no-deprecated-api': 'error',
  'n/no-exports-assign': 'error',
  'n/no-new-require': 'error',
  // Windows accepts the slash too, and a glob needs it.
  'n/no-path-concat': 'warn',
} satisfies Rules

// Code that is shared with a browser uses these behind a check.
const WEB_APIS = [
  'localStorage', 'sessionStorage', 'navigator', 'navigator.language', 'navigator.languages',
  'navigator.userAgent',
]

export const node: Layer = {
  brings: ['base'],
  blocks: [
    { name: 'node', globalSets: ['nodeBuiltin'], rules: NODE_RULES },
    { name: 'node/scripts', extensions: ['js'], parser: 'node' },
    { name: 'node/commonjs', extensions: ['js', 'jsx', 'ts', 'tsx', 'vue'], when: 'commonjs', globalSets: ['node'] },
    { name: 'node/cts', extensions: ['cts'], globalSets: ['node'] },
    {
      name: 'node/engines',
      // With no `engines`, the plugin would assume a Node too old for `fetch`.
      when: 'engines',
      rules: {
        'n/no-unsupported-features/es-builtins': 'error',
        // The rule cannot see a check for the API, a polyfill, or that a name is used only as a type.
        'n/no-unsupported-features/node-builtins': ['warn', { allowExperimental: true, ignores: WEB_APIS }],
      } satisfies Rules,
    },
  ],
}

// Electron ships its own Node, so `engines` says nothing about the APIs that it has.
export const electron: Layer = {
  brings: ['base'],
  blocks: [BROWSER_BLOCK, { name: 'electron', globalSets: ['node'], rules: NODE_RULES }],
}

export const miniprogram: Layer = {
  brings: ['base'],
  ignoredFolders: ['miniprogram_npm'],
  blocks: [
    {
      name: 'miniprogram',
      globalSets: ['commonjs'],
      globals: [
        'App', 'Behavior', 'Component', 'Page', 'getApp', 'getCurrentPages', 'requireMiniProgram', 'requirePlugin',
        'wx', '__wxConfig',
      ],
    },
    { name: 'miniprogram/cloud', only: { folders: ['cloudfunctions'] }, globalSets: ['node'] },
    {
      name: 'miniprogram/wxs',
      extensions: ['wxs'],
      lints: true,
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
}
