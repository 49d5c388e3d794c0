import type { Guesses } from '../project/did-you-mean'

/** What other tools call our commands, flags and values: in lower case, and without dashes. */
export const GUESSES: Guesses = {
  init: ['install', 'setup', 'add', 'adopt', 'start'],
  upgrade: ['update', 'migrate'],
  uninstall: ['remove', 'rm', 'eject'],
  doctor: ['diagnose', 'status'],
  check: ['lint', 'run', 'fix'],
  explain: ['why', 'rule', 'rules'],
  report: ['stats', 'statistics', 'dashboard'],
  install: ['add', 'init', 'enable'],
  remove: ['uninstall', 'rm', 'delete', 'disable'],
  merge: ['rename', 'move'],
  delete: ['remove', 'rm'],

  '--version': ['v'],
  '--debug': ['verbose'],
  '--fix': ['write'],
  '--fix-unsafe': ['unsafe', 'unsafefix'],
  '--format': ['json', 'reporter'],
  '--since': ['base'],
  '--no-install': ['skipinstall'],
  '--package-manager': ['pm'],
  '--config-format': ['format', 'flat'],
  '--out': ['o'],
  '--port': ['p'],

  base: ['js', 'javascript'],
  typescript: ['ts'],
  'react-native': ['rn', 'expo'],
  a11y: ['accessibility'],
  editor: ['vscode'],
  eslintrc: ['legacy'],
}
