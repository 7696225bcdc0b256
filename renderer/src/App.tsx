import { MantineProvider } from '@mantine/core'
import { useColorScheme } from '@mantine/hooks'
import { ModalsProvider } from '@mantine/modals'
import { Notifications } from '@mantine/notifications'
import type { ReactNode } from 'react'
import { Shell } from './shell/Shell'
import { useSettings } from './stores/settings'
import { cssVariables, theme } from './theme'

export function App(): ReactNode {
  const chosen = useSettings((settings) => settings.theme)
  const system = useColorScheme('light', { getInitialValueInEffect: false })
  const scheme = chosen === 'auto' ? system : chosen
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme={scheme}>
      <ModalsProvider>
        <Shell />
      </ModalsProvider>
      <Notifications position="bottom-center" limit={4} transitionDuration={0} />
    </MantineProvider>
  )
}
