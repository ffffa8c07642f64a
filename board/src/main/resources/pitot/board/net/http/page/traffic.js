// The decoded traffic of one bus, newest first.
import {el, setText, showPanel, toggle} from './dom.js';
import {watch} from './live.js';

const KEPT = 200;
const NARROW_PIXELS = 900;
/** Until the list is scrolled or paused it has only so many rows, since the rest would keep the browser busy. */
const FIRST_ROWS = 12;

export function showTraffic(bus, signal) {
  let entries = [];
  let last = 0;
  let held = [];
  let scrolled = false;
  let watched = null;

  const body = el('tbody');
  const summary = el('span.hint');
  const empty = el('p.empty', {}, 'No traffic yet. Point a master at ', el('code', {}, bus.places.join(' or ')), '.');
  const only = toggle('This instrument', redraw);
  const pause = toggle('Pause', () => {
    take([]);
    redraw();
  });
  const bytes = toggle('Bytes', (on) => body.classList.toggle('terse', !on));
  bytes.box.checked = innerWidth > NARROW_PIXELS;
  body.classList.toggle('terse', !bytes.box.checked);
  const clear = el('button', {onclick: () => {
    entries = [];
    held = [];
    redraw();
  }}, 'Clear');
  const head = el('tr', {}, el('th.time.number', {}, 'Time (s)'), el('th.who', {}, 'Instrument'), el('th.asked', {}, 'Request'),
    el('th', {}, 'Reply'), el('th.turnaround.number', {}, 'Turnaround'));
  function onscroll() {
    scrolled = scroll.scrollTop > 0;
    body.append(...listed().slice(body.rows.length).map(row));
  }
  const scroll = el('div.scroll', {tabindex: 0, role: 'group', 'aria-label': 'Frames', onscroll},
    el('table', {}, el('thead', {}, head), body), empty);
  showPanel('traffic', 'Traffic', [summary, bytes.node, only.node, pause.node, clear], scroll);

  const wanted = (entry) => !only.box.checked || entry.instrument === watched.name;
  const listed = () => entries.filter(wanted).reverse();

  function redraw() {
    body.replaceChildren();
    prepend(entries);
  }

  function prepend(more) {
    const rows = scrolled || pause.box.checked ? KEPT : FIRST_ROWS;
    body.prepend(...more.filter(wanted).slice(-rows).map(row).reverse());
    while (body.rows.length > rows) body.lastChild.remove();
    empty.hidden = entries.length > 0;
    setText(summary, turnarounds(entries.filter(wanted)));
  }

  /** Entries that come during a pause are held until it ends. */
  function take(fresh) {
    held = [...held, ...fresh].slice(-KEPT);
    if (pause.box.checked) return;
    entries = [...entries, ...held].slice(-KEPT);
    prepend(held);
    held = [];
  }

  watch(() => ({kind: 'traffic', bus: bus.name, after: last}), (fresh) => {
    last = fresh.at(-1).id;
    take(fresh);
    if (fresh.some(({instrument, sent}) => sent && instrument === watched.name)) watched.faceplate.blink();
  }, {signal});

  return {
    watch(name, faceplate) {
      watched = {name, faceplate};
      if (only.box.checked) redraw();
    },
  };
}

function turnarounds(entries) {
  const times = entries.map(({sentAfterMillis}) => sentAfterMillis).filter((time) => time !== null).sort((a, b) => a - b);
  if (!times.length) return '';
  return `Turnaround: median ${times[times.length >> 1].toFixed(2)} ms, worst ${times.at(-1).toFixed(2)} ms`;
}

/** It shows what went out, which a fault may have put in place of the instrument's own reply. */
function row({seconds, address, instrument, request, asks, outcome, faulted, faults, sent, sentSays, sentAfterMillis, edges}) {
  const who = instrument ?? (address === null ? '' : `address ${address}`);
  const badges = faults.map((fault) => el('span.badge', {title: `Injected fault: ${fault}`}, fault.replace(/^.*:|,.*/g, '')));
  const fallback = edges !== null && edges !== 'matched'
    && el('span.badge', {title: 'The edges could not time this frame, so rx-latency did'}, `edges: ${edges}`);
  return el(`tr.${faulted ? 'faulted' : outcome}`, {},
    el('td.time.number.mono', {}, seconds.toFixed(3)),
    el('td.who', {}, address === 0 ? 'broadcast' : who),
    el('td.asked', {}, fallback, asks, el('div.bytes', {}, request)),
    el('td.said', {}, badges, sent ? sentSays : `no reply: ${sentSays}`, sent && el('div.bytes', {}, sent)),
    el('td.turnaround.number.mono', {}, sent ? `${sentAfterMillis.toFixed(2)} ms` : ''));
}
