import { Markup } from './markup'

export const REPORT_STYLE = new Markup(`
@font-face {
  font-family: "Latin Punctuation";
  src: local("Segoe UI"), local("Noto Sans"), local("Liberation Sans"), local("DejaVu Sans");
  unicode-range: U+B7, U+2018-201D, U+2026;
}
html { color: #1b2229; background: #fff; }
body {
  max-width: 180mm; margin: 12mm auto; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
  font: 9.5pt/1.45 "Latin Punctuation", "Segoe UI", "Microsoft YaHei", "Noto Sans", "Noto Sans CJK SC", sans-serif;
}
@media print { body { margin: 0 auto; } }
h1 { margin: 0 0 3mm; padding-bottom: 2mm; border-bottom: 2px solid #1562ad; font-size: 19pt; }
h2 { margin: 7mm 0 2mm; color: #1562ad; font-size: 12.5pt; }
h3 { margin: 5mm 0 1.5mm; padding: 1mm 2mm; background: #eef1f4; font-size: 10.5pt; }
h4 { margin: 2.5mm 0 1mm; color: #56616d; font-size: 9pt; }
h2, h3, h4 { break-after: avoid; }
p { margin: 1.5mm 0; white-space: pre-wrap; }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt; }
th, td { padding: 1mm 1.5mm; border-bottom: 1px solid #d8dde3; text-align: left; vertical-align: top; }
th { border-bottom-color: #8a94a0; color: #56616d; white-space: nowrap; }
tr, dl > div, section { break-inside: avoid; }
time, .whole { white-space: nowrap; }
dl { columns: 2; column-gap: 8mm; margin: 0; font-size: 8.5pt; }
dl > div { display: flex; gap: 3mm; justify-content: space-between; padding: 0.6mm 1.5mm; border-bottom: 1px solid #e6e9ed; }
dt, small { color: #56616d; }
dd { margin: 0; font-weight: 600; text-align: right; }
small { display: block; font-size: 7.5pt; font-weight: 400; }
.facts { font-size: 9.5pt; }
.bad { color: #b71f1f; font-weight: 600; }
.demo { padding: 2mm 3mm; border: 1.5px solid #855000; background: #fff4dc; color: #855000; font-weight: 600; }
.signatures { display: flex; gap: 10mm; margin-top: 20mm; break-before: avoid; break-inside: avoid; }
.signatures > div { flex: 1; padding-top: 1mm; border-top: 1px solid #1b2229; color: #56616d; }
`)
