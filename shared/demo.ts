import type { Bilingual } from './language'

/** Something that a hand at the cabinet could do to a simulated device. */
export interface DemoSwitch {
  id: string
  label: Bilingual
  on: boolean
}

export interface DemoDevice {
  key: string
  model: string
  unit: number
  switches: DemoSwitch[]
}
