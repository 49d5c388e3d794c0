import { safeFix, unsafeFix } from '../fix-mark'
import { type Block, declareLayer } from '../layer'
import { THIS_ALIAS } from './shared/convention-rules'
import { MISTAKES } from './shared/mistakes'
import type { Rules } from './shared/rule-types'

/** The fix of each rule can break a component. */
const STRICT_TEMPLATES_BLOCK: Block = {
  name: 'strict/vue',
  extensions: ['vue'],
  optionalPlugin: 'vue',
  rules: {
    // Lower-casing a name of one word would turn <Button> into the native element;
    // a dotted name has no other form.
    'vue/component-name-in-template-casing': unsafeFix(
      [
        'error',
        'kebab-case',
        { registeredComponentsOnly: false, ignores: ['/^[A-Z][a-z0-9]*$/', '/\\./'] },
      ],
      'With `<script setup>`, `<user-form>` names the variable `userForm` where there is one.',
    ),
    'vue/prefer-template': unsafeFix(
      'error',
      'A brace after a value ends `{{ }}` early, and a template literal calls '
        + '`toString` where `+` tries `valueOf`.',
    ),
  } satisfies Rules,
}

export const strict = declareLayer({
  name: 'strict',
  tier: 'Adaptation',
  order: 310,
  summary: 'Opinions that ordinary code breaks',
  includes: [],
  blocks: [{
    name: 'strict',
    rules: {
      'no-restricted-syntax': [
        'error',
        THIS_ALIAS,
        ...MISTAKES,
        {
          selector: 'ForInStatement',
          message: 'Use Object.keys() or Object.entries() with an array method.',
        },
        { selector: 'ForOfStatement[await=false]', message: 'Use an array method.' },
        {
          selector: ':function[generator=true]',
          message: 'Use an array or an async function instead of a generator.',
        },
        {
          selector: 'CallExpression[arguments.length=3]:matches([callee.name="get"], '
            + '[callee.object.name=/^(_|lodash)$/][callee.property.name="get"])',
          message: 'The default of lodash\'s get does not cover null. Use ?? instead.',
        },
      ],
      'no-param-reassign': ['error', { props: true }],
      'object-shorthand': [
        'error',
        'always',
        { ignoreConstructors: true, methodsIgnorePattern: '^constructor$' },
      ],
      'prefer-destructuring': unsafeFix(['error', {
        VariableDeclarator: { array: true, object: true },
        AssignmentExpression: { array: false, object: false },
      }], 'The fix drops a type annotation, and hides `process.env.NAME` from a bundler that would replace it.'),
      'class-methods-use-this': ['error', { exceptMethods: ['render'] }],
      'no-underscore-dangle': ['error', {
        allow: ['__dirname', '__filename'],
        enforceInMethodNames: true,
      }],
      'id-length': ['error', { min: 2, properties: 'never', exceptions: ['_', '$'] }],
      'import-x/prefer-default-export': 'error',
      'import-x/no-namespace': unsafeFix(
        'error',
        'A function that was called on the namespace loses its `this`.',
      ),
      '@stylistic/line-comment-position': ['error', { position: 'above' }],
      '@stylistic/lines-around-comment': safeFix(['error', {
        beforeBlockComment: true,
        beforeLineComment: true,
        allowArrayStart: true,
        allowBlockStart: true,
        allowClassStart: true,
        allowEnumStart: true,
        allowInterfaceStart: true,
        allowModuleStart: true,
        allowObjectStart: true,
        allowTypeStart: true,
      }]),
      '@stylistic/multiline-comment-style': unsafeFix(
        ['error', 'starred-block'],
        'Tools read some comments, such as `//# sourceMappingURL`, only in '
          + 'the form that they were written in.',
      ),
      '@stylistic/padding-line-between-statements': safeFix([
        'error',
        { blankLine: 'always', prev: 'block-like', next: '*' },
        { blankLine: 'any', prev: ['case', 'default'], next: '*' },
      ]),
    } satisfies Rules,
  }, STRICT_TEMPLATES_BLOCK],
})
