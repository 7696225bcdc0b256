import { runPlaywright } from './lib/playwright'
import { main, npm } from './lib/run'
import { ensureRuntime } from './lib/runtime'

main(() => {
  ensureRuntime()
  npm(['run', '--silent', 'build'])
  runPlaywright(['--project=app', ...process.argv.slice(2)])
})
