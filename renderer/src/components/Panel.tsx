import { type CSSProperties, type ReactNode, useId } from 'react'
import classes from './parts.module.css'

interface Props {
  title: ReactNode
  /** Drawn at the right of the title. */
  actions?: ReactNode
  style?: CSSProperties
  children: ReactNode
}

export function Panel({ title, actions, style, children }: Props): ReactNode {
  const titleId = useId()
  return (
    <section className={classes.panel} style={style} aria-labelledby={titleId}>
      <div className={classes.panelHead}>
        <h2 id={titleId}>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  )
}
