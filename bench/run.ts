import { cpus } from 'node:os'
import { basename } from 'node:path'
import type { Figure } from './figure'

const benches = import.meta.glob<{ default: () => Promise<Figure[]> }>('./*.bench.ts')
const nameOf = (path: string): string => basename(path, '.bench.ts')
const wanted = process.argv.slice(2)
const unknown = wanted.filter((name) => !Object.keys(benches).map(nameOf).includes(name))
if (unknown.length > 0) {
  console.error(`No bench named ${unknown.join(', ')}. There are: ${Object.keys(benches).map(nameOf).join(', ')}.`)
  process.exit(2)
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${process.platform}, Node ${process.versions.node}`)
let missed = 0
for (const [path, load] of Object.entries(benches)) {
  if (wanted.length > 0 && !wanted.includes(nameOf(path))) continue
  console.log(`\n## ${nameOf(path)}\n\n| Figure | Measured | Goal | Met |\n|---|---|---|---|`)
  for (const { name, measured, goal = '', met } of await (await load()).default()) {
    console.log(`| ${name} | ${measured} | ${goal} | ${met === undefined ? '' : met ? 'yes' : 'NO'} |`)
    if (met === false) missed++
  }
}
console.log(missed === 0 ? '\nEvery goal is met.' : `\n${missed} goal(s) missed.`)
process.exit(missed === 0 ? 0 : 1)
