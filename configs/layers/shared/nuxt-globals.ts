/** The common auto-imports, for a project that turns `no-undef` on before Nuxt has listed them. */
export const NUXT_GLOBALS: readonly string[] = [
  'computed', 'customRef', 'defineAsyncComponent', 'defineComponent', 'effectScope',
  'getCurrentInstance', 'h', 'inject', 'isRef', 'markRaw', 'nextTick', 'onActivated',
  'onBeforeMount', 'onBeforeUnmount', 'onBeforeUpdate', 'onDeactivated', 'onErrorCaptured',
  'onMounted', 'onScopeDispose', 'onUnmounted', 'onUpdated', 'provide', 'reactive', 'readonly',
  'ref', 'shallowReactive', 'shallowRef', 'toRaw', 'toRef', 'toRefs', 'toValue', 'unref', 'watch',
  'watchEffect',

  '$fetch', 'abortNavigation', 'callOnce', 'clearError', 'createError', 'defineAppConfig',
  'defineNuxtComponent', 'defineNuxtConfig', 'defineNuxtPlugin', 'defineNuxtRouteMiddleware',
  'definePageMeta', 'defineStore', 'navigateTo', 'refreshNuxtData', 'showError', 'storeToRefs',
  'useAppConfig', 'useAsyncData', 'useCookie', 'useError', 'useFetch', 'useHead',
  'useLazyAsyncData', 'useLazyFetch', 'useNuxtApp', 'useRequestEvent', 'useRequestHeaders',
  'useRequestURL', 'useRoute', 'useRouter', 'useRuntimeConfig', 'useSeoMeta', 'useState',

  'defineCachedEventHandler', 'defineEventHandler', 'defineNitroPlugin', 'deleteCookie',
  'eventHandler', 'getCookie', 'getHeader', 'getHeaders', 'getQuery', 'getRequestURL',
  'getRouterParam', 'readBody', 'readValidatedBody', 'sendRedirect', 'setCookie', 'setHeader',
  'setResponseStatus', 'useStorage',
]
