import { dirname, isAbsolute, join } from 'node:path'
import { app, type BrowserWindow, dialog } from 'electron'
import type { Shell } from './context'

/** Dialogs that open in the folder that was used last. */
export function fileDialogs(parent: BrowserWindow): Pick<Shell, 'chooseFileToOpen' | 'chooseFileToSave'> {
  let lastFolder: string | undefined
  const folder = (): string => lastFolder ?? documentsFolder()
  const chosen = (path: string | undefined): string | undefined => {
    if (!path) return undefined
    lastFolder = dirname(path)
    return path
  }
  return {
    async chooseFileToOpen(filters) {
      const answer = await dialog.showOpenDialog(parent, { defaultPath: folder(), filters, properties: ['openFile'] })
      return chosen(answer.canceled ? undefined : answer.filePaths[0])
    },
    async chooseFileToSave(suggestedName, filters) {
      const defaultPath = isAbsolute(suggestedName) ? suggestedName : join(folder(), suggestedName)
      const answer = await dialog.showSaveDialog(parent, {
        defaultPath,
        filters,
        properties: ['showOverwriteConfirmation'],
      })
      return chosen(answer.canceled ? undefined : answer.filePath)
    },
  }
}

function documentsFolder(): string {
  try {
    return app.getPath('documents')
  } catch {
    // Redirected to a company share, which is out of reach on site.
    return app.getPath('home')
  }
}
