/**
 * Windows cannot delete a native addon while a process has it loaded, and Node cannot unload one.
 * A worker that stayed would make `npm ci` fail, with node_modules half deleted.
 */
export function blocksInstalls(platform: NodeJS.Platform, loadedFiles: string[]): boolean {
  return platform === 'win32' && loadedFiles.some(file => file.endsWith('.node'))
}
