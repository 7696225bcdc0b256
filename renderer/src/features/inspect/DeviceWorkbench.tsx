import type { ReactNode } from 'react'
import type { DeviceTabProps } from '../../feature'
import { targetOf } from './target'
import { Workbench } from './Workbench'

export default function DeviceWorkbench({ device }: DeviceTabProps): ReactNode {
  return <Workbench target={targetOf(device)} />
}
