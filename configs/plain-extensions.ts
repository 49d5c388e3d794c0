// Every commit needs these lists, and few need the layers that they come from. So the build writes
// their values into the bundle of `check`. Export nothing here that JSON cannot hold.
import { listExtensions } from './extensions'

export const SOURCE_EXTENSIONS: readonly string[] = listExtensions(['script', 'component'])
export const MARKUP_EXTENSIONS: readonly string[] = listExtensions(['component', 'page'])
