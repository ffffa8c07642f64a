// The decoded traffic of one bus, newest first.
import {get, path} from './api.js';
import {el, setText, showPanel, toggle} from './dom.js';
import {poll} from './poll.js';

const KEPT = 200;
/** Until the list is scrolled or paused it has only so many rows, since the rest would keep the browser busy. */
const FIRST_ROWS = 30;

export function showTraffic(bus) {
  const leave = new AbortController();
  let entries = [];
  let last = 0;
  let behind = true;
  let watched = null;

  const body = el('tbody');
  const summary = el('span.hint');
  const empty = el('p.empty', {}, 'No traffic yet. Point a master at ', el('code', {}, bus.places.join(' or ')), '.');
  const only = toggle('This instrument', redraw);
  const pause = toggle('Pause', redraw);
  const clear = el('button', {onclick: () => {
    entries = [];
    redraw();
  }}, 'Clear');
  const head = el('tr', {}, el('th.time.number', {}, 'Time (s)'), el('th.who', {}, 'Instrument'), el('th.asked', {}, 'Request'),
    el('th', {}, 'Reply'), el('th.turnaround.number', {}, 'Turnaround'));
  const onscroll = () => body.append(...listed().slice(body.rows.length).map(row));
  const scroll = el('div.scroll', {tabindex: 0, role: 'group', 'aria-label': 'Frames', onscroll},
    el('table', {}, el('thead', {}, head), body), empty);
  showPanel('traffic', 'Traffic', [summary, only.node, pause.node, clear], scroll);

  const wanted = (entry) => !only.box.checked || entry.instrument === watched.name;
  const listed = () => entries.filter(wanted).reverse();

  function redraw() {
    body.replaceChildren();
    prepend(entries);
  }

  function prepend(more) {
    const rows = scroll.scrollTop > 0 || pause.box.checked ? KEPT : FIRST_ROWS;
    body.prepend(...more.filter(wanted).slice(-rows).map(row).reverse());
    while (body.rows.length > rows) body.lastChild.remove();
    empty.hidden = entries.length > 0;
    setText(summary, turnarounds(entries.filter(wanted)));
  }

  poll(500, leave.signal, async () => {
    if (pause.box.checked) return;
    // On a busy bus, the newest matter more than those that are next in line.
    const batch = await get(path`traffic?bus=${bus.name}&limit=${KEPT}` + (behind ? '' : `&after=${last}`));
    const fresh = batch.entries.filter(({id}) => id > last);
    behind = fresh.length === KEPT;
    if (pause.box.checked || !fresh.length) return;
    last = batch.last;
    entries = [...entries, ...fresh].slice(-KEPT);
    prepend(fresh);
    if (fresh.some(({instrument, reply}) => reply && instrument === watched.name)) watched.faceplate.blink();
  });

  return {
    bus: bus.name,
    stop: () => leave.abort(),
    watch(name, faceplate) {
      watched = {name, faceplate};
      if (only.box.checked) redraw();
    },
  };
}

function turnarounds(entries) {
  const times = entries.map(({turnaroundMillis}) => turnaroundMillis).filter((time) => time !== null).sort((a, b) => a - b);
  if (!times.length) return '';
  return `Turnaround: median ${times[times.length >> 1].toFixed(2)} ms, worst ${times.at(-1).toFixed(2)} ms`;
}

function row({seconds, address, instrument, request, asks, reply, says, turnaroundMillis, outcome, faulted}) {
  const who = instrument ?? (address === null ? '' : `address ${address}`);
  const fault = el('span.badge', {title: 'A fault dropped, changed or held back this reply'}, 'fault');
  return el(`tr.${outcome}`, {},
    el('td.time.number.mono', {}, seconds.toFixed(3)),
    el('td.who', {}, address === 0 ? 'broadcast' : who),
    el('td.asked', {}, asks, el('div.bytes', {}, request)),
    el('td.said', {}, faulted && fault, reply ? says : `no reply: ${says}`, reply && el('div.bytes', {}, reply)),
    el('td.turnaround.number.mono', {}, turnaroundMillis === null ? '' : `${turnaroundMillis.toFixed(2)} ms`));
}
