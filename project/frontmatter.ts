const FRONTMATTER = /^(\s*---)([^]*?)\n---/

/** The script at the top of an Astro component. It is empty for a text that has none. */
export function findFrontmatter(text: string): { code: string, offset: number } {
  const [, fence = '', code = ''] = FRONTMATTER.exec(text) ?? []
  return { code, offset: fence.length }
}
