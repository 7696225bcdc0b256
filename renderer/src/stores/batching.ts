/**
 * Repaints are dear without a GPU, so changes that can wait (heartbeats, counters,
 * devices out of view) ride along with the next one that cannot. Order is always kept.
 */
export class Batcher {
  private readonly waiting: (() => void)[] = []
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly maxWaitMs: number) {}

  later(change: () => void): void {
    this.waiting.push(change)
    this.timer ??= setTimeout(() => this.flush(), this.maxWaitMs)
  }

  now(change: () => void): void {
    this.flush()
    change()
  }

  flush(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    for (const change of this.waiting.splice(0)) change()
  }
}
