// Where the fix of a bug rule or a convention changes what the code means.
import type { FixSite, Hazard } from '../../fix-mark'
import {
  isInMarkup,
  isTypeChecked,
  mayBeClassicScript,
  readChange,
  readLineBefore,
  readReported,
} from './fix-sites'

function isAtTopLevel({ text, fix }: FixSite): boolean {
  const before = text.slice(0, fix.range[0])
  const line = readLineBefore(text, fix.range[0])
  if (/\bfor\s*(?:await\s*)?\(\s*$/.test(line)) return false
  return line === '' || before.split('{').length <= before.split('}').length
}

export const ASSIGNED_ELSEWHERE: Hazard = {
  reason: 'Code that the rule does not see can assign to a `let` at the top of a classic script, a '
    + 'component or a namespace.',
  appliesTo: (site) => {
    if (/\s+export\s+$/.test(readLineBefore(site.text, site.fix.range[0]))) return true
    return (isInMarkup(site) || mayBeClassicScript(site)) && isAtTopLevel(site)
  },
}

/**
 * Uses that mean the same under a literal type: arithmetic,
 * a member, a template, `return` and a list of exports.
 */
function isIndifferentUse(before: string, after: string): boolean {
  const followsOperator = /(?:[^/*][*/]|[%+-])\s*$/.test(before)
  const isOperand = followsOperator || /^\s*(?:[*%+-]|\/(?![/*]))/.test(after)
  const isAlone = /(?:\$\{|\breturn )\s*$/.test(before) && /^[ \t]*(?:[;}\r\n]|$)/.test(after)
  const isMember = after.startsWith('.') && !/\btypeof\s+$/.test(before)
  return isOperand || isAlone || isMember || /\bexport\s*\{[^}]*$/.test(before)
}

export const LITERAL_TYPE: Hazard = {
  reason: 'TypeScript gives a `const` the type of its one value, which can break a comparison, a '
    + 'generic call or `typeof`.',
  appliesTo: (site) => {
    const { text, reported, fix } = site
    const isInferred = /^\s*=/.test(text.slice(reported[1], fix.range[1]))
    const isBuilt = /^[^=]*=\s*(?:[[{]|new\s|await\s|[\w$.]+\()/.test(fix.text)
    if (!isInferred || isBuilt || !isTypeChecked(site)) return false
    const name = new RegExp(`(?<![\\w$.])${readReported(site).replace(/\W/g, '.')}(?![\\w$])`, 'g')
    return [...text.matchAll(name)].some(({ index: start, 0: word }) => {
      const end = start + word.length
      const before = text.slice(Math.max(0, start - 200), start)
      return start !== reported[0] && !isIndifferentUse(before, text.slice(end, end + 40))
    })
  },
}

export const AMBIENT_DECLARATION: Hazard = {
  reason: 'Splitting a `declare` statement leaves all but its first variable without `declare`.',
  appliesTo: site => /^declare\s/.test(readReported(site)),
}

export const CONSTRUCTOR_PROPERTY: Hazard = {
  reason: 'A method cannot be called with `new` and has no `prototype`, '
    + 'unlike a property that holds a function.',
  appliesTo: ({ messageId }) => messageId !== 'expectedPropertyShorthand',
}

export const PROTOTYPE_KEY: Hazard = {
  reason: '`__proto__: __proto__` sets the prototype, while its shorthand makes a property.',
  appliesTo: ({ fix }) => fix.text === '__proto__',
}

const PLAIN_CALLERS = [
  'catch', 'every', 'filter', 'finally', 'find', 'findIndex', 'findLast', 'findLastIndex',
  'flatMap', 'forEach', 'map', 'nextTick', 'Promise', 'queueMicrotask', 'reduce', 'reduceRight',
  'requestAnimationFrame', 'setImmediate', 'setInterval', 'setTimeout', 'some', 'sort', 'then',
  'toSorted',
]
const PLAIN_CALL = new RegExp(
  `\\b(?:(?:${PLAIN_CALLERS.join('|')})\\(|(?:addEventListener|on|once)\\([^(),]+,)\\s*$`,
)

export const UNKNOWN_CALLER: Hazard = {
  reason: 'A library may call its callback with `new`, which an arrow does not allow. Callbacks '
    + 'of arrays, promises, timers and events are fixed.',
  appliesTo: ({ text, reported: [start] }) => {
    const before = text.slice(Math.max(0, start - 100), start)
    return !PLAIN_CALL.test(before)
  },
}

export const GENERIC_CALLBACK: Hazard = {
  reason: 'The fix drops the type parameters of a generic function.',
  appliesTo: site => /^(?:async\s+)?function\s*</.test(readReported(site)),
}

export const LOOSE_TYPEOF: Hazard = {
  reason: 'Where `typeof` is compared with something other than a string '
    + 'literal, `==` may convert that value.',
  appliesTo: ({ text, fix: { range: [start, end] } }) => {
    const hasStringAfter = /^\s*(?:['"`]|typeof\b)/.test(text.slice(end, end + 40))
    const hasStringBefore = /['"`]\s*$/.test(readLineBefore(text, start))
    return !hasStringAfter && !hasStringBefore
  },
}

export const CHECKED_ACCESS: Hazard = {
  reason: 'TypeScript allows brackets where it refuses a dot: on private members, index '
    + 'signatures and unknown properties.',
  appliesTo: isTypeChecked,
}

export const CHECKED_CONDITION: Hazard = {
  reason: 'TypeScript narrows and checks a bare condition in ways that it does '
    + 'not once the value is made a boolean.',
  appliesTo: isTypeChecked,
}

const BOOLEAN_DECLARATION = /\b(?:function|const|let|var|as|import)\s+Boolean\b|[{,]\s*Boolean\s*[,}]/

export const OWN_BOOLEAN: Hazard = {
  reason: 'The file may have a `Boolean` of its own, which the rule takes for the built-in one.',
  appliesTo: ({ text, messageId }) => messageId === 'unexpectedCall' && BOOLEAN_DECLARATION.test(text),
}

export const CONTINUES_LINE_ABOVE: Hazard = {
  reason: 'A line that comes to start with a bracket or a sign continues the '
    + 'line above, if that has no semicolon.',
  appliesTo: ({ text, fix }) => {
    const startsLine = readLineBefore(text, fix.range[0]).trim() === ''
    return startsLine && /^[([`+\-/<]/.test(fix.text)
  },
}

export const TYPE_ASSERTION: Hazard = {
  reason: 'The fix leaves out the parentheses that an operand with `as` or `satisfies` needs.',
  appliesTo: site => /\s(?:as|satisfies)\s/.test(readReported(site)),
}

export const HELD_RESOURCE: Hazard = {
  reason: 'A resource that `using` holds is released at the end of its '
    + 'block, and the fix removes that block.',
  appliesTo: site => /\busing\s+[\w$]+\s*[=:]/.test(readChange(site).removed),
}

export const WXS_SCRIPT: Hazard = {
  reason: 'A `<script lang="wxs">` block is ES5, in which the newer syntax does not compile.',
  appliesTo: site => isInMarkup(site) && /<script\b[^>]*\blang=["']?(?:wxs|sjs)/.test(site.text),
}
