// A shorthand stands before its longhands, so that sorting never lets it wipe one out.

const LOGICAL_SIDES = ['block', 'block-start', 'block-end', 'inline', 'inline-start', 'inline-end']
const SIDES = [...LOGICAL_SIDES, 'top', 'right', 'bottom', 'left']
const SIZES = ['width', 'height', 'inline-size', 'block-size']
const LINE = ['width', 'style', 'color']

/** A property, then its longhands. */
function listFamily(name: string, parts: string[] | string): string[] {
  return [name, ...addPrefix(name, parts)]
}

function addPrefix(name: string, parts: string[] | string): string[] {
  return (typeof parts === 'string' ? parts.split(' ') : parts).map(part => `${name}-${part}`)
}

const GROUPS = {
  layout: [
    'all',
    'content',
    'position',
    ...listFamily('inset', LOGICAL_SIDES),
    'top', 'right', 'bottom', 'left', 'z-index', 'display', 'visibility', 'float', 'clear',
    ...listFamily('flex', 'grow shrink basis flow direction wrap'),
    ...listFamily('grid', [
      'area', 'template', 'template-areas', 'template-rows', 'template-columns', 'auto-flow',
      'auto-rows', 'auto-columns',
    ]),
    ...addPrefix('grid', [
      'row', 'row-start', 'row-end', 'column', 'column-start', 'column-end', 'gap', 'row-gap',
      'column-gap',
    ]),
    'gap', 'row-gap', 'column-gap', 'columns', 'column-width', 'column-count',
    ...['place', 'align', 'justify'].flatMap(axis => addPrefix(axis, 'content items self')),
    'order',
    'table-layout',
    ...listFamily('overflow', 'x y'),
  ],
  size: [
    'box-sizing',
    ...SIZES.flatMap(size => [size, `min-${size}`, `max-${size}`]),
    'aspect-ratio',
    ...listFamily('margin', SIDES),
    ...listFamily('padding', SIDES),
  ],
  surface: [
    ...listFamily('border', LINE),
    ...SIDES.flatMap(side => listFamily(`border-${side}`, LINE)),
    ...addPrefix('border', [
      'radius', 'top-left-radius', 'top-right-radius', 'bottom-right-radius',
      'bottom-left-radius', 'collapse', 'spacing',
    ]),
    ...addPrefix('border', 'start-start-radius start-end-radius end-end-radius end-start-radius'),
    ...listFamily('border-image', 'source slice width outset repeat'),
    ...listFamily('outline', [...LINE, 'offset']),
    ...listFamily('background', [
      'color', 'image', 'position', 'position-x', 'position-y', 'size', 'repeat', 'origin',
      'clip', 'attachment', 'blend-mode',
    ]),
    'object-fit', 'object-position', 'box-shadow', 'opacity', 'filter', 'backdrop-filter',
    'mix-blend-mode', 'clip-path',
  ],
  text: [
    'color',
    ...listFamily('font', [
      'family', 'size', 'size-adjust', 'weight', 'style', 'stretch', 'variant', 'variant-caps',
      'variant-ligatures', 'variant-numeric',
    ]),
    ...addPrefix('font', 'kerning optical-sizing feature-settings variation-settings'),
    'line-height', 'letter-spacing', 'word-spacing', 'vertical-align',
    ...addPrefix('text', 'align indent transform overflow shadow'),
    ...listFamily('text-decoration', 'line style color thickness'),
    'white-space', 'text-wrap', 'word-break', 'word-wrap', 'overflow-wrap', 'hyphens',
    ...listFamily('list-style', 'type position image'),
  ],
  interaction: [
    'appearance', 'cursor', 'pointer-events', 'touch-action', 'user-select', 'resize',
    'scroll-behavior',
    ...listFamily('transform', 'origin style'),
    'translate', 'rotate', 'scale',
    ...listFamily('transition', 'property duration timing-function delay behavior'),
    ...listFamily('animation', [
      'name', 'duration', 'timing-function', 'delay', 'iteration-count', 'direction',
      'fill-mode', 'play-state',
    ]),
    ...addPrefix('animation', 'composition timeline range range-start range-end'),
    'will-change',
  ],
}

/** The groups have an order. Inside one, any order will do. */
export const PROPERTY_ORDER = Object.entries(GROUPS).map(([groupName, properties]) => (
  { groupName, order: 'flexible', properties }
))
