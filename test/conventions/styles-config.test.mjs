import * as prettier from 'prettier'
import stylelint from 'stylelint'
import { expect, onTestFinished, test } from 'vitest'
import { PROPERTY_ORDER } from '../../configs/stylelint/property-order'
import { makeProject } from '../layers/project.mjs'
import { ROOT } from '../support/sandbox.mjs'

const SHARED = `${ROOT}/dist/configs/stylelint/index.js`

async function lint(file, code, { fix, rules } = {}) {
  const {
    results: [result],
    code: fixed,
  } = await stylelint.lint({
    code,
    codeFilename: `${ROOT}/src/${file}`,
    config: { extends: [SHARED], rules },
    fix,
  })
  expect([...result.invalidOptionWarnings, ...result.deprecations, ...result.parseErrors]).toEqual([])
  return { rules: result.warnings.map(({ rule, line }) => `${line} ${rule}`), fixed }
}

const ORDINARY = {
  'tailwind.css': `@import "tailwindcss";
@config "./a.js";
@tailwind base;
@custom-variant dark (&:where(.dark, .dark *));
@theme { --color-*: initial; --color-a: #123; }
@utility tab-* { tab-size: --value(integer); }
@layer base { a { @apply p-2 hover:underline md:w-1/2 !important; width: calc(100% - theme(spacing.4)); color: theme('colors.a.500'); } }
@media screen(md) { a { display: -webkit-box; display: flex; } }`,
  'card.module.css': `@value brand: #123;
.a { composes: b from './b.css'; composes: c; color: brand; }
:global(.d) :local(.e) { top: 0; }
:export { brandColor: brand; }`,
  'page.wxss': 'page, view { width: 750rpx; margin: 0 -1.5rpx; height: calc(100vh - 20rpx); border: 1rpx solid red; }',
  'a.scss': `@use 'sass:math';
// A comment
$gap: 4px !default;
$map: (a: 1, b: 2);
@function half($n) { @return math.div($n, 2); }
@mixin at($name) { @media (min-width: map-get($map, $name)) { @content; } }
%bare { margin: 0; }
.a {
  @extend %bare;
  width: calc(100% - #{$gap * 2});
  height: calc(-1 * $gap);
  margin: -$gap $gap * 2;
  padding-#{$side}: 10px + 2;
  color: darken(#fff, 10%);
  font: { family: serif; size: 12px; }
  &-b:not(&--c) { top: half(4px); }
  @include at(a) { display: none; }
  @if $gap { top: 0; } @else { top: 1px; }
}
@each $k, $v in $map { .b-#{$k}:nth-child(#{$v}) { top: $v; } }
:export { gap: $gap; }`,
  'a.less': `@import (reference) 'b';
// A comment
@gap: 4px;
@rules: { color: red; };
.mixin(@a; @b: 2) when (iscolor(@a)) { color: @a; }
.a { &:extend(.b all); .mixin(red); @rules(); width: ~"calc(100% - @{gap})"; margin: (@gap * 2) -@gap; color: fade(#000, 5%); }
.@{name}-b { @{side}-width: 1px; box-shadow+: 0 0 red; }`,
  'Card.vue': `<template><p :style="{ top }" style="">a</p></template>
<style scoped>
.a :deep(.b), :slotted(p), :global(.c), .d ::v-deep .e, .f >>> .g, .h /deep/ .i { width: v-bind('size.x2'); color: v-bind(color); }
</style>
<style lang="scss">
// A comment
.a { @include b; top: $c; }
</style>
<style lang="less">.a { .b(); top: @c; }</style>
<style lang="stylus">
.a
  top 0
</style>
<style></style>`,
  'Bare.vue': '<template><p /></template>',
}

test.each(Object.entries(ORDINARY))('%s: ordinary code is clean, before and after Prettier', async (file, code) => {
  expect((await lint(file, code)).rules).toEqual([])
  expect((await lint(file, await prettier.format(code, { filepath: file }))).rules).toEqual([])
})

test.each(['css', 'scss', 'less', 'vue'])('%s: bugs are found at their lines', async (extension) => {
  const css =
    '\na { colr: red; }\nb { display: blok; }\ni:hovr { margin-top: 0; margin: 0; }\np { color: red; top: 0; }\n'
  const { rules } = await lint(`a.${extension}`, extension === 'vue' ? `<style lang="scss">${css}</style>` : css)
  expect(rules.sort()).toEqual([
    '2 property-no-unknown',
    '3 declaration-property-value-no-unknown',
    '4 declaration-block-no-shorthand-property-overrides',
    '4 selector-pseudo-class-no-unknown',
    '5 order/properties-order',
  ])
})

test('the fix sorts by group, and its result is clean', async () => {
  const { fixed } = await lint(
    'a.css',
    'a { cursor: pointer; color: red; background: red; width: 0; display: flex; }',
    { fix: true },
  )
  expect(fixed).toBe('a { display: flex; width: 0; background: red; color: red; cursor: pointer; }')
  expect((await lint('a.css', fixed)).rules).toEqual([])
})

test('no fix lifts a declaration above a mixin that it overrides', async () => {
  for (const [file, call] of [['a.scss', '@include reset'], ['a.less', '.reset()'], ['a.css', '@apply block']]) {
    const code = `a { color: red; ${call}; display: flex; }`
    expect(await lint(file, code, { fix: true })).toEqual({ rules: [], fixed: code })
  }
})

test.each([
  'border-top: 1px solid; border-color: red',
  'margin-left: 0; margin-inline-start: 1px',
  'inline-size: 1px; width: 2px',
  'left: 0; inset-inline: 1px',
  'line-height: 2; font: 1em serif',
  'background-clip: text; -webkit-background-clip: border-box',
  'column-gap: 0; grid-gap: 1px',
  'font-variant-east-asian: ruby; font-variant: none',
  'padding-#{$side}: 0; padding-top: 1px',
])('no fix changes which declaration wins in %s', async (declarations) => {
  const { fixed } = await lint('a.scss', `a { cursor: pointer; ${declarations}; display: flex; }`, { fix: true })
  const written = declarations.split('; ')
  expect(fixed.split(/\s*[;{] /).filter(declaration => written.includes(declaration))).toEqual(written)
})

test('no fix removes a fallback', async () => {
  const { fixed } = await lint('a.css', 'a { height: 100vh; margin: 0; height: 100dvh; }', { fix: true })
  expect(fixed).toMatch(/height: 100vh;.*height: 100dvh;/)
})

test('properties that only share a prefix are still sorted', async () => {
  const code = 'a { border-radius: 0; border: 0; margin-left: 0; margin-top: 0; }'
  expect((await lint('a.css', code, { fix: true })).fixed)
    .toBe('a { margin-top: 0; margin-left: 0; border: 0; border-radius: 0; }')
})

test('no shorthand is sorted after a longhand of it', async () => {
  const properties = PROPERTY_ORDER.flatMap(group => group.properties)
  expect(new Set(properties).size).toBe(properties.length)
  expect((await lint('a.css', `a {\n${properties.map(name => `${name}: inherit;\n`).join('')}}`)).rules).toEqual([])
})

test('a project\'s own setting wins in every syntax', async () => {
  const rules = { 'declaration-property-value-no-unknown': null, 'order/properties-order': null }
  expect((await lint('a.scss', 'a { color: red; display: blok; }', { rules })).rules).toEqual([])
})

test('a missing syntax matters only to a file that needs it, and the error has the command', async () => {
  const project = await makeProject({ packages: ['stylelint', 'stylelint-order', 'postcss-html'] })
  onTestFinished(project.remove)
  project.write({
    '.stylelintrc.json': { extends: ['eslint-config-stratalint/stylelint'] },
    'pnpm-lock.yaml': '',
    'a.css': 'a { top: 0; }',
    'a.vue': '<style>a { top: 0; }</style>',
    'b.scss': 'a { top: 0; }',
    'c.vue': '<style lang="less">a { top: 0; }</style>',
  })
  const run = files => project.run(process.execPath, [`${ROOT}/node_modules/stylelint/bin/stylelint.mjs`, files])
  const [plain, scss, less] = await Promise.all(['a.*', 'b.scss', 'c.vue'].map(run))
  expect(plain).toMatchObject({ status: 0, output: '' })
  expect(scss.status).not.toBe(0)
  expect(scss.output.trim()).toBe('Linting SCSS needs postcss-scss: run `pnpm add -D postcss-scss`.')
  expect(less.output.trim()).toBe('Linting Less needs postcss-less: run `pnpm add -D postcss-less`.')
})
