// Runs the tests of e2e/packages, each of which builds and installs what it tests.
import { runPlaywright } from './lib/playwright'
import { main } from './lib/run'

main(() => runPlaywright(['--project=packages', ...process.argv.slice(2)]))
