/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The pages' script, which runs in the browser. It makes the figures answer a pointer, a finger and the keyboard, and
// the page is complete without it. It reads the words that the markers already hold, and writes them only as text.

/** A marker in a panel. */
interface Dot {
  readonly marker: Element;
  /** The position of its series in the legend. */
  readonly series: string;
  readonly quantity: string;
  readonly reading: string;
  /** Whether the panel's values run across, and its names down. */
  readonly sideways: boolean;
}

/** A pointer finds a marker this many pixels away. */
const REACH = 28;

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

const tip = document.body.appendChild(make('div', { className: 'tip', role: 'status' }));
let shown: Dot | undefined;

function hideTip(): void {
  shown?.marker.classList.remove('shown');
  shown = undefined;
  tip.replaceChildren();
}

function showTip(dot: Dot | undefined): void {
  if (dot === shown) return;
  hideTip();
  if (!dot) return;
  shown = dot;
  dot.marker.classList.add('shown');
  tip.append(make('b', { textContent: dot.reading }), make('span', { textContent: dot.quantity }));
  // Measured in the corner, where the window's edge cannot squeeze it.
  tip.style.left = tip.style.top = '0';
  const box = dot.marker.getBoundingClientRect();
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  const above = box.top - tip.offsetHeight - 8;
  tip.style.left = `${scrollX + Math.max(4, Math.min(room, box.left - tip.offsetWidth / 2))}px`;
  tip.style.top = `${scrollY + (above < 0 ? box.bottom + 8 : above)}px`;
}

function centreOf({ marker }: Dot): { x: number; y: number } {
  const { left, top, width, height } = marker.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

function nearest(dots: readonly Dot[], distanceTo: (dot: Dot) => number, reach = Infinity): Dot | undefined {
  const distances = dots.map(distanceTo);
  const least = Math.min(...distances);
  return least < reach ? dots[distances.indexOf(least)] : undefined;
}

/** Left and right walk through the dots, series by series. Up and down go to the nearest dot of another series. */
function step(dots: readonly Dot[], key: string): Dot | undefined {
  if (!shown || !dots.includes(shown) || key === 'Home') return dots[0];
  if (key === 'End') return dots.at(-1);
  const by = key === 'ArrowRight' || key === 'ArrowDown' ? 1 : -1;
  if (key === 'ArrowLeft' || key === 'ArrowRight') return dots.at((dots.indexOf(shown) + by) % dots.length);
  const all = [...new Set(dots.map(({ series }) => series))];
  const next = all.at((all.indexOf(shown.series) + by) % all.length);
  const axis = shown.sideways ? 'y' : 'x';
  const from = centreOf(shown)[axis];
  return nearest(
    dots.filter(({ series }) => series === next),
    (dot) => Math.abs(centreOf(dot)[axis] - from),
  );
}

function enlivenPanel(panel: HTMLElement, hidden: ReadonlySet<string>): void {
  const quantity = panel.querySelector('svg')?.getAttribute('aria-label') ?? '';
  const dots = Array.from(panel.querySelectorAll('[data-series] > :has(> title)'), (marker): Dot => {
    const reading = marker.textContent ?? '';
    // Or the browser would show its own tooltip too.
    marker.replaceChildren();
    const series = marker.parentElement?.dataset.series ?? '';
    return { marker, series, quantity, reading, sideways: 'sideways' in panel.dataset };
  });
  const visible = (): Dot[] => dots.filter(({ series }) => !hidden.has(series));
  const point = ({ clientX, clientY }: MouseEvent): void => {
    const distanceTo = (dot: Dot): number => {
      const { x, y } = centreOf(dot);
      return Math.hypot(x - clientX, y - clientY);
    };
    showTip(nearest(visible(), distanceTo, REACH));
  };
  Object.assign(panel, { tabIndex: 0, role: 'application', ariaLabel: `${quantity}. Arrow keys read the values.` });
  panel.addEventListener('pointermove', point);
  panel.addEventListener('click', point);
  panel.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'mouse' && hideTip());
  panel.addEventListener('focus', () => panel.matches(':focus-visible') && showTip(visible()[0]));
  panel.addEventListener('blur', hideTip);
  panel.addEventListener('keydown', (event) => {
    if (!/^(Arrow|Home|End)/.test(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    showTip(step(visible(), event.key));
  });
}

const shellWord = (word: string): string => (/^[\w,.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Each entry of the legend hides its series or brings it back, and the figure's command follows. */
function enlivenLegend(figure: Element, hidden: Set<string>): void {
  const entries = [...figure.querySelectorAll<HTMLElement>('.legend li')];
  if (entries.length < 2) return;
  const option = figure.querySelector('.command code')?.appendChild(new Text());
  for (const [index, entry] of entries.entries()) {
    const series = String(index);
    const button = make('button', { type: 'button', ariaPressed: 'true' });
    button.append(...entry.childNodes);
    entry.append(button);
    button.addEventListener('click', () => {
      // The last series stays, since no command draws an empty figure.
      if (!hidden.delete(series) && hidden.size < entries.length - 1) hidden.add(series);
      button.ariaPressed = String(!hidden.has(series));
      hideTip();
      for (const part of figure.querySelectorAll(`[data-series="${series}"]`)) {
        part.classList.toggle('off', hidden.has(series));
      }
      const ids = entries.filter((_, each) => !hidden.has(String(each))).map(({ dataset }) => dataset.id);
      if (option) option.data = hidden.size > 0 ? ` --algorithms ${shellWord(ids.join())}` : '';
      figure.querySelector('.command')?.classList.toggle('picked', hidden.size > 0);
    });
  }
}

for (const figure of document.querySelectorAll('figure.plot')) {
  const hidden = new Set<string>();
  for (const panel of figure.querySelectorAll<HTMLElement>('.panels > :has(svg)')) enlivenPanel(panel, hidden);
  enlivenLegend(figure, hidden);
}
addEventListener('keydown', ({ key }) => key === 'Escape' && hideTip());
addEventListener('resize', hideTip);
