import type { ReactNode } from 'react'
import classes from './parts.module.css'

interface Props {
  title: ReactNode
  /** Drawn at the right of the title. */
  actions?: ReactNode
  children: ReactNode
}

/** A whole page: a heading over a column that scrolls. */
export function Page({ title, actions, children }: Props): ReactNode {
  return (
    <div className={classes.page}>
      <div className={classes.pageHead}>
        <h1>{title}</h1>
        {actions}
      </div>
      {children}
    </div>
  )
}
