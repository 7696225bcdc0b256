import { runWithDisplay } from './lib/display'
import { main, npm } from './lib/run'
import { ensureRuntime } from './lib/runtime'

main(() => {
  if (!process.env.BUSWRIGHT_E2E_APP) ensureRuntime()
  npm(['run', '--silent', 'build'])
  runWithDisplay(process.execPath, [require.resolve('@playwright/test/cli'), 'test', ...process.argv.slice(2)])
})
