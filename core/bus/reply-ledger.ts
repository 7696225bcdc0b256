import type { LineSettings } from '../../shared/line'
import { agreesWith, sameBytes, toHex } from '../../shared/rtu/bytes'
import type { Request } from './requests'

/** A repeat starts about as soon as the reply did; this covers that, a USB adapter's 16 ms, and jitter. */
const REPEAT_MARGIN_MS = 25
const MAX_REPEAT_WAIT_MS = 125
const RECENT_REPLIES_KEPT = 16
const MAX_ACCOUNTS = 2048
const MAX_KNOWN_REPLIES = 4096

interface Answered {
  /** Undefined once a write has come between, which makes even the same read a different question. */
  request: Uint8Array | undefined
  reply: Uint8Array
  repeatUntil: number
  suspectUntil: number
}

/** All requests whose replies begin alike. */
interface Account {
  header: number[]
  /** A reply may still come for this request. `harmless`: the same request may go again meanwhile. */
  owed?: { request: Uint8Array; until: number; harmless: boolean; count: number }
  recent: Answered[]
  /** The last reply to each request. */
  known: Map<string, Uint8Array>
}

/**
 * An RTU reply does not say which request it answers: two reads of the same length look alike. The ledger remembers
 * which replies may still be on their way, late or repeated, and holds back the requests that they could deceive.
 */
export class ReplyLedger {
  private readonly accounts = new Map<string, Account>()

  /** When the request may be sent. */
  readyAt(request: Request<unknown>, settings: LineSettings): number {
    const { owed, recent } = this.accountOf(request, settings)
    const last = recent[0]
    const owedUntil = owed && !(owed.harmless && sameBytes(owed.request, request.frame)) ? owed.until : -Infinity
    const differs = request.isRead && last?.request !== undefined && !sameBytes(last.request, request.frame)
    return Math.max(owedUntil, differs ? last.repeatUntil : -Infinity)
  }

  noteUnanswered(
    request: Request<unknown>,
    settings: LineSettings,
    now: number,
    until: number,
    harmless: boolean,
  ): void {
    const account = this.accountOf(request, settings)
    const earlier = account.owed && account.owed.until > now ? account.owed.count : 0
    account.owed = { request: request.frame, until, harmless, count: earlier + 1 }
  }

  /** A late reply has come and gone, so it is no longer waited for. It may yet be repeated. */
  noteStray(frame: Uint8Array, settings: LineSettings, now: number): void {
    for (const [key, account] of this.accounts) {
      const { owed } = account
      if (!owed || owed.harmless || !key.startsWith(prefixOf(settings)) || !agreesWith(frame, 0, account.header))
        continue
      const isRepeat = account.recent.some(({ reply, suspectUntil }) => suspectUntil > now && sameBytes(reply, frame))
      if (isRepeat) continue
      account.recent.unshift({
        request: owed.request,
        reply: frame,
        repeatUntil: now + REPEAT_MARGIN_MS,
        suspectUntil: owed.until,
      })
      if (--owed.count === 0) owed.until = Math.min(owed.until, now + REPEAT_MARGIN_MS)
    }
  }

  /** True when the reply could be a repeat of the answer to another question. */
  isSuspect(request: Request<unknown>, settings: LineSettings, reply: Uint8Array, now: number): boolean {
    const { recent, known } = this.accountOf(request, settings)
    const isOthers = (earlier: Answered): boolean => !earlier.request || !sameBytes(earlier.request, request.frame)
    if (!recent.some((earlier) => earlier.suspectUntil > now && sameBytes(earlier.reply, reply) && isOthers(earlier)))
      return false
    const own = known.get(toHex(request.frame))
    return !own || !sameBytes(own, reply)
  }

  noteReply(
    request: Request<unknown>,
    settings: LineSettings,
    reply: Uint8Array,
    repeatUntil: number,
    suspectUntil: number,
  ): void {
    const { recent, known } = this.accountOf(request, settings)
    if (known.size >= MAX_KNOWN_REPLIES) known.clear()
    known.set(toHex(request.frame), reply)
    recent.unshift({ request: request.frame, reply, repeatUntil, suspectUntil })
    recent.length = Math.min(recent.length, RECENT_REPLIES_KEPT)
  }

  /** After a write, no earlier reply from the unit is current. */
  noteWrite(unit: number): void {
    for (const account of this.accounts.values()) {
      if (unit !== 0 && account.header[0] !== unit) continue
      account.known.clear()
      for (const earlier of account.recent) earlier.request = undefined
      if (account.owed) account.owed.harmless = false
    }
  }

  private accountOf({ replyHeader }: Request<unknown>, settings: LineSettings): Account {
    const key = prefixOf(settings) + replyHeader.join()
    let account = this.accounts.get(key)
    if (account) return account
    if (this.accounts.size >= MAX_ACCOUNTS) this.accounts.delete(this.accounts.keys().next().value ?? '')
    account = { header: replyHeader, recent: [], known: new Map() }
    this.accounts.set(key, account)
    return account
  }
}

/** Formats are left out: some adapters, and every pty, hear one as another. */
const prefixOf = ({ baud }: LineSettings): string => `${baud}:`

export const repeatWaitMs = (latencyMs: number): number => Math.min(MAX_REPEAT_WAIT_MS, latencyMs + REPEAT_MARGIN_MS)
