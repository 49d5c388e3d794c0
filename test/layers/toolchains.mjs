const TYPESCRIPT_ESLINT = range => ({ '@typescript-eslint/eslint-plugin': range, '@typescript-eslint/parser': range })

const CURRENT = {
  ...TYPESCRIPT_ESLINT('^8'),
  '@stylistic/eslint-plugin': '^6',
  'eslint-config-prettier': '^10',
  'eslint-plugin-import-x': '^4',
  'eslint-plugin-n': '^18',
  'eslint-plugin-react': '^7.37',
  'eslint-plugin-react-hooks': '^7',
  'eslint-plugin-react-native': '^5',
  'eslint-plugin-vue': '^10',
  'vue-eslint-parser': '^10',
}

const OLDEST = {
  'eslint-config-prettier': '8.10.0',
  'eslint-plugin-react': '7.33.0',
  'eslint-plugin-react-hooks': '4.6.0',
  'eslint-plugin-react-native': '4.1.0',
  'eslint-plugin-vue': '9.20.0',
  'vue-eslint-parser': '^9',
}

/** What the installer produces, and the oldest versions that it lets a project keep. */
export const TOOLCHAINS = {
  'ESLint 10': {
    formats: ['flat'],
    manifest: {
      devDependencies: { ...CURRENT, '@eslint/compat': '^2', eslint: '^10', typescript: '~6.0' },
      overrides: { 'eslint-plugin-react': { eslint: '$eslint' }, 'eslint-plugin-react-native': { eslint: '$eslint' } },
    },
  },
  // This checkout's own packages.
  'ESLint 9': { formats: ['flat', 'eslintrc'] },
  'ESLint 8.57': {
    formats: ['flat', 'eslintrc'],
    manifest: {
      devDependencies: { ...CURRENT, '@stylistic/eslint-plugin': '^3.1', eslint: '^8.57', typescript: '^5' },
    },
  },
  'ESLint 8.57 with TypeScript 4.0': {
    stylistic: false,
    formats: ['flat', 'eslintrc'],
    manifest: {
      devDependencies: {
        ...OLDEST,
        ...TYPESCRIPT_ESLINT('^5.62'),
        eslint: '^8.57',
        'eslint-plugin-node': '^11',
        typescript: '~4.0',
      },
    },
  },
  'ESLint 8.57 with TypeScript 4.4': {
    stylistic: false,
    formats: ['eslintrc'],
    manifest: {
      devDependencies: {
        ...OLDEST,
        ...TYPESCRIPT_ESLINT('^6.21'),
        eslint: '^8.57',
        'eslint-plugin-n': '^16',
        typescript: '~4.4',
      },
    },
  },
  'ESLint 9.0': {
    // The React plugins need a later ESLint 9.
    withoutFolders: ['app', 'native'],
    formats: ['flat'],
    manifest: {
      devDependencies: {
        ...TYPESCRIPT_ESLINT('8.0.0'),
        '@stylistic/eslint-plugin': '2.1.0',
        eslint: '9.0.0',
        'eslint-config-prettier': '^9',
        'eslint-plugin-import-x': '4.0.0',
        'eslint-plugin-n': '^17',
        'eslint-plugin-vue': '9.25.0',
        typescript: '~5.4',
        'vue-eslint-parser': '^9',
      },
    },
  },
}
