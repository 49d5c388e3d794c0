import type { Hazard } from '../../fix-mark'

// A CSS declaration, a utility class, or the element in which uni-app keeps white space.
const KEEPS_SPACES = /white-?space\W+(?:pre|break-spaces)|text-pre|<text\b/i

export const SHOWN_SPACES: Hazard = {
  reason: 'Where a component asks for white space to be kept, as with `white-space: '
    + 'pre`, the indentation of its text is shown.',
  // The spaces before an end tag belong to the text above it.
  appliesTo: ({ text, fix: { range: [start, end] } }) => {
    const isBetweenTags = text.slice(0, start).trimEnd().endsWith('>') && text[end] === '<'
    return !isBetweenTags && KEEPS_SPACES.test(text)
  },
}
