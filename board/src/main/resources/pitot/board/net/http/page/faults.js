// A switch for each kind of fault, and the faults that are active on the bus.
import {call, get, path} from './api.js';
import {el, form, outcome, reveal, setText, showPanel, toggle} from './dom.js';
import {watch} from './live.js';

const KINDS = [
  ['no-reply', 'No reply'], ['late', 'Late reply'], ['bad-crc', 'Bad CRC'], ['cut', 'Cut off'],
  ['gap', 'Gap inside'], ['noise', 'Noise before'], ['wrong-address', 'Wrong address'], ['exception', 'Exception'],
  ['refuse', 'Refuse'], ['disconnect', 'TCP disconnect'], ['wrong-transaction', 'Wrong TCP id'],
  ['offline', 'Offline'], ['power-off', 'Power off'],
  ['sensor', 'Sensor'], ['adc', 'ADC'], ['memory', 'Memory'], ['oscillator', 'Oscillator'],
];
const WHEN = [
  ['Always', {}], ['50%', {probability: 0.5}], ['10%', {probability: 0.1}], ['Once', {count: 1}], ['For 10 s', {forSeconds: 10}],
];

export function showFaults({detail, signal}, faceplate) {
  const bus = path`?bus=${detail.bus}`;
  const note = outcome();
  const list = el('ul.active', {'aria-label': 'Active faults'});
  const items = new Map();
  let changes = Promise.resolve();
  let pending = 0;
  let addedId = null;

  /** Changes take turns. The list is read after each, since a refused one leaves a switch to be put back. */
  function change(work) {
    pending++;
    changes = changes.then(() => note.report(work)).then(() => get(`faults${bus}`)).finally(() => pending--)
      .then(refresh).catch((failure) => console.debug(failure));
  }
  const add = (fault) => call('POST', `faults${bus}`, fault).then(({id}) => {
    addedId = id;
  });
  const clear = (id) => call('DELETE', `faults/${id}${bus}`).then(() => '');
  const applies = ({fault}) => [undefined, detail.name, detail.model].includes(fault.instrument);
  const isOwn = ({fault}) => fault.instrument === detail.name;

  const when = el('select', {'aria-label': 'When a fault applies'}, WHEN.map(([text]) => el('option', {}, text)));
  const switches = KINDS.map(([kind, label]) => ({kind, ...toggle(label, (on) => change(async () => {
    if (on) return add({kind, instrument: detail.name, ...WHEN[when.selectedIndex][1]});
    for (const each of await get(`faults${bus}`)) {
      if (each.fault.kind === kind && isOwn(each)) await clear(each.id);
    }
  }))}));
  const powerCycle = el('button', {onclick: () => change(async () => {
    await add({kind: 'power-cycle', instrument: detail.name});
    const {box} = switches.find(({kind}) => kind === 'power-off');
    return box.checked || box.indeterminate ? `${detail.name} restarts when its fault power-off ends` : `${detail.name} has restarted`;
  })}, 'Power cycle');
  const text = el('input.mono', {placeholder: 'refuse,code=6,register=2', 'aria-label': 'A fault as text', required: true});
  const addText = () => change(() => add({text: text.value.includes(':') ? text.value : `${detail.name}:${text.value}`}));

  showPanel('faults', 'Faults', [when, powerCycle], el('div.body', {},
    el('div.switches', {}, switches.map(({node}) => node)),
    form('form.row', addText, text, el('button', {}, 'Add')),
    note.node,
    list));

  function item({id, text: words, fault, hint}) {
    const strikes = el('span.hint', {title: 'Requests that it has applied to'});
    const button = el('button', {'aria-label': `Clear ${words}`, onclick: () => change(() => clear(id))}, 'Clear');
    const node = el('li', {}, el('code', {}, words), !fault.instrument && el('span.badge', {}, 'whole bus'), strikes, button,
      hint && el('p.advice', {role: 'status'}, hint));
    list.append(node);
    return {node, strikes, hint};
  }

  /** A switch adds and ends only this instrument's own faults. It stands halfway for one that others share. */
  function showSwitch({kind, box, node}, ours) {
    const present = ours.filter(({fault}) => fault.kind === kind);
    box.checked = present.some(isOwn);
    box.indeterminate = !box.checked && present.length > 0;
    node.title = box.indeterminate ? 'This fault is for other instruments too. Its Clear button ends it' : '';
  }

  function refresh(faults) {
    const ours = faults.filter(applies);
    if (!pending) switches.forEach((each) => showSwitch(each, ours));
    faceplate.showFault(ours.length > 0);
    for (const [id, {node}] of items) {
      if (!faults.some((each) => each.id === id) && items.delete(id)) node.remove();
    }
    for (const each of faults) {
      if (!items.has(each.id)) items.set(each.id, item(each));
      setText(items.get(each.id).strikes, `${each.strikes}\u00d7`);
    }
    if (items.get(addedId)?.hint) reveal(items.get(addedId).node.lastChild);
    if (items.has(addedId)) addedId = null;
  }

  watch({kind: 'faults', bus: detail.bus}, refresh, {signal});
}
