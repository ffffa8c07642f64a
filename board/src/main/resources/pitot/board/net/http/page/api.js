// Calls to the control API, with the token if it wants one.
import {byId} from './dom.js';

const PATIENCE_MILLIS = 40000;

let login = null;

/** A tag for templates, which makes each value one part of a path or query. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export const get = (url) => call('GET', url);

/** Sends an object as JSON, or a file as it is. */
export async function call(method, url, body) {
  await login;
  const token = sessionStorage.getItem('token');
  const response = await fetch(`api/${url}`, {
    method,
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MILLIS),
  }).catch(() => {
    throw new Error('pitot does not answer');
  });
  if (response.status === 401) {
    if (token === sessionStorage.getItem('token')) login ??= askForToken(token !== null);
    return call(method, url, body);
  }
  const answer = response.status === 204 ? null : await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

function askForToken(again) {
  byId('login-note').textContent = again ? 'That is not the token.' : '';
  byId('token').value = '';
  byId('login').showModal();
  return new Promise((resolve) => {
    byId('login').onclose = () => {
      const token = byId('token').value.trim();
      if (/^[!-~]+$/.test(token)) sessionStorage.setItem('token', token);
      login = null;
      resolve();
    };
  });
}

/** Sends values one at a time, in order. Of those that pile up meanwhile, only the last is sent. */
export function latestOnly(send) {
  let waiting = null;
  let busy = false;
  return async (value) => {
    waiting = {value};
    if (busy) return;
    busy = true;
    while (waiting) {
      const next = waiting.value;
      waiting = null;
      await send(next);
    }
    busy = false;
  };
}
