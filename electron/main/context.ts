import type { FileFilter } from 'electron'
import type { Publish } from '../../shared/contract'
import type { Language } from '../../shared/language'

/** What the desktop shell lends to the handlers. */
export interface Shell {
  /** The user's data folder. */
  dataDir: string
  publish: Publish
  language(): Language
  /** Undefined when the user cancels. */
  chooseFileToOpen(filters: FileFilter[]): Promise<string | undefined>
  chooseFileToSave(suggestedName: string, filters: FileFilter[]): Promise<string | undefined>
  /** Work to finish before the app quits; the last one registered runs first. */
  onQuit(task: () => Promise<void> | void): void
}
