// The list of instruments. It is one stop for the Tab key, however long it is.
import {amount, byId, el, setText} from './dom.js';
import {watch} from './live.js';

const FILTER_FROM = 9;
const STEPS = {ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, PageDown: 10, PageUp: -10, Home: -1e4, End: 1e4};

const cards = new Map();
const filter = byId('rack-filter');

const choose = (name) => location.replace(`#${encodeURIComponent(name)}`);
const visible = () => [...cards.values()].filter(({node}) => !node.hidden);

export function showRack(instruments) {
  for (const summary of instruments) {
    const card = addCard(summary.name);
    const update = ({address, process, model}) => {
      setText(card.address, address);
      setText(card.value, process ? amount(process) : model);
    };
    update(summary);
    watch({kind: 'instrument', instrument: summary.name}, update, {node: card.node});
  }
  filter.hidden = cards.size < FILTER_FROM;
}

export function selectInRack(name) {
  cards.forEach((card) => card.node.setAttribute('aria-selected', card.name === name));
  cards.get(name).node.scrollIntoView({block: 'nearest', inline: 'nearest'});
  placeTabStop();
}

function addCard(name) {
  const address = el('span.address.mono', {title: 'Modbus address'});
  const value = el('span.hint.mono');
  const node = el('div.card', {role: 'option', onclick: () => choose(name)}, address, el('b', {}, name), value);
  byId('rack').append(node);
  cards.set(name, {name, node, address, value});
  return cards.get(name);
}

function placeTabStop() {
  const stop = visible().find(({node}) => node.ariaSelected === 'true') ?? visible()[0];
  cards.forEach((card) => (card.node.tabIndex = card === stop ? 0 : -1));
}

filter.addEventListener('input', () => {
  const text = filter.value.trim().toLowerCase();
  cards.forEach(({name, node, address}) => (node.hidden = !name.includes(text) && address.textContent !== text));
  placeTabStop();
});

filter.addEventListener('keydown', ({key}) => {
  const exact = visible().find(({address}) => address.textContent === filter.value.trim());
  if (key === 'Enter' && visible().length) choose((exact ?? visible()[0]).name);
});

byId('rack').addEventListener('keydown', (event) => {
  const step = event.key === 'Enter' || event.key === ' ' ? 0 : STEPS[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const all = visible();
  const index = all.findIndex(({node}) => node === event.target) + step;
  const next = all[Math.max(0, Math.min(all.length - 1, index))];
  next.node.focus();
  choose(next.name);
});
