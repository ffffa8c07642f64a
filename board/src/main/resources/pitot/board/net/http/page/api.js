// Calls to the control API, with the token if it wants one.
import {byId} from './dom.js';

const PATIENCE_MILLIS = 40000;

let login = null;

/** A tag for templates, which makes each value one part of a path or query. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export const get = (url) => call('GET', url);

/** Sends an object as JSON, or a file as it is, and returns the answer. */
export async function call(method, url, body) {
  const response = await request(method, url, body);
  return response.status === 204 ? null : response.json();
}

/** The same, but it leaves the response to be read. */
export async function request(method, url, body, signal) {
  await login;
  const token = sessionStorage.getItem('token');
  const response = await fetch(`api/${url}`, {
    method,
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: signal ?? AbortSignal.timeout(PATIENCE_MILLIS),
  }).catch(() => {
    throw new Error('pitot does not answer');
  });
  if (response.status === 401) {
    if (token === sessionStorage.getItem('token')) login ??= askForToken(token !== null);
    return request(method, url, body, signal);
  }
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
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
