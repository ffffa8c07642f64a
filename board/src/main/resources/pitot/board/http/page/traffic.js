// The decoded traffic of one bus, newest first.
import {get, path, poll} from './api.js';
import {el, setText, showPanel, toggle} from './dom.js';

const KEPT = 200;
const BATCH = 100;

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
  showPanel('traffic', 'Traffic', [summary, only.node, pause.node, clear],
    el('div.scroll', {tabindex: 0, role: 'group', 'aria-label': 'Frames'}, el('table', {}, el('thead', {}, head), body), empty));

  const wanted = (entry) => !only.box.checked || entry.instrument === watched.name;

  function redraw() {
    body.replaceChildren();
    prepend(entries);
  }

  function prepend(more) {
    body.prepend(...more.filter(wanted).map(row).reverse());
    while (body.rows.length > KEPT) body.lastChild.remove();
    empty.hidden = entries.length > 0;
    setText(summary, turnarounds(entries.filter(wanted)));
  }

  poll(300, leave.signal, async () => {
    if (pause.box.checked) return;
    // On a busy bus, the newest matter more than those that are next in line.
    const batch = await get(path`traffic?bus=${bus.name}&limit=${BATCH}` + (behind ? '' : `&after=${last}`));
    const fresh = batch.entries.filter(({id}) => id > last);
    behind = fresh.length === BATCH;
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
