/** The papers' answers, the claims and the jobs. */
export const CLAIM_STYLE = `
.reproduced { --verdict: #136c3f; }
.not-reproduced { --verdict: #b42318; }
.inconclusive { --verdict: #5f6670; }
.sign { width: .85em; height: .85em; fill: none; stroke: currentColor; stroke-width: 1.9; stroke-linecap: round;
  stroke-linejoin: round; }
.verdict { color: var(--verdict); white-space: nowrap; }
.verdict .sign { margin-right: .3em; vertical-align: -.08em; }
.key { color: var(--muted); font: .75rem/1.45 var(--sans); }

.row small, .job small, .study small { font-size: .75rem; font-weight: 400; }
.row, .job { display: grid; gap: 0 .8rem; padding: .2rem 0; font: .8125rem/1.3 var(--sans); }
.row { grid-template-columns: minmax(0, 3fr) minmax(0, .9fr) 8.75rem minmax(0, 2fr) 9.5rem; }
main:not(:has(.scale)) .row { grid-template-columns: minmax(0, 3fr) minmax(0, .9fr) 0 minmax(0, 2fr) 9.5rem; }
.row > *, .job > * { min-width: 0; overflow-wrap: anywhere; }
.row + .row, details > .row, .job + .job { border-top: 1px solid #e6e8eb; }
.headings { padding-bottom: .15rem; color: var(--muted); font-size: .75rem; }
.row i, .job i, .study i { position: absolute; clip-path: inset(50%); color: var(--muted); font-style: normal; }
.statement a { color: inherit; }
.size { display: block; font-style: italic; }
.judged small { display: block; padding-left: 1.25em; }
.aside { grid-column: 1 / -1; justify-self: start; margin-top: .15rem; font-size: .75rem; }
.flip b { padding: 0 .25rem; border-radius: 3px; color: #5c3d00; background: #fff3d1; }
.scale { display: block; width: 8.75rem; overflow: visible; }
.scale .axis { stroke: #b8bec6; }
.scale .band { fill: #8c6d3138; }
.scale .end { stroke: #8c6d31; stroke-width: 1.5; }
.scale .bar { stroke: var(--verdict); stroke-width: 2.5; }
.scale circle { fill: #fff; stroke: var(--verdict); }
.scale .ours { fill: var(--verdict); }
.scale text { fill: var(--muted); font-size: 9px; text-anchor: middle; }

.study { display: grid; grid-template-columns: 17.5rem repeat(2, minmax(0, 1fr)); gap: 0 1.6rem; padding-block: .45rem;
  border-top: 1px solid var(--rule); }
.study.headings { padding-block: 0 .2rem; border: 0; color: var(--ink); font: 700 .8125rem/1.3 var(--sans); }
.study.headings + .study { border-color: var(--ink); }
.study h3 { margin: .1rem 0 0; font: 700 .875rem/1.25 var(--sans); }
.study > div > small { display: block; font-family: var(--sans); }
.study p { margin: 0; font-size: .95rem; line-height: 1.32; }
.study p > b { display: block; margin-block: .1rem; font: 700 .8125rem/1.35 var(--sans); }
.study p:nth-child(2):last-child { grid-column: span 2; }
.study small a { margin-right: .3em; white-space: nowrap; text-decoration: underline; }
.source { margin: 1.6rem auto -1rem; max-width: var(--measure); font: 700 .9375rem/1.3 var(--sans); }
.tiles { display: flex; flex-wrap: wrap; gap: 2px; margin-block: .2rem; }
.tiles a { display: grid; place-items: center; width: 1.1rem; height: 1.1rem; border-radius: 3px; color: #fff;
  background: var(--verdict); font-size: .8rem; }
.tiles :is(.identity, .target) { color: var(--verdict); background: #fff; box-shadow: 0 0 0 1px inset; }
.tiles .flips { background-image: linear-gradient(to top left, #ffc233 27%, transparent 0); }

.inner > #claims > :is(h2, p) { max-width: none; }
#claims h3 { margin: 1.4rem 0 .2rem; font: 700 .9375rem/1.3 var(--sans); }
.accounts { margin: 0; padding: 0; list-style: none; }
.accounts > li { padding-block: .3rem; border-top: 1px solid var(--rule); }
.accounts > :target { background: #f6f7f9; box-shadow: 0 0 0 .4rem #f6f7f9; }
.accounts .statement { font-weight: 700; }
.accounts p { margin-block: .15rem; font-size: .95rem; line-height: 1.35; }
.accounts .settled { color: var(--muted); font: .8125rem/1.4 var(--sans); }
.accounts p, .accounts dl { max-width: var(--measure); }

.job { grid-template-columns: minmax(0, 1.5fr) minmax(0, 1.1fr) minmax(0, 3.3fr); }
.job small { display: block; }
.job.headings { border-top: 0; border-bottom: 1px solid var(--ink); }
.job:not(.headings) + .headings { margin-top: .5rem; }
.job code { font: inherit; }
.cost { color: var(--muted); white-space: nowrap; }

@media (max-width: 64rem) {
  .study { grid-template-columns: 11rem repeat(2, minmax(0, 1fr)); gap: 0 1rem; }
}
@media screen and (max-width: 44rem) {
  .study { display: block; }
  .study.headings { display: none; }
  .study p { margin-top: .4rem; }
  .row.headings, .job.headings [aria-hidden] { display: none; }
  .row, main:not(:has(.scale)) .row { grid-template-columns: minmax(0, 1fr) 8.75rem; gap: .1rem .6rem;
    padding-block: .45rem; }
  .statement { grid-column: 1 / -1; }
  .claimed, .measured { grid-column: 1; }
  .judged { grid-area: 2 / 2; margin-left: -.8rem; text-align: right; }
  .judged small { padding: 0; }
  .drawn { grid-area: 3 / 2; }
  .row i, .job i, .study i { position: static; clip-path: none; }
  .job { display: block; padding-block: .45rem; }
  .job > * { display: block; }
  .tiles a { width: 1.5rem; height: 1.5rem; }
}
`;
