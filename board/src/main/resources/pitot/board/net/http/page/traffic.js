// The decoded traffic of one bus, newest first.
import {el, setText, showPanel, toggle} from './dom.js';
import {watch} from './live.js';

const KEPT = 200;
const NARROW_PIXELS = 900;
/** Until the list is scrolled or paused it has only so many rows, since the rest would keep the browser busy. */
const FIRST_ROWS = 12;

export function showTraffic(bus, signal) {
  let entries = [];
  let held = [];
  let scrolled = false;
  let watched = null;
  let following = null;

  const body = el('tbody');
  const summary = el('span.hint');
  const noTraffic = ['No traffic yet. Point a master at ', el('code', {}, bus.places.join(' or ')), '.'];
  const empty = el('p.empty');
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
  showPanel('traffic', 'Traffic', [summary, trafficFilters(follow), bytes.node, only.node, pause.node, clear], scroll);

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

  function blink(fresh) {
    if (fresh.some(({instrument, sent}) => sent && instrument === watched.name)) watched.faceplate.blink();
  }

  function subscribe(filter, ...listeners) {
    let last = 0;
    watch(() => ({kind: 'traffic', bus: bus.name, after: last, ...filter}), (fresh) => {
      last = fresh.at(-1).id;
      listeners.forEach((listener) => listener(fresh));
    }, {signal: following.signal});
  }

  /** Begins the list again. pitot does the filtering, since it has writes and faults that the page never saw. */
  function follow(filter) {
    following?.abort();
    following = new AbortController();
    const filtered = Object.keys(filter).length > 0;
    entries = [];
    held = [];
    pause.box.checked = false;
    empty.replaceChildren(...(filtered ? ['No traffic passes the filter.'] : noTraffic));
    redraw();
    if (filtered) {
      subscribe(filter, take);
      subscribe({}, blink);
    } else {
      subscribe({}, take, blink);
    }
  }

  signal.addEventListener('abort', () => following.abort());
  follow({});

  return {
    watch(name, faceplate) {
      watched = {name, faceplate};
      if (only.box.checked) redraw();
    },
  };
}

/** The filters of the traffic API. A number that cannot be used is marked, and left out. */
function trafficFilters(onchange) {
  const number = (label) => el('input', {placeholder: label, 'aria-label': `${label} filter`, oninput: changed});
  const numbers = {address: number('Address'), function: number('Function')};
  const kinds = {All: {}, Writes: {writes: true}, Faulted: {faulted: true}, 'Faulted writes': {writes: true, faulted: true}};
  const kind = el('select', {'aria-label': 'Kind of traffic', onchange: changed},
    Object.keys(kinds).map((name) => el('option', {}, name)));

  function changed() {
    const filter = {...kinds[kind.value]};
    for (const [name, field] of Object.entries(numbers)) {
      const text = field.value.trim();
      const usable = /^(\d+|0x[\da-f]+)$/i.test(text) && Number(text) <= 255;
      field.setCustomValidity(usable || !text ? '' : 'Give a number from 0 to 255, as in 16 or 0x10');
      field.title = field.validationMessage;
      if (usable) filter[name] = Number(text);
    }
    onchange(filter);
  }

  return el('span.filters', {}, numbers.address, numbers.function, kind);
}

function turnarounds(entries) {
  const times = entries.map(({sentAfterMillis}) => sentAfterMillis).filter((time) => time !== null).sort((a, b) => a - b);
  if (!times.length) return '';
  return `Turnaround: median ${times[times.length >> 1].toFixed(2)}\u00a0ms, worst ${times.at(-1).toFixed(2)}\u00a0ms`;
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
