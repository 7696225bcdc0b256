import { isRoot, main, npm } from './lib/run'
import { ensureSystemPackages, isDebian, SYSTEM_PACKAGES } from './lib/system-packages'

main(() => {
  ensureSystemPackages(SYSTEM_PACKAGES.tests)
  for (const script of ['lint', 'typecheck', 'build:cli', 'test:unit', 'test:e2e', 'test:npm']) npm(['run', script])
  if (isRoot() && isDebian()) npm(['run', 'test:deb'])
  else console.warn('Not run: `npm run test:deb` installs a package, which needs root on Debian or Ubuntu.')
})
