import { parseMap } from '../../shared/map/parse'
import type { DeviceMap } from '../../shared/map/schema'
import { readTextFile } from '../files/read-text'

export async function loadMapFile(path: string): Promise<DeviceMap> {
  return parseMap(await readTextFile(path), path)
}
