// Mistakes that no rule of ESLint or of our plugins finds, as options of `no-restricted-syntax`.
// They share the severity `error`, so each selector must let correct code pass.
// ESLint 8.57 may come with esquery 1.4, which reads neither `:has(> a)` nor a slash in a pattern.

interface Mistake {
  selector: string
  message: string
}

/** A call of a method. Bars separate the names. */
function call(names: string): string {
  return `CallExpression[callee.property.name=/^(${names})$/]`
}

function anyOf(...selectors: string[]): string {
  return `:matches(${selectors.join(', ')})`
}

/** The places where only the truth of `value` counts. */
function asCondition(value: string): string {
  return anyOf(
    `:not(SwitchCase) > ${value}.test`,
    `LogicalExpression.test[operator!="??"] > ${value}`,
    `UnaryExpression[operator="!"] > ${value}`,
  )
}

/** A `return` of a plain value from the callback of `caller`, and not from a function inside it. */
function returnInCallback(caller: string): string {
  const body = `${caller} > :function > BlockStatement`
  const statement = 'ReturnStatement[argument.type=/^(Identifier|Literal|MemberExpression)$/]'
    + '[argument.name!="undefined"][argument.raw!="null"]'
  const parents = [body, `${body} > IfStatement`, `${body} > IfStatement > BlockStatement`]
  return `${anyOf(...parents)} > ${statement}`
}

const EQUALITY = '/^[!=]==?$/'
const ORDER = '/^[<>]=?$/'
const FUNCTION = '/FunctionExpression$/'
const TEXT = '/^[\'"]../'
const WORD = String.raw`/^(['"][\w-]+['"]|\d+)$/`
const PREDICATES = 'every|filter|find|findIndex|findLast|findLastIndex|some'
const COMBINATOR = `${call('all|allSettled|any|race')}[callee.object.name="Promise"]`

// Streams, database cursors and Bluebird have methods with these names that do wait.
const WAITING_OWNER = '/stream|readable|cursor|bluebird|^Promise$/i'
const ASYNC_CALLBACK = ['name', 'property.name', 'callee.name', 'callee.object.name', 'callee.property.name']
  .reduce((all, path) => `${all}[callee.object.${path}!=${WAITING_OWNER}]`, '[arguments.0.async=true]')
const FOR_EACH = `${call('forEach')}[arguments.length=1][arguments.0.type=${FUNCTION}]`

const PROMISE_MISTAKES: Mistake[] = [
  {
    selector: call(`${PREDICATES}|sort|toSorted`) + ASYNC_CALLBACK,
    message: 'This method does not wait for an async callback, and takes its promise for the answer.',
  },
  {
    // As the last step of a plain function, it only starts work that nothing waits for.
    selector: `${anyOf(
      'AwaitExpression',
      ':function[async=true] ExpressionStatement',
      'ExpressionStatement:not(:last-child)',
    )} > ${call('forEach')}${ASYNC_CALLBACK}:has(AwaitExpression)`,
    message: 'forEach does not wait for an async callback. Use for...of, or Promise.all with map.',
  },
  {
    selector: `AwaitExpression > ${call('map|flatMap')}${ASYNC_CALLBACK}`,
    message: 'Awaiting an array does not wait for the promises in it. Use Promise.all.',
  },
  {
    selector: `${call('map')}${ASYNC_CALLBACK} > :function > BlockStatement > `
      + 'ExpressionStatement:first-child > AssignmentExpression[operator="+="] > AwaitExpression',
    message: 'Each callback reads the total before it waits, so all but one addition are lost.',
  },
  {
    selector: `${COMBINATOR} > ArrayExpression > AwaitExpression`,
    message: 'This await ends before the promises are combined, so they run one by one. Remove it.',
  },
  {
    selector: `${COMBINATOR}[arguments.length>1]`,
    message: 'This method takes one array of promises, and ignores any other argument.',
  },
  {
    selector: returnInCallback('NewExpression[callee.name="Promise"]'),
    message: 'A promise ignores what its executor returns. Pass the value to resolve.',
  },
  {
    selector: 'MemberExpression[object.callee.name="fetch"][property.name=/^(json|text|ok|status)$/]',
    message: 'fetch returns a promise. Await it before you read the response.',
  },
]

const COPYING_METHODS = 'concat|padEnd|padStart|slice|substring|toFixed|toLowerCase|toReversed|'
  + 'toSorted|toSpliced|toUpperCase|trim|trimEnd|trimStart'

const LOST_VALUES: Mistake[] = [
  {
    // magic-string, which build plugins use, changes its text in place with the same methods.
    selector: `Program:not(:has(Literal[value="magic-string"])) ExpressionStatement > ${anyOf(
      call(COPYING_METHODS),
      `${call('replace|replaceAll')}[arguments.0.regex][arguments.1.type=/Literal$/]`,
      `${call('filter')}[arguments.0.body.type=/^(Binary|Member|Unary)Expression$/]`,
    )}`,
    message: 'This method changes nothing in place, and its result is not used.',
  },
  {
    selector: `ExpressionStatement > ${anyOf(
      'NewExpression[callee.name=/Error$/]',
      `${call('reject')}[callee.object.name="Promise"]`,
    )}`,
    message: 'This error does not reach the caller. A throw or a return is missing.',
  },
  {
    selector: returnInCallback(FOR_EACH),
    message: 'forEach ignores what its callback returns, and goes on. Use for...of, find or some.',
  },
  {
    selector: `${anyOf('VariableDeclarator', 'JSXElement > JSXExpressionContainer')} > ${FOR_EACH}`,
    message: 'forEach returns undefined. Use map to get the results.',
  },
]

const CONDITION_MISTAKES: Mistake[] = [
  {
    selector: `BinaryExpression[operator=${EQUALITY}][left.operator="!"]`
      + '[left.argument.operator!="!"][right.operator!="!"]',
    message: 'The ! applies to the left side alone. Negate the operator instead.',
  },
  {
    selector: `BinaryExpression[operator=${ORDER}][left.operator=${ORDER}]`,
    message: 'Comparisons do not chain: this compares true or false. Join two of them with &&.',
  },
  {
    selector: `BinaryExpression[operator=/^[&|]$/][right.operator=${EQUALITY}]`
      + ':not([left.operator=/^[!=<>]/])',
    message: 'The comparison runs before the bitwise operator. Add parentheses.',
  },
  {
    // In a test, no-constant-condition reports it.
    selector: 'LogicalExpression[operator="||"][left.operator=/^===?$/]'
      + `[left.right.raw=${WORD}][right.raw=${WORD}]:not(.test)`,
    message: 'The value after || is compared with nothing. Repeat the comparison.',
  },
  {
    selector: 'SwitchStatement[discriminant.raw!="true"] > SwitchCase > '
      + 'LogicalExpression.test[operator="||"][left.type!="Literal"]',
    message: 'This case matches only one of its values. Give each a case of its own.',
  },
  {
    selector: `${anyOf('ConditionalExpression', 'LogicalExpression[operator="||"]')} > `
      + 'BinaryExpression[operator="+"]:matches(.test, .left)'
      + `:matches([left.raw=${TEXT}], [left.right.raw=${TEXT}])`,
    message: 'The + runs first, so this text is always truthy. Add parentheses.',
  },
  {
    selector: asCondition(call('indexOf|lastIndexOf|findIndex|findLastIndex')),
    message: 'An index is truthy when nothing is found, and falsy for the first item. Compare it.',
  },
  {
    selector: asCondition(`${call('filter|map')}[arguments.0.type=${FUNCTION}]`),
    message: 'An array is truthy even when it is empty. Check its length, or use some.',
  },
  {
    // After &&, it may be one step in checking that an unknown value is like an array.
    selector: `BinaryExpression[operator=/^(<|>=)$/]${anyOf(
      '[left.property.name="length"][right.raw="0"]:not([operator="&&"] > .right[operator=">="])',
      '[left.callee.property.name=/^(indexOf|findIndex)$/][right.operator="-"][right.argument.raw="1"]',
    )}`,
    message: 'The left side is never below this number, so the result is always the same.',
  },
  {
    selector: `${call(PREDICATES)} > ArrowFunctionExpression > AssignmentExpression.body[operator="="]`,
    message: 'This callback assigns to each item instead of testing it. Use ===.',
  },
  {
    selector: 'BinaryExpression[operator="in"][right.type="ArrayExpression"]',
    message: 'The in operator looks at the indexes of an array. Use includes.',
  },
  {
    selector: `${anyOf('IfStatement:not([alternate.type])', 'ForOfStatement')} > EmptyStatement`,
    message: 'This semicolon is the whole body, so the code after it always runs, and only once.',
  },
  {
    selector: `JSXExpressionContainer:not(.value) > LogicalExpression[operator="&&"]${anyOf(
      '[left.property.name="length"]',
      '[left.expression.property.name="length"]',
      '[left.right.property.name="length"]',
      '[left.right.expression.property.name="length"]',
    )}`,
    message: 'A length of zero is rendered as "0". Compare it with zero.',
  },
]

const FACTORY = '/^(build|create|fn$|get|make|use)|(Callback|Factory|Handler|Listener)$/'
/** With no arguments, a call is hardly ever one that makes a callback. */
const BARE_CALL = `CallExpression[arguments.length=0][callee.name!=${FACTORY}]`
  + `[callee.property.name!=${FACTORY}]:matches([callee.name], [callee.object.type="ThisExpression"])`
const STATE_UPDATE = 'CallExpression[callee.name=/^set[A-Z]/][arguments.length=1]'
  + ':matches([arguments.0.raw=/^(true|false|null)$/], [arguments.0.operator])'
const TIMER = 'CallExpression[callee.name=/^set(Interval|Timeout)$/]'
const EVENT_PROP = 'JSXAttribute[name.name=/^on[A-Z]/] > JSXExpressionContainer'
/** What holds on to a value, so that other code may change it later. */
const KEEPER = anyOf(
  'ArrowFunctionExpression', 'AssignmentExpression', 'PropertyDefinition', 'ReturnStatement',
  'VariableDeclarator', 'CallExpression[callee.name=/^(reactive|ref|useRef|useState)$/]',
)
const EFFECT_WITHOUT_CLEANUP = 'CallExpression[callee.name=/^use(Layout)?Effect$/] > :function > '
  + 'BlockStatement:not(:has(ReturnStatement[argument], Identifier[name=/^(clearInterval|removeEventListener)$/]))'
/** Nothing but a cleanup ends these: the listener has no `once` or `signal`, the timer no name. */
const LASTING_CALL = anyOf(
  `${call('addEventListener')}[callee.object.name=/^(document|window)$/][arguments.length=2]`,
  'CallExpression[callee.name="setInterval"]',
)
const FETCH_OPTIONS = 'CallExpression[callee.name="fetch"] > ObjectExpression'

const CALL_MISTAKES: Mistake[] = [
  {
    selector: call('off|removeEventListener|removeListener')
      + anyOf(`[arguments.1.type=${FUNCTION}]`, '[arguments.1.callee.property.name="bind"]'),
    message: 'This is a new function, so no listener is removed. Pass the one that was added.',
  },
  {
    selector: anyOf(
      `${TIMER} > ${BARE_CALL}.arguments:first-child`,
      `${call('addEventListener')} > ${BARE_CALL}.arguments:nth-child(2)`,
      `${EVENT_PROP} > ${anyOf(BARE_CALL, STATE_UPDATE)}`,
    ),
    message: 'This call runs at once, and its result becomes the callback. Pass a function.',
  },
  {
    selector: `${EFFECT_WITHOUT_CLEANUP} > ExpressionStatement > ${LASTING_CALL}`,
    message: 'This outlives the component, and each run of the effect adds one more. Return a cleanup.',
  },
  {
    selector: `${KEEPER} > ${call('fill')}${anyOf(
      '[callee.object.callee.name="Array"]',
      '[callee.object.callee.object.name="Array"]',
    )}${anyOf(
      '[arguments.0.type=/^(Array|New|Object)Expression$/]',
      '[arguments.0.callee.property.name="fill"]',
    )}`,
    message: 'Every item becomes the same object. Use Array.from with a callback.',
  },
  {
    selector: `${call('map')}:matches([arguments.0.name="parseInt"], [arguments.0.property.name="parseInt"])`,
    message: 'map passes the index, which parseInt takes for the radix. Use Number, or an arrow.',
  },
  {
    selector: `${call('sort|toSorted')}[arguments.0.params.length=2]`
      + `:matches([arguments.0.body.operator=${ORDER}], [arguments.0.body.body.0.argument.operator=${ORDER}])`,
    message: 'A comparator must return a negative number, zero or a positive one, not a boolean.',
  },
  {
    selector: `${call('sort|toSorted')}[arguments.length=0]${anyOf(
      '[callee.object.elements.0.raw=/^[0-9]/]',
      '[callee.object.arguments.0.name="Number"]',
    )}`,
    message: 'Without a comparator, numbers are sorted as text: 10 comes before 9.',
  },
  {
    selector: `${call('includes|indexOf')}[arguments.0.type=/(Function|Object)Expression$/]`
      + '[callee.object.property.name!=/^(to|not|that|deep|and|which)$/][arguments.length=1]',
    message: 'This looks for the very object written here, which no list holds. Use some or findIndex.',
  },
  {
    selector: `${call('max|min')}[callee.object.name="Math"][arguments.length=1]`
      + '[arguments.0.type!="SpreadElement"]',
    message: 'With one argument there is nothing to compare, and an array gives NaN. Spread it.',
  },
  {
    selector: `${FETCH_OPTIONS}:not(:has(Property[key.name="method"], Literal[value="method"], `
      + 'SpreadElement)) > Property[key.name="body"]',
    message: 'fetch refuses a body in a GET request. Give it a method.',
  },
  {
    selector: anyOf(
      `${FETCH_OPTIONS} > Property[key.name="body"] > ObjectExpression`,
      `${call('setItem')}[callee.object.name=/^(local|session)Storage$/] > ObjectExpression`,
    ),
    message: 'This object becomes the text "[object Object]". Use JSON.stringify.',
  },
]

const VALUE_MISTAKES: Mistake[] = [
  {
    selector: 'MemberExpression[property.operator="-"][property.argument.raw="1"]:not(AssignmentExpression > .left)',
    message: 'A negative index does not count from the end. Use at(-1).',
  },
  {
    selector: 'MemberExpression[object.type="NewExpression"][object.callee.name=/^(Map|Set)$/]'
      + '[property.name="length"]',
    message: 'A Map or a Set has a size, and no length.',
  },
  {
    selector: String.raw`BinaryExpression[operator="^"][left.raw=/^(2|10)$/][right.raw!=/^0\w/]`,
    message: 'The ^ operator is an exclusive or. Use ** for a power.',
  },
]

export const MISTAKES: Mistake[] = [
  ...PROMISE_MISTAKES,
  ...LOST_VALUES,
  ...CONDITION_MISTAKES,
  ...CALL_MISTAKES,
  ...VALUE_MISTAKES,
]
