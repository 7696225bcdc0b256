import type { ChildProcess } from 'node:child_process'
import { chromium, type Page } from '@playwright/test'

/** With this argument an app can be driven although its inspector is fused off, or joined after it has started. */
export const DEBUGGING_PORT_ARG = '--remote-debugging-port=0'

/** The address that a process started with DEBUGGING_PORT_ARG prints. Its output must be piped. */
export function debuggingAddress(app: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let printed = ''
    const take = (text: Buffer): void => {
      printed += text
      const address = printed.match(/(ws:\/\/\S+)\r?\n/)?.[1]
      if (address) resolve(address)
    }
    app.stdout?.on('data', take)
    app.stderr?.on('data', take)
    app.once('error', reject).once('exit', () => reject(new Error(`The app ended:\n${printed}`)))
  })
}

/** `detach` leaves the app running. */
export async function attach(address: string): Promise<{ page: Page; detach(): Promise<void> }> {
  const browser = await chromium.connectOverCDP(address, { noDefaults: true })
  const [context] = browser.contexts()
  if (!context) throw new Error('The app has no session')
  return { page: context.pages()[0] ?? (await context.waitForEvent('page')), detach: () => browser.close() }
}
