import { userDataDir } from '../core/files/data-dir'
import { Journal } from '../core/site/history/journal'
import { LAST_SITE_FORMAT, lastSiteFile } from '../core/site/site-file'
import { readStored } from '../core/site/stored-json'
import type { WriteReport } from '../shared/outcome'
import type { Target } from './target'

/** Notes a write in the change journal, under the window's site if that lists the device. */
export async function noteInJournal(
  { port, map, location }: Target,
  report: WriteReport,
  action?: string,
): Promise<void> {
  const dataDir = userDataDir()
  const site = (await readStored(LAST_SITE_FORMAT, lastSiteFile(dataDir)).catch(() => undefined))?.site
  const { unit } = location
  const listed = site?.devices.find((device) => device.port === port && device.unit === unit && device.mapId === map.id)
  await new Journal(dataDir).add({
    at: Date.now(),
    site: listed && site?.id,
    device: listed ?? { port, unit },
    map,
    origin: 'command',
    action,
    report,
  })
}
