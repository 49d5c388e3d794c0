import { expect, test } from 'vitest'
import { CONVENTION_NAMES } from '../../project/conventions'
import { countTypos, findNearest } from '../../project/did-you-mean'

function listTypos(name) {
  return [...name].flatMap((letter, index) => {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)]
    const swapped = before + after.slice(0, 1) + letter + after.slice(1)
    return [before + after, `${before}z${after}`, `${before}z${letter}${after}`, swapped]
  })
}

test.each(CONVENTION_NAMES)('one typo anywhere in %s leads back to it', (name) => {
  for (const typed of listTypos(name)) {
    expect(countTypos(typed, name), typed).toBeLessThanOrEqual(1)
    expect(findNearest(typed, CONVENTION_NAMES), typed).toBe(name)
  }
})

test.each(['', 'e', 'gi', 'docker', 'jenkins'])('"%s" is close to nothing', (typed) => {
  expect(findNearest(typed, CONVENTION_NAMES)).toBeUndefined()
})
