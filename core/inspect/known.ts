import { hearEachOther, isGatewayPort, type Location } from '../../shared/line'
import type { ListedDevice } from '../session/listed-device'
import type { Session } from '../session/session'
import type { FindKnown } from './meaning'

export const listedOn = (session: Session, port: string): ListedDevice[] =>
  session.devices().flatMap(({ config }) => (config.port === port ? session.listedDevice(config.id) : []))

/** The one of these that answers at the location. Behind a gateway the serial settings say nothing. */
export const listedAt = (listed: readonly ListedDevice[], location: Location): ListedDevice | undefined =>
  listed.find(
    ({ config }) => config.unit === location.unit && (isGatewayPort(config.port) || hearEachOther(config, location)),
  )

export function knownOn(session: Session, port: string): FindKnown {
  const listed = listedOn(session, port)
  return (unit, settings) => {
    const found = listedAt(listed, { ...settings, unit })
    return found && { name: found.config.name, pointNames: found.config.pointNames, map: found.device?.map }
  }
}
