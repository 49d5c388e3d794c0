import { dormantFix } from '../fix-mark'
import { declareLayer, JS_EXTENSIONS, type PackageFacts, TS_EXTENSIONS } from '../layer'
import { react } from './react'
import type { PluginRules, Rules } from './shared/rule-types'

/** The plugin's types do not name these. */
type CompilerRules = Rules<PluginRules<
  'react-hooks',
  | 'error-boundaries' | 'globals' | 'immutability' | 'incompatible-library' | 'purity' | 'refs'
  | 'preserve-manual-memoization' | 'set-state-in-render' | 'static-components' | 'use-memo'
  | 'void-use-memo'
>>

const CONFIG_FILE = /^(?:(?:next|app|vite|babel)\.config\.[cm]?[jt]s|app\.json)$/
// An option of Next.js, an experiment of Expo, or the preset of Vite's plugin.
const SWITCHED_ON = /^(?!\s*(?:\/\/|\*)).*\breactCompiler(?:["']?\s*:\s*(?:true|\{)|Preset\()/m

function configuresCompiler({ readConfigs }: PackageFacts): boolean {
  return readConfigs(CONFIG_FILE).some(text => SWITCHED_ON.test(text))
}

// Each rule says that it can fix.
const ONLY_SUGGESTS = 'The compiler only suggests changes.'
const ERROR = dormantFix('error', ONLY_SUGGESTS)
const WARNING = dormantFix('warn', ONLY_SUGGESTS)

export const reactCompiler = declareLayer({
  name: 'react-compiler',
  tier: 'Adaptation',
  order: 335,
  summary: 'What the React Compiler needs of components',
  includes: [react],
  minMajors: { 'eslint-plugin-react-hooks': 7 },
  isOptional: true,
  suggestedBy: [{
    label: 'React Compiler',
    packages: ['babel-plugin-react-compiler', 'react-compiler-runtime'],
    isUsed: configuresCompiler,
  }],
  blocks: [{
    name: 'react-compiler',
    extensions: [...JS_EXTENSIONS, ...TS_EXTENSIONS],
    rules: {
      'react-hooks/globals': ERROR,
      'react-hooks/set-state-in-render': ERROR,
      'react-hooks/use-memo': WARNING,
      'react-hooks/void-use-memo': ERROR,
      // Working code breaks these too: a server component that reads the clock, an animated value,
      // an icon that is looked up by name. The compiler then leaves the component as it is.
      'react-hooks/error-boundaries': WARNING,
      'react-hooks/immutability': WARNING,
      'react-hooks/incompatible-library': WARNING,
      'react-hooks/preserve-manual-memoization': WARNING,
      'react-hooks/purity': WARNING,
      'react-hooks/refs': WARNING,
      'react-hooks/static-components': WARNING,
    } satisfies CompilerRules,
  }],
})
