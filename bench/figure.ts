/** One measured result of `npm run bench`. */
export interface Figure {
  name: string
  /** With its unit: "30.1 ms". */
  measured: string
  goal?: string
  /** Absent when there is no goal. */
  met?: boolean
}
