const component = template => `import { Component } from '@angular/core'

@Component({ selector: 'app-card', template: ${template} })
export class Card {}
`
const link = href => `export default function Menu() {\n  return <a href="${href}">Go</a>\n}\n`
const BANANA = '<input ([ngModel])="title" />'

export const FILES = {
  'shop/package.json': {},
  'blog (old)/package.json': {},
  'kit/package.json': {},
  'shop/next-env.d.ts': 'debugger\n',
  'shop/.next/page.js': 'debugger\n',
}

/** `{ file: [source, ...the rules that it breaks] }` */
export const ANGULAR_SAMPLES = {
  'ng/src/app/app.html': [`${BANANA}\n`, 'banana-in-box'],
  'ng/src/app/index/index.html': ['<p [hidden]="a == 1" [title]="b == null">Hi</p>\n', 'eqeqeq'],
  'ng/lib/card.component.html': ['<p title="c" [title]="d"></p>\n', 'no-duplicate-attributes'],
  'ng/src/app/merged.html': ['<p class="a" [class]="b" [(value)]="c" (valueChange)="save()"></p>\n'],
  'ng/src/app/empty.html': [''],
  'ng/src/app/comments.html': [`<div>
      <!--Indented as its author likes.-->
<!-- eslint-disable-next-line @angular-eslint/template/banana-in-box -->
   ${BANANA}
</div>
`],
  'ng/src/app/inline.ts': [component(`'${BANANA}'`), 'banana-in-box'],
  'ng/src/app/built.ts': [component('`<p>${Date.now()}</p>`')],
  'ng/src/app/service.ts': [`import { Injectable } from '@angular/core'

@Injectable()
export class Cart {
  ngOnInit(): void {}
}
`, 'contextual-lifecycle'],
  'ng/src/app/injected.component.ts': [`import { HttpClient } from '@angular/common/http'
import { Component, forwardRef, Inject, Input } from '@angular/core'
import { TOKEN } from './token'

@Component({
  templateUrl: './injected.component.html',
  providers: [{ provide: TOKEN, useExisting: forwardRef(() => Injected) }],
})
export default class Injected {
  @Input() name!: string

  constructor(private readonly http: HttpClient, @Inject(TOKEN) public url: string) {}
}
`],
}

export const NEXT_SAMPLES = {
  'shop/app/page.tsx': ['export default function Page() {\n  return <script src="/a.js" />\n}\n', 'no-sync-scripts'],
  'shop/pages/cart.tsx': [link('/cart'), 'no-html-link-for-pages'],
  'shop/pages/to-blog.tsx': [link('/posts')],
  'blog (old)/src/pages/posts.tsx': [link('/posts'), 'no-html-link-for-pages'],
  'blog (old)/src/pages/to-shop.tsx': [link('/cart')],
  'kit/menu.tsx': [link('/cart')],
}
