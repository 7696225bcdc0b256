export type CancelTimer = () => void

/** Time is injected, so that a search of minutes is tested in milliseconds. */
export interface Clock {
  /** Monotonic milliseconds. */
  now(): number
  epochMs(): number
  /** A `precise` timer is neither early nor a tick late, at some cost in CPU. */
  after(delayMs: number, callback: () => void, precise?: boolean): CancelTimer
}

/** Resolves early, without an error, when `signal` aborts. */
export function sleep(
  clock: Clock,
  delayMs: number,
  options: { precise?: boolean; signal?: AbortSignal } = {},
): Promise<void> {
  const { precise, signal } = options
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve()
    const wake = (): void => {
      cancel()
      signal?.removeEventListener('abort', wake)
      resolve()
    }
    const cancel = clock.after(delayMs, wake, precise)
    signal?.addEventListener('abort', wake)
  })
}
