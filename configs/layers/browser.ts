import { type Block, declareLayer } from '../layer'
import { base } from './base'
import type { Rules } from './shared/rule-types'

export const BROWSER_BLOCK: Block = {
  name: 'browser',
  globalSets: ['browser'],
  rules: {
    // A forgotten local of one of these names silently reads a property of the window.
    'no-restricted-globals': ['error', 'closed', 'event', 'length', 'name', 'status', 'top'],
  } satisfies Rules,
}

/**
 * What bundlers give to browser code: `process.env.NODE_ENV`,
 * `require('./logo.png')`, `module.hot`.
 */
export const BUNDLER_BLOCK: Block = { name: 'bundler', globals: ['module', 'process', 'require'] }

export const browser = declareLayer({
  name: 'browser',
  tier: 'Framework',
  order: 100,
  summary: 'Browser and worker globals',
  includes: [base],
  // These have no layer of their own.
  suggestedBy: [
    { label: 'Solid', packages: ['solid-js'] },
    { label: 'Lit', packages: ['lit'] },
  ],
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
      // No typo spells one of these,
      // so they are known whatever the file of a worker or worklet is called.
      globals: [
        'AudioWorkletProcessor', 'importScripts', 'registerPaint', 'registerProcessor',
        'webkitAudioContext', 'webkitSpeechGrammarList', 'webkitSpeechRecognition',
        'webkitSpeechRecognitionEvent',
      ],
    },
  ],
})
