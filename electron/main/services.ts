import type { Handlers, requests } from '../../shared/contract'
import type { Shell } from './context'

export interface Services {
  handlers: Partial<Handlers<typeof requests>>
  /** The last frames on the wire, one a line, for the diagnostics file. */
  recentFrames(): string[]
}

export async function startServices(_shell: Shell): Promise<Services> {
  return { handlers: {}, recentFrames: () => [] }
}
