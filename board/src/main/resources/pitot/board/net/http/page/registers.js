// The registers, a page at a time.
import {get, path} from './api.js';
import {el, setText, showPanel, symbol} from './dom.js';
import {poll} from './poll.js';

const PAGE = 50;

const hex = (address) => `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;

export function showRegisters({url, signal}, trend) {
  let offset = 0;
  let rows = [];
  let shownKey = null;

  const turnTo = (next) => {
    offset = next;
    scroll.scrollTop = 0;
    refresh().catch((failure) => console.debug(failure));
  };
  const tables = el('select', {'aria-label': 'Table', hidden: true, onchange: () => turnTo(0)});
  const filter = el('input', {type: 'search', placeholder: 'Find', 'aria-label': 'Find a register', oninput: () => turnTo(0)});
  const body = el('tbody');
  const empty = el('p.empty', {hidden: true}, 'No register matches.');
  const head = el('tr', {}, el('th.address', {}, 'Address'), el('th', {}, 'Name'), el('th.value.number', {}, 'Value'),
    el('th.unit', {}, 'Unit'), el('th.type', {}, 'Type'), el('th.pin', {}, 'Plot'));
  const scroll = el('div.scroll', {}, el('table', {}, el('thead', {}, head), body), empty);
  const previous = el('button', {onclick: () => turnTo(offset - PAGE)}, 'Previous');
  const next = el('button', {onclick: () => turnTo(offset + PAGE)}, 'Next');
  const place = el('span.hint');
  const pager = el('div.row.pager', {hidden: true}, previous, place, next);
  showPanel('registers', 'Registers', [tables, filter], scroll, pager);

  // A search goes through all the tables.
  const query = () => path`?offset=${offset}&limit=${PAGE}&filter=${filter.value}`
    + (tables.value && !filter.value ? path`&table=${tables.value}` : '');

  async function refresh() {
    const asked = query();
    const page = await get(`${url}/registers${asked}`);
    if (asked !== query()) return;
    if (!tables.length && page.tables.length > 1) {
      tables.append(...page.tables.map((title) => el('option', {value: title}, title)));
      tables.hidden = false;
      return refresh();
    }
    const key = JSON.stringify(page.registers.map(({table, address}) => [table, address]));
    if (key !== shownKey) {
      shownKey = key;
      rows = page.registers.map((register) => row(register, trend));
      rows[0]?.pin.setAttribute('tabindex', 0);
      body.replaceChildren(...rows.map(({node}) => node));
    }
    rows.forEach((each, index) => each.update(page.registers[index]));
    tables.disabled = filter.value !== '';
    empty.hidden = page.total > 0;
    pager.hidden = page.total <= PAGE;
    previous.disabled = offset === 0;
    next.disabled = offset + PAGE >= page.total;
    setText(place, `${offset + 1} to ${offset + rows.length} of ${page.total}`);
  }

  poll(1000, signal, refresh);
}

function row(register, trend) {
  const value = el('td.value.number.mono');
  const unit = el('td.unit');
  const pin = el('button', {'aria-label': `Plot ${register.name}`, tabindex: -1}, '\u223f');
  const node = el('tr', {title: register.note},
    el('td.address.mono', {title: hex(register.address)}, String(register.number ?? hex(register.address))),
    el('td', {}, register.name),
    value,
    unit,
    el('td.type', {}, register.type + (register.writable ? ' r/w' : '')),
    el('td.pin', {}, pin));

  pin.onclick = () => {
    trend.toggle(register);
    pin.ariaPressed = trend.has(register);
  };
  // The table is one stop for the Tab key, and the arrows go through its rows.
  pin.onkeydown = (event) => {
    const neighbour = {ArrowDown: node.nextSibling, ArrowUp: node.previousSibling}[event.key];
    if (!neighbour) return;
    event.preventDefault();
    neighbour.querySelector('button').focus();
  };

  function update(now) {
    setText(value, now.error ? 'refused' : now.text);
    value.title = now.error ?? '';
    value.classList.toggle('bad', now.error !== null);
    setText(unit, symbol(now.unit));
    pin.ariaPressed = trend.has(register);
    pin.title = trend.isFull() && !trend.has(register) ? 'The trend is full' : '';
  }
  return {node, pin, update};
}
