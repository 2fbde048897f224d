/**
 * Makes the figures answer a pointer, a finger and the keyboard. The page is complete without it.
 * It reads the words that the markers already hold, and writes them only as text.
 */
export const SCRIPT = `
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const tip = document.body.appendChild(make('div', { className: 'tip', role: 'status' }));
const REACH = 28;
let shown;

function hide() {
  shown?.marker.classList.remove('shown');
  shown = undefined;
  tip.replaceChildren();
}

function show(dot) {
  if (dot === shown) return;
  hide();
  if (!dot) return;
  shown = dot;
  dot.marker.classList.add('shown');
  tip.append(make('b', { textContent: dot.reading }), make('span', { textContent: dot.quantity }));
  tip.style.left = tip.style.top = 0;
  const box = dot.marker.getBoundingClientRect();
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  const above = box.top - tip.offsetHeight - 8;
  tip.style.left = scrollX + Math.max(4, Math.min(room, box.left - tip.offsetWidth / 2)) + 'px';
  tip.style.top = scrollY + (above < 0 ? box.bottom + 8 : above) + 'px';
}

function nearest(dots, x, y, reach) {
  let best;
  for (const dot of dots) {
    const { left, top, width, height } = dot.marker.getBoundingClientRect();
    const distance = Math.hypot(left + width / 2 - x, top + height / 2 - y);
    if (distance < reach) [best, reach] = [dot, distance];
  }
  return best;
}

// Left and right walk through the dots, series by series. Up and down go to the nearest dot of another series.
function step(dots, key) {
  const at = dots.indexOf(shown);
  if (at < 0 || key === 'Home') return dots[0];
  if (key === 'End') return dots.at(-1);
  const by = key === 'ArrowRight' || key === 'ArrowDown' ? 1 : -1;
  if (key === 'ArrowLeft' || key === 'ArrowRight') return dots.at((at + by) % dots.length);
  const all = [...new Set(dots.map(({ series }) => series))];
  const next = all.at((all.indexOf(shown.series) + by) % all.length);
  const { left, right, top } = shown.marker.getBoundingClientRect();
  const candidates = dots.filter(({ series }) => series === next);
  const gap = ({ marker }) => {
    const box = marker.getBoundingClientRect();
    return shown.sideways ? Math.abs(box.top - top) : Math.abs(box.left + box.right - left - right);
  };
  return candidates.reduce((best, dot) => (gap(dot) < gap(best) ? dot : best));
}

function enlivenPanel(panel, isPicked) {
  const svg = panel.firstElementChild;
  const quantity = svg.getAttribute('aria-label');
  const dots = Array.from(svg.querySelectorAll('title'), (title) => {
    const marker = title.parentNode;
    // Or the browser would show its own tooltip too.
    title.remove();
    const { series } = marker.parentNode.dataset;
    return { marker, series, quantity, reading: title.textContent, sideways: 'sideways' in panel.dataset };
  });
  const picked = () => dots.filter(({ series }) => isPicked(series));
  const point = ({ clientX, clientY }) => show(nearest(picked(), clientX, clientY, REACH));
  Object.assign(panel, { tabIndex: 0, role: 'application', ariaLabel: quantity + '. Arrow keys read the values.' });
  panel.onpointermove = panel.onclick = point;
  panel.onpointerleave = ({ pointerType }) => pointerType === 'mouse' && hide();
  panel.onfocus = () => panel.matches(':focus-visible') && show(picked()[0]);
  panel.onblur = hide;
  panel.onkeydown = (event) => {
    if (!/^(Arrow|Home|End)/.test(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    show(step(picked(), event.key));
  };
}

function enlivenFigure(figure) {
  const picks = new Set();
  const isPicked = (series) => picks.size === 0 || picks.has(series);
  for (const panel of figure.querySelectorAll('.panels > :has(svg)')) enlivenPanel(panel, isPicked);
  const entries = figure.querySelectorAll('.legend li');
  if (entries.length < 2) return;
  entries.forEach((entry, index) => {
    const series = String(index);
    const button = make('button', { type: 'button', ariaPressed: 'false' });
    button.append(...entry.childNodes);
    entry.append(button);
    button.onclick = () => {
      if (!picks.delete(series)) picks.add(series);
      button.ariaPressed = String(picks.has(series));
      hide();
      for (const part of figure.querySelectorAll('[data-series]')) {
        part.classList.toggle('faded', !isPicked(part.dataset.series));
      }
    };
  });
}

document.querySelectorAll('figure.plot').forEach(enlivenFigure);
addEventListener('keydown', ({ key }) => key === 'Escape' && hide());
addEventListener('resize', hide);
`;
