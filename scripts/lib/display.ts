import type { SpawnSyncOptions } from 'node:child_process'
import { run } from './run'
import { ensureSystemPackages, SYSTEM_PACKAGES } from './system-packages'

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/** Runs a program that opens windows: under Xvfb where there is no display. */
export function runWithDisplay(program: string, args: string[], options?: SpawnSyncOptions): void {
  if (hasDisplay()) {
    run(program, args, options)
    return
  }
  ensureSystemPackages(SYSTEM_PACKAGES.display)
  run('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1920x1080x24', program, ...args], options)
}
