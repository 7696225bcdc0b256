import { hearEachOther, type LineSettings, type Location, wireTimeMs } from '../../shared/line'
import { BATCH_MS, JITTER_MS, PROBE_BYTES } from './windows'

/** When each quick probe that seemed unanswered was sent, so that the harm done by a reply that was never heard can be worked out afterwards. */
export class ProbeLog {
  private readonly sent: { settings: LineSettings; unit: number; endedAt: number }[] = []

  add(settings: LineSettings, unit: number, endedAt: number): void {
    this.sent.push({ settings, unit, endedAt })
  }

  /**
   * A device that has now answered, `answerMs` after its probe, did so after its earlier probes too. Those replies
   * went unheard because each lay under another address's probe, and spoilt it. Gives those addresses.
   */
  spoiltBy(device: Location, answerMs: number): Location[] {
    const probeMs = wireTimeMs(PROBE_BYTES, device)
    const own = this.sent.filter(({ unit, settings }) => unit === device.unit && hearEachOther(settings, device))
    return own.flatMap(({ endedAt, settings }) => {
      const [from, to] = [endedAt + answerMs - BATCH_MS - JITTER_MS - probeMs, endedAt + answerMs + JITTER_MS + probeMs]
      const under = this.sent.filter(
        (other) => other.settings === settings && other.endedAt > Math.max(from, endedAt) && other.endedAt < to,
      )
      return under.flatMap(({ unit }) => (unit === device.unit ? [] : { ...settings, unit }))
    })
  }
}
