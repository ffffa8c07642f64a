// Keeps the header and the rack up to date, and shows the panels of the instrument in the address's fragment.
import {showActions} from './actions.js';
import {get, path} from './api.js';
import {showCalibration} from './calibration.js';
import {byId, el, setText} from './dom.js';
import {showFaceplate} from './faceplate.js';
import {showFaults} from './faults.js';
import {showInputs} from './inputs.js';
import {poll} from './poll.js';
import {selectInRack, updateRack} from './rack.js';
import {showRegisters} from './registers.js';
import {showTraffic} from './traffic.js';
import {showTrend} from './trend.js';

const COUNTS = ['frames', 'replies', 'exceptions', 'unanswered', 'errors'];

const counts = new Map(COUNTS.map((name) => [name, el('dd', {}, '0')]));
let instruments = [];
let buses = [];
let shown = null;
let traffic = null;

function wanted() {
  const named = instruments.find(({name}) => `#${encodeURIComponent(name)}` === location.hash);
  return named ?? instruments[0];
}

async function show() {
  const instrument = wanted();
  if (!instrument || shown?.name === instrument.name) return;
  shown?.leave.abort();
  const leave = new AbortController();
  shown = {name: instrument.name, leave};
  selectInRack(instrument.name);
  document.title = `${instrument.name} \u00b7 pitot`;
  const url = path`instruments/${instrument.name}`;
  try {
    const [detail, actions] = await Promise.all([get(url), get(`${url}/actions`)]);
    if (!leave.signal.aborted) showPanels({url, detail, actions, signal: leave.signal});
  } catch (failure) {
    if (!leave.signal.aborted) shown = null;
    console.debug(failure);
  }
}

/** Each panel is given the subject: the instrument's URL, its state, its actions, and a signal for when it is left. */
function showPanels(subject) {
  const faceplate = showFaceplate(subject);
  const trend = showTrend(subject);
  const views = [faceplate, trend, showInputs(subject), showCalibration(subject)];
  showRegisters(subject, trend);
  showFaults(subject, faceplate);
  showActions(subject);
  if (traffic?.bus !== subject.detail.bus) {
    traffic?.stop();
    traffic = showTraffic(buses.find(({name}) => name === subject.detail.bus));
  }
  traffic.watch(subject.detail.name, faceplate);
  views.forEach((view) => view.update(subject.detail));
  poll(500, subject.signal, async () => {
    const detail = await get(subject.url);
    if (!subject.signal.aborted) views.forEach((view) => view.update(detail));
  });
}

async function refresh() {
  try {
    const before = buses[0]?.seconds;
    [instruments, buses] = await Promise.all([get('instruments'), get('buses')]);
    // A clock that has gone back is another run of pitot, perhaps with other instruments.
    if (buses[0].seconds < before) location.reload();
  } catch (failure) {
    setLink(false);
    throw failure;
  }
  setLink(true);
  // A plain link cannot carry the token.
  byId('links').hidden = sessionStorage.getItem('token') !== null;
  updateRack(instruments);
  const bus = buses.find(({name}) => name === wanted().bus);
  setText(byId('places'), (buses.length > 1 ? `${bus.name}: ` : '') + bus.places.join(', '));
  counts.forEach((node, name) => setText(node, bus[name].toLocaleString('en')));
  await show();
}

function setLink(live) {
  document.body.classList.toggle('live', live);
  setText(byId('link'), live ? 'Live' : 'No connection');
}

byId('counts').append(...COUNTS.map((name) => el('div', {}, el('dt', {}, name), counts.get(name))));
addEventListener('hashchange', show);
poll(1000, null, refresh);
