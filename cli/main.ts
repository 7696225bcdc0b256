import { Command } from 'commander'
import { version } from '../package.json'
import { addBackupCommands } from './commands/backup'
import { addImportCommand } from './commands/import'
import { addListenCommand } from './commands/listen'
import { addPortsCommand } from './commands/ports'
import { addReadCommands } from './commands/read'
import { addRecoverCommand } from './commands/recover'
import { addRegisterCommands } from './commands/registers'
import { addScanCommand } from './commands/scan'
import { addSimulateCommand } from './commands/simulate'
import { addWriteCommands } from './commands/write'
import { EXIT } from './output'

const program = new Command('buswright')
  .description('Find, watch and safely configure Modbus RTU devices on RS-485.')
  .version(version)
  .option('--json', 'print one JSON object a line')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? EXIT.done : EXIT.badInput))

addPortsCommand(program)
addScanCommand(program)
addReadCommands(program)
addWriteCommands(program)
addBackupCommands(program)
addRecoverCommand(program)
addImportCommand(program)
addRegisterCommands(program)
addListenCommand(program)
addSimulateCommand(program)

// A reader such as `head` may close the pipe; that ends the command and is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.failed),
)

// `from: 'node'`, since commander would otherwise read the arguments as an Electron app's.
void program.parseAsync(process.argv, { from: 'node' })
