/** `npm run test:wide`, or `WIDE_TESTS=1 npm test`, adds further combinations of versions and package managers. */
export const IS_WIDE = process.env.npm_lifecycle_event === 'test:wide' || process.env.WIDE_TESTS === '1'

export const onlyWide = (...cases) => (IS_WIDE ? cases : [])
