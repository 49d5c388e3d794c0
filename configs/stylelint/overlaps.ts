// Which properties set the same thing, so that the later one wins and their order matters.

const AXES = /-?\b(?:block|inline|start|end)\b/
const SIDES = /-?\b(?:top|right|bottom|left)\b/g
const BORDER_LINE = /^border(?:-(top|right|bottom|left|(?:block|inline)(?:-start|-end)?))?(?:-(width|style|color))?$/

/** Their names start with that of a shorthand which does not set them. */
const NO_LONGHAND = /^(?:border-(?:.*radius|collapse|spacing)|flex-(?:flow|direction|wrap)|outline-offset|transform-)/

/** Shorthands and aliases whose names do not show what they set. */
const HIDDEN_LONGHANDS: [shorthand: RegExp, longhand: RegExp][] = [
  [/^all$/, /./],
  [/^font$/, /^line-height$/],
  [/^inset/, /^(?:top|right|bottom|left)$/],
  [/^(?:grid-)?gap$/, /gap$/],
  [/^grid-(?:row|column)-gap$/, /^(?:row|column)-gap$/],
  [/^grid-area$/, /^grid-(?:row|column)/],
  [/^place-/, /^(?:align|justify)-/],
  [/^flex-flow$/, /^flex-(?:direction|wrap)$/],
  [/^columns$/, /^column-/],
  [/^border-radius$/, /^border-.*-radius$/],
  [/^word-wrap$/, /^overflow-wrap$/],
  [/^white-space/, /^text-wrap/],
  [/^font-stretch$/, /^font-width$/],
  [/^vertical-align$/, /baseline/],
  [/^page-break-/, /^break-/],
]

function isShorthandFor(shorthand: string, longhand: string): boolean {
  if (longhand.startsWith(`${shorthand}-`) && !NO_LONGHAND.test(longhand)) return true
  return HIDDEN_LONGHANDS.some(([wide, narrow]) => wide.test(shorthand) && narrow.test(longhand))
}

/** The side that a logical property sets depends on the direction of the text. */
function isLogicalTwin(logical: string, physical: string): boolean {
  if (!AXES.test(logical) || AXES.test(physical)) return false
  const stem = logical.replace(/(?:block|inline)-size$/, 'width').replace(new RegExp(AXES, 'g'), '')
  return stem === physical.replace(/height$/, 'width').replace(SIDES, '').replace(/-[xy]$/, '')
}

/** `border-top` and `border-color` both set the top's colour. */
function shareBorder(one: string, other: string): boolean {
  const first = BORDER_LINE.exec(one)
  const second = BORDER_LINE.exec(other)
  if (!first || !second) return false
  const [, side, aspect] = first
  const [, otherSide, otherAspect] = second
  const mayBeAnySide = [side, otherSide].some(name => !name || AXES.test(name))
  const sharesAspect = !aspect || !otherAspect || aspect === otherAspect
  return (mayBeAnySide || side === otherSide) && sharesAspect
}

function covers(first: string, second: string): boolean {
  return isShorthandFor(first, second) || isLogicalTwin(first, second)
}

/** Both names are in lower case, without a vendor prefix. */
export function overlaps(one: string, other: string): boolean {
  return one === other || covers(one, other) || covers(other, one) || shareBorder(one, other)
}
