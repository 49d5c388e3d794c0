import fs from 'node:fs'
import path from 'node:path'
import { OWN_ROOT } from '../project/own-package'
import type { Entry } from './entries'
import type { LayerSetting } from './settings'

export interface FixDoc {
  kind: 'safe' | 'unsafe' | 'suggestion' | 'none'
  /** Why the fix is unsafe, or where a safe one is not. */
  caveats: string[]
}

/** All that is known of one entry. */
export interface RuleDoc extends Entry {
  /** Unique, and safe in a URL. */
  id: string
  /** The one that the examples are written for. Undefined for a rule that is left off. */
  setting?: LayerSetting
  /** In every layer that sets the rule, on or off. */
  settings: LayerSetting[]
  /** The rule that does its job on versions that lack it. */
  standIn?: string
  /** What the plugin says, which may hold only for other options. */
  fixable: boolean
  fix: FixDoc
  /** Upstream. */
  url?: string
}

export const INDEX_FILE = path.join(OWN_ROOT, 'dist/rules-docs/rules.json')

/** The page of every rule of ESLint and of the layers' plugins, by name. */
export const UPSTREAM_FILE = path.join(OWN_ROOT, 'dist/rules-docs/upstream.json')

/** As the build saved them, so no plugin is loaded. */
export function readRuleDocs(): RuleDoc[] {
  return JSON.parse(fs.readFileSync(INDEX_FILE, 'utf8')) as RuleDoc[]
}
