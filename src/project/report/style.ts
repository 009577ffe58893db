import { Markup } from './markup.ts';

/** No paper size is named, so it prints on A4 and on Letter. The screen shows the width of A4. */
const STYLE = `
:root { --rule: #c9ced6; --muted: #555d69; color: #14171c; font: 9.5pt/1.4 "Helvetica Neue", Helvetica, Arial, sans-serif;
  print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; background: #fff; }
@media screen { html { background: #e8eaee; } body { max-width: 178mm; margin: 8mm auto; padding: 14mm 16mm; } }
h1 { margin: 0 0 3mm; font-size: 19pt; line-height: 1.2; overflow-wrap: anywhere; }
h1 small { display: block; margin-bottom: 1mm; color: var(--muted); font-size: 10pt; font-weight: 400; }
h2 { margin: 7mm 0 2mm; font-size: 12pt; }
h2, .preface { break-after: avoid; break-inside: avoid; }
p, ul { margin: 0 0 2mm; overflow-wrap: anywhere; }
ul { padding-left: 5mm; }
li, tr, figure, dl, .together { break-inside: avoid; }
figure { margin: 0; }
.preface, figcaption { color: var(--muted); font-size: 8.5pt; }
dl { margin: 0; }
dl > div { display: grid; grid-template-columns: 38mm 1fr; padding: 0.3mm 0; }
dt { color: var(--muted); }
dd { margin: 0; overflow-wrap: anywhere; }
table { width: 100%; margin-bottom: 2mm; border-collapse: collapse; font-size: 8pt; font-variant-numeric: tabular-nums; }
th, td { padding: 0.8mm 0 0.8mm 2.2mm; border-bottom: 0.4pt solid var(--rule); text-align: left; vertical-align: top; }
th { border-bottom: 0.8pt solid; line-height: 1.2; }
th:first-child, td:first-child { padding-left: 0; }
.figure + .words, .figure + .name { padding-left: 4mm; }
th small { display: block; color: var(--muted); font-size: 7pt; font-weight: 400; }
tbody tr:first-child { break-after: avoid; }
tbody tr:last-child { break-before: avoid; }
.figure { text-align: right; }
.figure, .words { white-space: nowrap; }
.whole { display: inline-block; }
td.name { min-width: 20mm; overflow-wrap: anywhere; }
.within { --tone: #00704f; } .unchecked { --tone: #1c62ab; } .over { --tone: #b04600; }
.doubtful { --tone: #8f3f97; } .wrong { --tone: #b3121f; } .unused { --tone: #667080; }
b.over { color: var(--tone); text-decoration: underline; }
.grade { display: inline-flex; gap: 0.3em; }
.grade i { flex: none; width: 1em; color: var(--tone); font-style: normal; font-weight: 700; text-align: center; }
.verdict { margin: 4mm 0 3mm; padding: 2.5mm 4mm; border: 0.8pt solid var(--tone); border-left-width: 4pt; }
.verdict h2 { margin: 0; color: var(--tone); font-size: 13pt; }
.verdict ul { margin: 1mm 0 0; padding: 0; list-style: none; }
.verdict p { margin: 1mm 0 0; }
.largest { display: flex; gap: 3mm; }
.largest > div { display: block; flex: 0 1 20%; padding: 1.2mm 2mm; background: #f3f4f6; }
.largest dt { font-size: 7.5pt; }
.largest dd { font-size: 12pt; }
.remarks { font-size: 8.5pt; }
svg { display: block; overflow: hidden; font-size: 10px; }
.plan { width: 100%; border: 0.4pt solid var(--rule); box-sizing: border-box; }
.plan text { stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; }
.link { stroke: var(--tone); stroke-width: 1.2; }
.link.unchecked { stroke-dasharray: 7 3; } .link.over { stroke-width: 2.6; }
.link.doubtful { stroke-width: 2; stroke-dasharray: 2 3; } .link.wrong { stroke-dasharray: 9 3 2 3; }
.ellipse { fill: #14171c14; stroke: #14171c; stroke-width: 0.7; }
.solid { fill: #14171c; stroke: #fff; } .open { fill: #fff; stroke: #14171c; stroke-width: 1.2; }
.line { fill: none; stroke: #14171c; } .apart { fill: #f3f4f6; stroke: var(--rule); }
.legend { display: flex; flex-wrap: wrap; gap: 0.5mm 5mm; margin: 1.5mm 0; }
.legend span { display: inline-flex; align-items: center; gap: 1.5mm; }
.cards { display: grid; grid-template-columns: repeat(4, 1fr); gap: 3mm 4mm; }
.cards.wide { grid-template-columns: repeat(2, 1fr); gap: 3mm 8mm; }
.cards figcaption { font-size: 7.5pt; line-height: 1.25; overflow-wrap: anywhere; }
.cards b { color: #14171c; }
.cards figure { display: flex; flex-direction: column; justify-content: space-between; min-width: 0; }
.bars { fill: #7d93b2; } .limit { stroke: #b04600; stroke-dasharray: 3 2; }
.matrix { margin: 0.5mm 0 0; border-top: 0.4pt solid var(--rule); font-size: 7pt; }
.matrix td { padding: 0 0 0 1mm; border: 0; text-align: right; white-space: nowrap; }
.signature { display: grid; grid-template-columns: 3fr 3fr 2fr 4fr; gap: 0 5mm; }
.signature span { margin-top: 12mm; padding-top: 0.5mm; border-top: 0.6pt solid; color: var(--muted); font-size: 8pt; }
`;

const LONGEST_FOOTER = 90;

/** Every printed page names the project and its own number, so that none can go missing unseen. */
export function styleSheet(footer: string): Markup {
  const escaped = [...footer]
    .slice(0, LONGEST_FOOTER)
    .map((sign) => (/[a-z\d]/i.test(sign) ? sign : `\\${sign.codePointAt(0)?.toString(16)} `));
  const font = 'font: 7.5pt Helvetica, Arial, sans-serif; color: #555d69;';
  return new Markup(`${STYLE}@page { margin: 15mm 16mm 17mm;
  @bottom-left { content: "${escaped.join('')}"; ${font} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; ${font} } }
`);
}
