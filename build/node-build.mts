/** Vite lists the licences of what it bundles in this file; scripts/licences.ts merges the lists. */
export const LICENCE_LIST = 'licenses.json'

/** What the main process and the command line share. */
export const NODE_BUILD = {
  // The Node of the test runtime, the oldest that either runs on.
  target: 'node18',
  license: { fileName: LICENCE_LIST },
  rolldownOptions: {
    // Its native binding cannot be bundled.
    external: ['serialport', /^@serialport\//],
    output: { format: 'cjs' as const, chunkFileNames: 'chunks/[name]-[hash].js', dynamicImportInCjs: false },
  },
}
