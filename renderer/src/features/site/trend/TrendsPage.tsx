import type { ReactNode } from 'react'
import { Page } from '../../../components/Page'
import { useT } from '../texts'
import { TrendView } from './TrendView'

export default function TrendsPage(): ReactNode {
  const t = useT()
  return (
    <Page title={t('trendsPage')}>
      <TrendView />
    </Page>
  )
}
