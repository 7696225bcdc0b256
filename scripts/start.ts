import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { hasDisplay } from './lib/display'
import { isRoot, main, npm, run } from './lib/run'
import { ensureRuntime } from './lib/runtime'

const SETUID_BIT = 0o4000

/** Ubuntu 24.04 denies user namespaces to programs outside its packages, and Chromium then needs its helper. */
function explainSandbox(executable: string): void {
  if (process.platform !== 'linux' || isRoot()) return
  const helper = join(dirname(executable), 'chrome-sandbox')
  if (statSync(helper).mode & SETUID_BIT) return
  if (spawnSync('unshare', ['--user', '--map-root-user', 'true']).status === 0) return
  console.warn(
    `Chromium's sandbox needs its helper here:\n\n  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"\n`,
  )
}

main(() => {
  const { executable, args } = ensureRuntime()
  npm(['run', '--silent', 'build'])
  if (!hasDisplay()) throw new Error('There is no display to open the window on. Without one: xvfb-run -a npm start')
  explainSandbox(executable)
  run(executable, [...args, ...process.argv.slice(2)])
})
