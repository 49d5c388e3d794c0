import { declareLayer } from '../layer'
import { base } from './base'
import { BROWSER_BLOCK } from './browser'
import { node, NODE_RULES } from './node'

// Electron ships its own Node, so `engines` says nothing about the APIs that it has.
export const electron = declareLayer({
  name: 'electron',
  tier: 'Framework',
  order: 160,
  summary: 'Node and browser together',
  includes: [base],
  packages: node.packages,
  suggestedBy: [{
    label: 'Electron',
    packages: ['electron'],
    isUsed: facts => facts.imports('electron'),
    isWhole: true,
  }],
  blocks: [BROWSER_BLOCK, { name: 'electron', globalSets: ['node'], rules: NODE_RULES }],
})
