import { EventEmitter } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Outbox } from './outbox'
import { forwardSessionEvents } from './session-events'

const online = (lastSeenAt, more = {}) => ({ state: 'online', lastSeenAt, alarmCount: 0, ...more })
const level = (value) => ({ level: { value, raw: [value] } })

/** Devices a and b are online, and a is shown. */
function start() {
  const bus = { counters: { sent: 0 } }
  const session = Object.assign(new EventEmitter(), { shownId: 'a', lines: { find: () => bus } })
  const messages = []
  forwardSessionEvents(session, new Outbox((letters) => messages.push(structuredClone(letters))))
  for (const id of ['a', 'b']) session.emit('device', { id, status: online(1) })
  messages.length = 0
  return { session, bus, messages, payloads: () => messages.map((letters) => letters.map(([, payload]) => payload)) }
}

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

test('counters and readings out of view ride along with the shown device’s, as they then stand', () => {
  const { session, bus, payloads } = start()
  const [hidden, shown] = ['b', 'a'].map((id) => ({ id, status: online(2), readings: level(2) }))
  for (bus.counters.sent = 0; bus.counters.sent < 3; bus.counters.sent++) session.emit('traffic', 'COM3')
  session.emit('device', hidden)
  expect(payloads()).toEqual([])
  session.emit('device', shown)
  vi.runAllTimers()
  expect(payloads()).toEqual([[{ port: 'COM3', counters: { sent: 3 } }, hidden, shown]])
})

test.each([{ state: 'offline' }, { alarmCount: 1 }])('%o never waits, and nothing older comes after it', (news) => {
  const { session, payloads } = start()
  const changes = [online(2), online(3, news)].map((status) => ({ id: 'b', status }))
  for (const change of changes) session.emit('device', change)
  expect(payloads()).toEqual([changes])
  vi.runAllTimers()
  expect(payloads()).toHaveLength(1)
})

test('what waits goes out when another page is shown, and within half a second while none is', () => {
  const { session, messages } = start()
  session.emit('device', { id: 'b', readings: level(2) })
  session.shownId = null
  session.emit('shown')
  expect(messages).toHaveLength(1)
  session.emit('device', { id: 'b', readings: level(3) })
  vi.advanceTimersByTime(500)
  expect(messages).toHaveLength(2)
})
