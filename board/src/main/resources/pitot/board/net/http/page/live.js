// One stream brings what changes, ten times a second, for the things that are on the screen.
import {request} from './api.js';

/** Changes to what is watched are gathered for so long, since each one opens a new stream. */
const GATHER_MILLIS = 60;
const RETRY_MILLIS = 1000;
/** pitot sends a line every second, even if nothing has changed. */
const SILENCE_MILLIS = 10000;

const client = String(Math.random());
const watches = new Set();
const byNode = new WeakMap();
const events = new EventTarget();
const screen = new IntersectionObserver((entries) => entries.forEach(({target, isIntersecting}) => {
  const each = byNode.get(target);
  if (each) setWatched(each, isIntersecting);
}));
let stream = null;
let timer = null;

/**
 * Calls update with a topic's state whenever that changes, until the signal aborts. With a node, it does so only while
 * the node is on the screen. A topic may be a function, which is asked each time that a stream opens.
 */
export function watch(topic, update, {node, signal} = {}) {
  const each = {topic, update};
  if (node) {
    byNode.set(node, each);
    screen.observe(node);
  } else {
    setWatched(each, true);
  }
  signal?.addEventListener('abort', () => {
    if (node) screen.unobserve(node);
    byNode.delete(node);
    setWatched(each, false);
  });
}

/** Listens for 'tick', which follows each line and has pitot's time as its detail, or 'lost', when the stream fails. */
export const onLive = (type, listener, signal) => events.addEventListener(type, listener, {signal});

function setWatched(each, wanted) {
  if (wanted === watches.has(each)) return;
  watches[wanted ? 'add' : 'delete'](each);
  reopenAfter(GATHER_MILLIS);
}

function reopenAfter(millis) {
  timer ??= setTimeout(async () => {
    timer = null;
    stream?.abort();
    if (document.hidden) return;
    const own = (stream = new AbortController());
    await follow([...watches], own.signal).catch((failure) => own.signal.aborted || console.debug(failure));
    if (own.signal.aborted) return;
    events.dispatchEvent(new Event('lost'));
    reopenAfter(RETRY_MILLIS);
  }, millis);
}

async function follow(list, signal) {
  const topics = list.map(({topic}) => (typeof topic === 'function' ? topic() : topic));
  const response = await request('POST', 'live', {client, watch: topics}, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const states = [];
  let rest = '';
  for (;;) {
    const silence = setTimeout(() => reader.cancel(), SILENCE_MILLIS);
    const {value, done} = await reader.read().finally(() => clearTimeout(silence));
    if (done || signal.aborted) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop();
    for (const {seconds, ...changes} of lines.map((line) => JSON.parse(line))) {
      for (const [index, change] of Object.entries(changes)) {
        states[index] = merge(states[index], change);
        if (watches.has(list[index])) list[index].update(states[index]);
      }
      events.dispatchEvent(new CustomEvent('tick', {detail: seconds}));
    }
  }
}

const isRecord = (value) => value?.constructor === Object;

function merge(state, change) {
  if (!isRecord(state) || !isRecord(change)) return change;
  return {...state, ...Object.fromEntries(Object.entries(change).map(([key, value]) => [key, merge(state[key], value)]))};
}

document.addEventListener('visibilitychange', () => reopenAfter(0));
