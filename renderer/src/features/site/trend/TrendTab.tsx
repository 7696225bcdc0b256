import type { ReactNode } from 'react'
import type { DeviceTabProps } from '../../../feature'
import { TrendView } from './TrendView'

export default function TrendTab({ device }: DeviceTabProps): ReactNode {
  return <TrendView deviceId={device.id} />
}
