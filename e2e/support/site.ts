import { expect, type Locator, type Page } from '@playwright/test'
import type { RunningApp } from './app'
import { button, openTab } from './window'

export async function openTool(page: Page, name: string): Promise<void> {
  await page.getByRole('navigation').getByRole('button', { name }).click()
  await expect(page.getByRole('heading', { level: 1, name })).toBeVisible()
}

export const rows = (page: Page, panel: string): Locator =>
  page.getByRole('region', { name: panel, exact: true }).locator('tbody tr')

export async function expectPhase(page: Page, phase: string): Promise<void> {
  await expect(page.locator('[data-phase]')).toHaveAttribute('data-phase', phase)
}

/** Backs up the device that is shown. */
export async function backUp({ page, stubSaveDialog, stubOpenDialog }: RunningApp, file: string): Promise<void> {
  await stubSaveDialog(file)
  await stubOpenDialog(file)
  await openTab(page, 'Backup')
  await button(page, 'Back up…').click()
  await expect(page.getByText(`Saved ${file}`)).toBeVisible()
}
