import { FONT, INK, MUTED } from '../figures/theme.ts';

/** Prose keeps to a readable measure. Figures, tables and the scorecard may use the whole width. */
export const STYLE = `
:root { --ink: ${INK}; --muted: ${MUTED}; --rule: #d5d9de; --link: #0b5cad; --measure: 46rem; --sans: ${FONT};
  color-scheme: only light; -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
* { box-sizing: border-box; }
body { max-width: 63rem; margin: 0 auto; padding: 3.5rem 1rem 5rem; color: var(--ink); background: #fff;
  font: 1.0625rem/1.5 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, "Liberation Serif", serif;
  overflow-wrap: break-word; }
h1, h2, h3, p, figcaption, nav, summary, .claim, .warning, .facts, .contenders, .points, .problems, .pictures {
  max-width: var(--measure); margin-inline: auto; }
h1 { margin-block: 0 .5rem; font-size: 2.2rem; line-height: 1.15; text-align: center; text-wrap: balance; }
h2 { margin-block: 3.5rem .6rem; font-size: 1.5rem; line-height: 1.25; }
h3 { margin-block: 2.4rem .4rem; font-size: 1.18rem; line-height: 1.3; }
p { margin-block: .7rem; }
a { color: var(--link); text-decoration: none; }
a:hover, a:focus-visible { text-decoration: underline; }
code, pre { font-family: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; font-size: .88em; }
pre { overflow-x: auto; padding: .6rem .8rem; background: #f6f7f9; line-height: 1.25; }
sup { line-height: 0; }
.number { margin-right: .45em; color: var(--muted); }
.byline { color: var(--muted); font: .85rem/1.4 var(--sans); text-align: center; text-wrap: balance; }
.abstract { margin-top: 1.6rem; }
.citation, .note { color: var(--muted); }
.citation { font-size: .95rem; }
.question { font-style: italic; }
.question code { display: block; margin-top: .2rem; color: var(--muted); font-size: .75rem; font-style: normal; }
.interval, .whole { white-space: nowrap; }
.interval { color: var(--muted); font-size: .9em; }
.warning { margin-top: 1.2rem; padding: .2rem 1rem; border-left: 3px solid #9a6700; background: #fff8e6;
  font: .875rem/1.45 var(--sans); }
nav ol { margin: 1.4rem 0 0; padding: 0; list-style: none; }
nav li { display: flex; gap: .5rem; align-items: baseline; padding: .28rem 0; border-top: 1px solid #e6e8eb; }
nav li:last-child { border-bottom: 1px solid #e6e8eb; }
nav li > a { flex: 1; min-width: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 3px; justify-content: flex-end; max-width: 55%; }
.tiles a { width: 1.3rem; border-radius: 3px; color: #fff; background: var(--verdict); font: 700 .75rem/1.3rem var(--sans);
  text-align: center; text-decoration: none; }
summary { margin-block: 1.2rem; color: var(--muted); font: .8125rem/1.45 var(--sans); cursor: pointer; }
summary b { color: var(--link); }
.points, .problems { padding-left: 1.2rem; font-size: .95rem; line-height: 1.4; }
.points li, .problems > li { margin-block: .35rem; }
.problems ul { padding-left: 1.1rem; color: var(--muted); }

table { border-collapse: separate; border-spacing: 0; border-block: 1.5px solid var(--ink);
  font: .8125rem/1.35 var(--sans); font-variant-numeric: tabular-nums; }
thead tr:last-child > * { border-bottom: 1px solid var(--ink); }
small { color: var(--muted); }

#scorecard h2 { margin-top: 2.2rem; text-align: center; }
.scorecard { width: 100%; font-size: .85rem; }
.scorecard :is(th, td) { padding: .38rem .55rem; text-align: left; vertical-align: baseline; }
.scorecard tbody th { padding: .9rem 0 .3rem; }
.scorecard th small { margin-left: .5em; font-weight: 400; }
.scorecard tbody td { border-top: 1px solid #e6e8eb; overflow-wrap: anywhere; }
.scorecard tbody td:first-child { padding-left: 0; color: var(--muted); text-align: right; white-space: nowrap; }
.scorecard td:nth-child(2) { width: 42%; }
.scorecard td:nth-child(3) { width: 14%; }
.scorecard td a { color: inherit; }
.scorecard small { font-size: .75rem; }
.reproduced { --verdict: #136c3f; }
.not-reproduced { --verdict: #b42318; }
.inconclusive { --verdict: #6a717b; }
.verdict { color: var(--verdict); font: 700 .8125rem/1.35 var(--sans); white-space: nowrap; }
.verdict i { display: inline-block; width: 1.25em; font-style: normal; }

.claim { margin-block: 1.3rem; padding-left: 1rem; border-left: 3px solid var(--verdict); }
.claim:target { background: #f6f7f9; }
.claim h4 { display: flex; gap: .1rem 1.2rem; align-items: baseline; justify-content: space-between; margin: 0;
  font-size: 1em; line-height: 1.35; }
.claim h4 span:first-child { min-width: 0; }
.claim small { color: inherit; font-size: 1em; }
.claim p { margin-block: .3rem .45rem; }
dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: .15rem .9rem; margin-block: 0;
  font: .8125rem/1.45 var(--sans); }
dt { grid-column: 1; min-width: 3.8rem; overflow-wrap: anywhere; color: var(--muted); }
dd { grid-column: 2; margin: 0; }
.facts { margin-block: 1rem 1.3rem; font-size: .85rem; }

figure { margin: 2rem 0; }
.plot > * { width: 100%; }
figcaption { font: .8125rem/1.45 var(--sans); }
figcaption b a { color: inherit; }
.files { white-space: nowrap; }
.files a + a { margin-left: .4em; }
.panels { display: flex; gap: .9rem; align-items: flex-start; justify-content: center; margin-bottom: .4rem; }
.panels + .panels { margin-top: 1rem; }
.panels > div { flex: 0 1 calc(var(--width) * 1.1px); min-width: 0; }
.panels svg { display: block; width: 100%; overflow: visible; font-family: var(--sans); }
.panels path:has(title) { stroke: transparent; stroke-width: 6px; }
.panels path:has(title):hover, .panels .shown { stroke: var(--ink); stroke-width: 1.5px; }
.panels svg { font-kerning: none; }
.faded { opacity: .12; }
.tip { position: absolute; z-index: 2; top: 0; width: max-content; max-width: min(22rem, 100vw - 1.5rem);
  border-radius: 4px; color: #fff; background: var(--ink); font: .8125rem/1.35 var(--sans); overflow-wrap: anywhere;
  pointer-events: none; }
.tip:not(:empty) { padding: .35rem .55rem; }
.tip span { display: block; color: #d5d9de; }
.legend button { padding: .2rem .45rem; border: 1px solid transparent; border-radius: 4px; color: inherit;
  background: none; font: inherit; text-align: left; overflow-wrap: anywhere; cursor: pointer; }
.legend button:hover { border-color: var(--rule); }
.legend [aria-pressed=true] { border-color: var(--ink); background: #eef3f9; }
.legend:has(button) { gap: .1rem .3rem; }
.legend { display: flex; flex-wrap: wrap; gap: .15rem 1.2rem; justify-content: center; margin: .3rem 0 .8rem;
  padding: 0; list-style: none; font: .8125rem/1.45 var(--sans); }
.legend li { min-width: 0; }
.contenders { margin-block: 1rem; }
.contenders dt { color: var(--ink); }
.contenders dd { color: var(--muted); }
.marker { width: .9em; height: .9em; margin-right: .35em; vertical-align: -.08em; }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr)); gap: 1.2rem 1.8rem;
  margin-block: 1.6rem; }
.picture { margin: 0; }
.picture > svg { display: block; width: 100%; max-width: 18rem; height: auto; margin: 0 auto .6rem; }
.picture:only-child { display: grid; grid-template-columns: 18rem minmax(0, 1fr); gap: 1.5rem; align-items: center; }
.picture:only-child figcaption { margin: 0; }

.scroll { width: fit-content; max-width: 100%; margin: .7rem auto 0; overflow: auto; }
/* A shadow shows that a table goes on to the right. The white band scrolls with the table and covers it at the end. */
@media screen {
  .scroll { background: linear-gradient(#fff, #fff) right / 1.5rem 100% no-repeat local,
    linear-gradient(to left, #1f232855, #1f232800) right / 1rem 100% no-repeat; }
}
.long .scroll { max-height: 31rem; }
.long thead { position: sticky; top: 0; z-index: 1; background: #fff; }
.numbers :is(th, td) { padding: .2rem .6rem; text-align: right; vertical-align: baseline; white-space: nowrap; }
.numbers thead tr > th { vertical-align: bottom; white-space: normal; }
.numbers tr > :first-child { position: sticky; left: 0; background: #fff; text-align: left; }
.numbers tbody th { font-weight: 400; }
.numbers .group { padding: .3rem .4rem 0; text-align: center; }
.numbers .group span { display: block; padding-bottom: .2rem; border-bottom: 1px solid var(--muted); }
.numbers small { padding-left: .3em; font-size: .8em; }
.numbers .printed { background: #8c6d311a; }
.numbers tbody tr:hover > * { background: #eef3f9; }
.wide .numbers :is(th, td) { padding-inline: .35rem; }

@media screen and (max-width: 44rem) {
  body { padding-top: 2rem; font-size: 1rem; }
  h1 { font-size: 1.7rem; }
  h2 { font-size: 1.3rem; }
  .plot { display: flex; flex-direction: column; }
  .legend { order: -1; margin-bottom: .4rem; }
  .panels { flex-direction: column; align-items: center; }
  .panels > div { flex: none; width: min(100%, var(--width) * 1.15px); }
  .picture:only-child, .claim h4, .scorecard, .scorecard :is(tbody, th) { display: block; }
  .claim dl { display: block; }
  .claim dt { float: left; min-width: 0; margin-right: .4em; }
  .claim dt::after { content: ":"; }
  .numbers .group span { text-align: left; }
  .claim h4 .verdict { display: block; margin-top: .2rem; }
  .numbers tbody th { max-width: 10rem; overflow: hidden; text-overflow: ellipsis; }
  .scorecard thead { display: none; }
  .scorecard th small { display: block; margin: 0; }
  .tiles { max-width: 9.2rem; }
  .tiles a { width: 1.1rem; line-height: 1.1rem; }
  .scorecard tr { display: grid; grid-template-columns: 1.7rem minmax(0, 1fr); }
  .scorecard tbody th { grid-column: 1 / -1; }
  .scorecard tr + tr { padding: .45rem 0; border-top: 1px solid #e6e8eb; }
  .scorecard tbody td:nth-child(n) { grid-column: 2; width: auto; padding: .05rem 0; border: 0; }
  .scorecard tbody td:first-child { grid-column: 1; text-align: left; }
  .scorecard [data-label]::before { content: attr(data-label) ": "; color: var(--muted); }
}

@page { margin: 18mm 16mm; @bottom-center { content: counter(page); color: ${MUTED}; font: 8pt ${FONT}; } }
@media print {
  :root { --measure: 100%; font-size: 13px; print-color-adjust: exact; }
  body { max-width: none; padding: 0; }
  a { color: inherit; }
  .files { display: none; }
  @supports selector(::details-content) {
    summary { display: none; }
    ::details-content { content-visibility: visible; }
  }
  h2, h3, .citation, .contenders, .question, .table figcaption, .scorecard tbody tr:first-child { break-after: avoid; }
  figure, tr, li, .question, .contenders, .claim { break-inside: avoid; }
  .picture:only-child { grid-template-columns: 14rem minmax(0, 1fr); }
  figure.long { break-inside: auto; }
  .panels > div { flex-basis: calc(var(--width) * .85px); }
  .scroll, .long .scroll { max-height: none; overflow: visible; }
  .long thead, .numbers tr > :first-child { position: static; }
  .numbers :is(th, td) { padding-inline: .35rem; }
  .numbers tbody th { min-width: 3rem; overflow-wrap: anywhere; white-space: normal; }
  .wide .numbers { font-size: .75rem; }
  .wide .numbers :is(th, td) { padding-inline: .2rem; }
  .wide .numbers small { display: block; }
}
`;
