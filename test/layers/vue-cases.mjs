const template = markup => `<template>\n  ${markup}\n</template>\n`
export const sfc = (script, markup = '<p />', attributes = ' setup') => (
  `<script${attributes}>\n${script}\n</script>\n\n${template(markup)}`
)
const typed = (script, markup, attributes = '') => sfc(script, markup, ` setup lang="ts"${attributes}`)
const options = (script, markup) => sfc(script, markup, '')
const withPug = component => component.replace('<template>\n  ', '<template lang="pug">\n')

export const SCOPES = { three: ['vue'], typed: ['vue', 'typescript-vue'], two: ['vue2'], picky: ['vue', 'strict'] }

export const MANIFESTS = {
  'three/nuxt/package.json': { devDependencies: { nuxt: '^4' } },
  'three/auto/package.json': { devDependencies: { 'unplugin-auto-import': '^20' } },
  'three/uni/package.json': { dependencies: { '@dcloudio/uni-app': '^3' } },
  'typed/pug/package.json': { devDependencies: { pug: '^3' } },
  'two/pug/package.json': { devDependencies: { 'pug-plain-loader': '^1' } },
}

const USER_FORM = sfc(
  'import { ref } from \'vue\'\nimport UserForm from \'./UserForm.vue\'\n\nconst userForm = ref(null)',
  '<UserForm ref="userForm" />',
)

/** No rule may report these, and so none can fix them. */
export const CORRECT = {
  'three/NameField.vue': sfc('let name = \'\'', '<input v-model="name">'),
  'typed/ClickCount.vue': typed('let count = 0', '<button @click="count++" />'),
  'three/UserPage.vue': USER_FORM,
  'three/TwoScripts.vue': `<script>\nexport const size = 1\n</script>\n\n${sfc("import MyRow from './MyRow.vue'", '<MyRow />')}`,
  'three/StyledText.vue': `${sfc('const color = \'red\'')}\n<style>\np { color: v-bind(color); }\n</style>\n`,
  'three/FocusField.vue': sfc('const vFocus = { mounted: element => element.focus() }', '<input v-focus>'),
  'three/SameName.vue': sfc('const id = \'a\'\nconst model = defineModel()', '<input :id v-model="model">'),
  'three/AsyncPage.vue': sfc('const { Tabs } = await import(\'./tabs\')', '<Tabs.Item />'),
  'typed/ItemList.vue': typed(
    'const { items = [] } = defineProps<{ items?: Item[], kind: Kind }>()\ndefineEmits<{ pick: [item: Item] }>()',
    '<slot v-for="item in items" :key="item.id" :item="item as Item | undefined" />',
    ' generic="Item extends Row, Kind extends \'a\' | \'b\'"',
  ).replace('const {', 'import type { Row } from \'./row\'\n\nconst {'),

  'typed/SizedBox.vue': typed('const size: string = \'s\'', '<MyBox :size="size as \'s\' | \'m\'" />'),

  'three/TopBar.vue': template('<ion-toolbar><ion-buttons slot="end" /><IonIcon slot="start" /></ion-toolbar>'),
  'three/SlottedText.vue': template('<my-card><span slot="title" /><b v-if="a" :slot="a" /></my-card>'),
  'three/WebSelect.vue': template('<sl-select :defaultValue="a" :getTag.prop="b" />'),
  'three/PassedOn.vue': template('<MyBox :onSave="save" :innerHTML="html" :tabIndex="0" />'),
  'three/SvgIcon.vue': template(
    '<svg viewBox="0 0 1 1"><linearGradient gradientUnits="a" /><MyPath pathLength="1" /></svg>',
  ),
  'three/SvgLabel.vue': template('<text v-text="label" />'),
  'three/RichText.vue': template('<component :is="tag" v-html="html" />'),
  'three/CodeSample.vue': template('<pre>a  \n\n\n\n     <b>c</b>\n</pre>\n  <textarea>\n a \n</textarea>'),
  'three/WideText.vue': template('<p>你好\u3000世界, 10\u00A0km</p>'),
  'three/LooseText.vue': template('<a href="/?a=1&copy=2">1 < 2 &copy 2026 {{ a < b }}</a>'),
  'three/BracedText.vue': template('<p>{{ \'{\' + key + \'}\' }}</p>'),
  'three/WithDocs.vue': `${template('<p />')}\n<docs>\nA line break  \nin Markdown\n</docs>\n`,
  'three/UserFields.vue': sfc('defineProps({ user: Object })', '<input v-model="user.name">'),
  'three/HeadlessUi.vue': options(
    "import { Dialog } from 'ui'\n\nexport default { components: { Dialog } }",
    '<Dialog />',
  ),
  'three/main.js':
    "import { app, Button } from './app'\n\napp.component('Button', Button)\napp.component('my-button', Button)\n",
  'three/components/ui/button/Button.vue': template('<button />'),

  'three/nuxt/components/base/Button.vue': sfc('defineOptions({ name: \'BaseButton\' })'),
  'three/nuxt/stores/cart.js': 'export const useCart = () => useOwnStorage(useId())\n',
  'three/auto/AutoCount.vue': sfc('const count = ref(0)', '<p>{{ count }}</p>'),
  'three/uni/PayButton.vue': sfc(
    'function pay() {\n  // #ifdef H5\n  return uni.pay()\n  // #endif\n  // #ifndef H5\n  return plus.pay()\n  // #endif\n}',
    '<button @click="pay" />',
  ),
  'typed/pug/PugTitle.vue': withPug(typed('const title = \'a\'', 'h1\n    | {{ title }} ')),
  'two/pug/PugCard.vue': withPug(
    options("import MyRow from './row'\n\nexport default { components: { MyRow } }", 'my-row'),
  ),

  'two/OldTable.vue': template(
    '<el-table :page.sync="a" @click.native="b"><p slot="c" slot-scope="d">{{ d | e }}</p></el-table>',
  ),
  'two/main.js':
    "import Vue from 'vue'\n\nVue.component('todo-item', {})\nexport default new Vue({ data: { a: 1 } })\n",
}

/** What the narrowed rules still catch: the code, then the rules. */
export const FAULTY = {
  'three/OldSlot.vue': [template('<my-card><template slot="title" /></my-card>'), 'no-deprecated-slot-attribute'],
  'three/CamelProp.vue': [template('<my-card :userName="a" />'), 'attribute-hyphenation'],
  'three/SetProp.vue': [sfc('defineProps({ user: String })', '<input v-model="user">'), 'no-mutating-props'],
  'three/BrokenText.vue': [template('<p>{{ a( }}</p>'), 'no-parsing-error'],
  'three/UnusedName.vue': [sfc('const unused = missing'), 'no-undef', 'no-unused-vars'],
  'three/Card.vue': [
    sfc("defineOptions({ name: 'card' })"),
    'component-definition-name-casing',
    'multi-word-component-names',
  ],
  'picky/UserPage.vue': [USER_FORM, 'component-name-in-template-casing'],
  'picky/UserLink.vue': [template('<a :href="\'/users/\' + id" />'), 'prefer-template'],
}
