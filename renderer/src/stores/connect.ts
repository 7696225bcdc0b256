import type { DeviceConfig, PortInfo } from '../../../shared/session-state'
import { call, listen } from '../bridge'
import { applyDeviceChange, forgetDevices, useLive } from './live'
import { findLine, useSession } from './session'
import { useSettings } from './settings'
import { navigate, useView } from './view'

/** Mirrors main's session in the stores. Listening begins first, so that nothing falls between snapshot and events. */
export async function connectSession(): Promise<void> {
  listen('maps.changed', (maps) => useSession.setState({ maps }))
  listen('lines.changed', (lines) => useSession.setState({ lines }))
  listen('moves.changed', (unfinishedMoves) => useSession.setState({ unfinishedMoves }))
  listen('search.changed', (search) => useSession.setState({ search }))
  listen('ports.changed', takePorts)
  listen('devices.changed', takeDevices)
  listen('device.changed', applyDeviceChange)
  listen('line.counters', ({ port, counters }) =>
    useLive.setState((live) => ({ counters: { ...live.counters, [port]: counters } })),
  )
  const { devices, ...snapshot } = await call('session.snapshot')
  useSession.setState(snapshot)
  for (const { config, status, readings } of devices) applyDeviceChange({ id: config.id, status, readings })
  takeDevices(devices.map(({ config }) => config))
}

export const refreshPorts = async (): Promise<void> => takePorts(await call('ports.list'))

function takePorts(ports: PortInfo[]): void {
  const known = useSession.getState().ports
  useSession.setState({ ports })
  const { port } = useView.getState()
  const fresh = ports.filter(({ path }) => !known.some((old) => old.path === path))
  const isInUse = ports.some(({ path }) => path === port) || findLine(port) !== undefined
  const isTyped = port !== '' && port !== useSettings.getState().lastPort && !known.some(({ path }) => path === port)
  // An adapter that was just plugged in is nearly always the one meant.
  const adapter = fresh.find((candidate) => candidate.adapter) ?? (port === '' ? fresh[0] : undefined)
  if (adapter && !isInUse && !isTyped) useView.setState({ port: adapter.path })
}

function takeDevices(devices: DeviceConfig[]): void {
  const before = useSession.getState().devices
  // Readings belong to a map: under another one they would be wrong values.
  forgetDevices(
    before.filter((old) => !devices.some(({ id, mapId }) => id === old.id && mapId === old.mapId)).map(({ id }) => id),
  )
  useSession.setState({ devices })
  const { route } = useView.getState()
  const lostPage = route.kind === 'device' && !devices.some(({ id }) => id === route.id)
  const firstDevices = route.kind === 'welcome' && before.length === 0
  if (lostPage || firstDevices) navigate(devices[0] ? { kind: 'device', id: devices[0].id } : { kind: 'welcome' })
}
