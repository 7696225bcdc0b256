import { expect, type Page } from '@playwright/test'
import axe from 'axe-core'

/** Fails on anything that axe rates serious or critical in the page as it stands. */
export async function expectAccessible(page: Page): Promise<void> {
  // Evaluated through the debugger, since the CSP admits no injected script.
  await page.evaluate(`if (!window.axe) { ${axe.source} }`)
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })')
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`))
  expect(findings).toEqual([])
}
