// The page's pace. A browser often shares its cores with pitot and a master, so a page that is left alone goes slowly.

const HURRY = 4;
const HURRY_MILLIS = 3000;

const sleepers = new Set();
let hurryUntil = 0;

/** Repeats some work while the page is in view, until the signal aborts. Rounds never overlap. */
export async function poll(millis, signal, work) {
  while (!signal?.aborted) {
    if (!document.hidden) await work().catch((failure) => console.debug(failure));
    await nextBeat(performance.now() < hurryUntil ? millis / HURRY : millis);
  }
}

/** All polls keep to the same beats, so that the browser draws their changes together. */
function nextBeat(millis) {
  return new Promise((resolve) => {
    const wake = () => sleepers.delete(wake) && resolve();
    sleepers.add(wake);
    setTimeout(wake, millis + 1 - (performance.now() % millis));
  });
}

/** Whoever works a control wants to see what comes of it at once. */
function hurry({type, buttons}) {
  if (type === 'pointermove' && !buttons) return;
  const wasSlow = performance.now() >= hurryUntil;
  hurryUntil = performance.now() + HURRY_MILLIS;
  if (wasSlow) sleepers.forEach((wake) => wake());
}

for (const type of ['pointerdown', 'pointermove', 'pointerup', 'keydown', 'input']) addEventListener(type, hurry, true);
