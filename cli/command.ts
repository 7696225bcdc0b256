import { type Command, Option } from 'commander'
import { LANGUAGES } from '../shared/language'
import { problemOf } from '../shared/problem'
import { type ExitStatus, exitStatusOf, Output, type OutputOptions } from './output'

/** Adds a command that has --json and --lang. */
export function addCommand(program: Command, nameAndArguments: string, description: string): Command {
  return program
    .command(nameAndArguments)
    .description(description)
    .option('--json', 'print one JSON object a line')
    .addOption(new Option('--lang <language>', 'language of the messages (default: the system’s)').choices(LANGUAGES))
}

/** Makes a commander action of `run`, whose result is the exit status. What it throws is worded on standard error. */
export function action<Options>(
  run: (options: Options, output: Output, positionals: string[]) => Promise<ExitStatus>,
): (this: Command) => Promise<void> {
  return async function (this: Command) {
    const options = this.optsWithGlobals<Options & OutputOptions & Record<string, unknown>>()
    const output = new Output(options)
    try {
      process.exitCode = await run(options, output, this.args)
    } catch (error) {
      const cause = problemOf(error)
      output.problem(cause)
      process.exitCode = exitStatusOf(cause)
    }
  }
}

/** Aborts on Ctrl+C or a closed terminal, so that the work can end in good order. A second Ctrl+C ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController()
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const) {
    // The atomic file writer's own listener would end the process at once on Windows. It also tidies up on exit.
    process.removeAllListeners(name)
    process.once(name, () => controller.abort())
  }
  // A reader such as `head` has closed the pipe.
  process.stdout.once('error', () => controller.abort())
  return controller.signal
}
