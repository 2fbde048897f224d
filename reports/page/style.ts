import { FONT, FONT_NAME, INK, MUTED } from '../figures/theme.ts';
import { CLAIM_STYLE } from './claim-style.ts';

/** Prose keeps to a readable measure. Figures, tables and claims may use the whole width. */
export const STYLE = `
:root { --ink: ${INK}; --muted: ${MUTED}; --rule: #d5d9de; --link: #0b5cad; --measure: 46rem; --sans: ${FONT};
  color-scheme: only light; -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
* { box-sizing: border-box; }
body { max-width: 78rem; margin: 0 auto; padding: .2rem 1rem 4rem; color: var(--ink); background: #fff;
  font: 1.0625rem/1.5 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, "Liberation Serif", serif,
    ${FONT_NAME};
  overflow-wrap: break-word; }
.inner { max-width: 63rem; margin-inline: auto; }
.inner > p, .inner > h2, .inner > details > summary, .inner > section > :is(h2, p),
.inner > section > details > summary, figcaption, .warning, .facts,
.contenders, .points, .inner .problems, .pictures { max-width: var(--measure); margin-inline: auto; }
h1 { margin-block: 0 .3rem; font-size: 1.85rem; line-height: 1.15; text-align: center; text-wrap: balance; }
h2 { margin-block: 3.5rem .6rem; font-size: 1.5rem; line-height: 1.25; }
.front h2 { margin-block: 2.2rem .4rem; font-size: 1.3rem; }
.front > section:first-of-type > h2 { margin-top: 1rem; }
p { margin-block: .7rem; }
a { color: var(--link); text-decoration: none; }
a:hover, a:focus-visible, p a, .points a, .files a { text-decoration: underline; }
code, pre { font-family: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; font-size: .88em; }
pre { overflow-x: auto; padding: .6rem .8rem; background: #f6f7f9; line-height: 1.25; }
sup { line-height: 0; }
.byline { margin-top: 0; color: var(--muted); font: .85rem/1.4 var(--sans); text-align: center; text-wrap: balance; }
.abstract { margin: .4rem auto 0; font-size: .95rem; line-height: 1.32; text-align: center; text-wrap: balance; }
.citation, .note { color: var(--muted); }
.citation { font-size: .95rem; }
.question { font-style: italic; }
.question code { display: block; margin-top: .2rem; color: var(--muted); font-size: .75rem; font-style: normal; }
.interval, .whole { white-space: nowrap; }
.interval { color: var(--muted); font-size: .9em; }
.warning p { margin-block: .25rem; }
.warning { margin-top: .6rem; padding: .2rem 1rem; border-left: 3px solid #9a6700; background: #fff8e6;
  font: .875rem/1.45 var(--sans); }
nav ul { display: flex; flex-wrap: wrap; gap: 0 1.1rem; justify-content: center; margin: 0 0 1rem; padding: 0;
  border-bottom: 1px solid var(--rule); list-style: none; font: .8125rem/1.3 var(--sans); }
nav a { display: block; padding: .3rem 0; }
nav [aria-current] { color: var(--ink); box-shadow: 0 -2px var(--ink) inset; }
summary { padding-block: .25rem; color: var(--link); font: .8125rem/1.45 var(--sans); cursor: pointer; }
.points, .problems { padding-left: 1.2rem; font-size: .95rem; line-height: 1.4; }
.points li, .problems > li { margin-block: .35rem; }
.problems { font-size: .875rem; }
.problems ul { padding-left: 1.1rem; color: var(--muted); }

table { border-collapse: separate; border-spacing: 0; border-block: 1.5px solid var(--ink);
  font: .8125rem/1.35 var(--sans); font-variant-numeric: tabular-nums; }
thead tr:last-child > * { border-bottom: 1px solid var(--ink); }
small { color: var(--muted); }

${CLAIM_STYLE}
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
.panels .off { display: none; }
.command { max-width: var(--measure); margin: .3rem auto 0; color: var(--muted); font: .75rem/1.45 var(--sans); }
.command code { font-size: 1em; overflow-wrap: anywhere; user-select: all; }
.command.picked code { color: var(--ink); background: #eef3f9; }
.tip { position: absolute; z-index: 2; top: 0; width: max-content; max-width: min(22rem, 100vw - 1.5rem);
  border-radius: 4px; color: #fff; background: var(--ink); font: .8125rem/1.35 var(--sans); overflow-wrap: anywhere;
  pointer-events: none; }
.tip:not(:empty) { padding: .35rem .55rem; }
.tip span { display: block; color: #d5d9de; }
.legend button { padding: .2rem .45rem; border: 1px solid transparent; border-radius: 4px; color: inherit;
  background: none; font: inherit; text-align: left; overflow-wrap: anywhere; cursor: pointer; }
.legend button:hover { border-color: var(--rule); }
.legend [aria-pressed=false] { color: var(--muted); text-decoration: line-through; }
.legend [aria-pressed=false] .marker { opacity: .25; }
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
.numbers caption { padding: .2rem 0; font-style: italic; text-align: left; }
.numbers + .numbers { margin-top: .6rem; }
.scroll > .numbers { min-width: 100%; }
.numbers .group { padding: .3rem .4rem 0; text-align: center; }
.numbers .group span { display: block; padding-bottom: .2rem; border-bottom: 1px solid var(--muted); }
.numbers small { padding-left: .3em; font-size: .8em; }
.numbers .printed { background: #8c6d311a; }
.numbers tbody tr:hover > * { background: #eef3f9; }
.wide .numbers :is(th, td) { padding-inline: .35rem; }

.numbered { margin-block: 1.4rem 1.8rem; }
.numbered figcaption b a { color: var(--link); }
.numbered .numbers :is(th, td) { padding-inline: .45rem; }
#contenders figure { margin-top: 1rem; }
.more { margin: -1.6rem 0 0; font: .8125rem var(--sans); text-align: center; }
.blocks { display: none; flex-wrap: wrap; gap: 0 1.5rem; justify-content: center; }
.blocks .scroll { margin-inline: 0; }

.trend { font-size: .85rem; border-collapse: collapse; }
.trend :is(th, td) { padding: .2rem .9rem .2rem 0; text-align: left; vertical-align: middle; }
.trend tbody :is(th, td) { border-top: 1px solid #e6e8eb; font-weight: normal; }
.trend svg { margin-right: .4rem; vertical-align: middle; }
.trend span { white-space: nowrap; }

@media screen and (max-width: 65rem) {
  .wide .blocks { display: flex; }
  .wide .scroll:has(+ .blocks) { display: none; }
}
@media screen and (max-width: 52rem) {
  .blocks { display: flex; }
  .scroll:has(+ .blocks) { display: none; }
}
@media screen and (max-width: 44rem) {
  .blocks .scroll, .blocks table { width: 100%; }
  .blocks .numbers { font-size: .75rem; }
  .blocks .numbers :is(th, td) { padding-inline: .13rem; }
  .blocks .numbers small { padding-left: .15em; }
  body { font-size: 1rem; }
  nav a { padding-block: .4rem; }
  .abstract { text-align: left; text-wrap: wrap; }
  h1 { font-size: 1.7rem; }
  h2 { font-size: 1.3rem; }
  .plot { display: flex; flex-direction: column; }
  .legend { order: -1; margin-bottom: .4rem; }
  .panels { flex-direction: column; align-items: center; }
  .panels > div { flex: none; width: min(100%, var(--width) * 1.15px); }
  .picture:only-child { display: block; }
  figure > .scroll .group span { text-align: left; }
  .numbers tbody th { max-width: 10rem; overflow: hidden; text-overflow: ellipsis; }
}

@page { margin: 18mm 16mm;
  @bottom-center { content: counter(page); color: ${MUTED}; font: 8pt ${FONT}; } }
@media print {
  :root { --measure: 100%; font-size: 13px; print-color-adjust: exact; }
  body { max-width: none; padding: 0; }
  a { color: inherit; }
  nav, .files, .command { display: none; }
  @supports selector(::details-content) {
    summary { display: none; }
    ::details-content { content-visibility: visible; }
  }
  h2, h3, .citation, .contenders, .question, .table figcaption { break-after: avoid; }
  figure, tr, li, .question, .contenders, .row, .job, .study { break-inside: avoid; }
  .picture:only-child { grid-template-columns: 14rem minmax(0, 1fr); }
  figure.long { break-inside: auto; }
  .panels > div { flex-basis: calc(var(--width) * .85px); }
  .scroll, .long .scroll { max-height: none; overflow: visible; }
  .long thead, .numbers tr > :first-child { position: static; }
  .numbers :is(th, td) { padding-inline: .35rem; }
  .numbers tbody th { min-width: 3rem; overflow-wrap: anywhere; white-space: normal; }
  .trend td { overflow-wrap: anywhere; }
  .trend span { white-space: normal; }
  .trend svg { max-width: 6rem; }
  .wide .numbers { font-size: .75rem; zoom: min(1, 130 / var(--characters)); }
  .wide .numbers :is(th, td) { padding-inline: .2rem; }
  .wide .numbers small { display: block; }
}
`;
