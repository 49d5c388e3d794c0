import type { CodeStyle } from '../project/code-style'

export type { CodeStyle }

export const HOUSE_STYLE: CodeStyle = { semicolons: false, quotes: 'single', indent: 2 }
