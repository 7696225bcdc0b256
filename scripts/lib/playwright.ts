import { runWithDisplay } from './display'

export function runPlaywright(args: string[], env: Record<string, string> = {}): void {
  const cli = require.resolve('@playwright/test/cli')
  runWithDisplay(process.execPath, [cli, 'test', ...args], { env: { ...process.env, ...env } })
}
