import { type SpawnSyncOptions, spawnSync } from 'node:child_process'

/** npm runs every script in the project's root. */
export const ROOT = process.cwd()

export const isRoot = (): boolean => process.getuid?.() === 0

/** Runs a program to its end with its output shown, and throws unless it succeeds. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, signal, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options })
  if (status !== 0)
    throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? signal ?? `status ${status}`}`)
}

/** Runs npm without a shell, which Windows would need for npm.cmd. */
export function npm(args: string[], options?: SpawnSyncOptions): void {
  const script = process.env.npm_execpath
  if (script) run(process.execPath, [script, ...args], options)
  else run('npm', args, options)
}

/** A script's entry point: a failure ends in one line, not a stack. */
export function main(script: () => void | Promise<void>): void {
  Promise.resolve()
    .then(script)
    .catch((error: unknown) => {
      console.error(`\n${error instanceof Error ? error.message : error}`)
      process.exit(1)
    })
}
