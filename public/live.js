// Updates a page as its form changes: asks the server for the same page, and swaps in the parts marked data-live.
const TYPING_PAUSE = 140;
const TYPE_AHEAD = 700;

let timer;
let inFlight;
let lastEdited;
let typedInListAt = 0;
let shownSearch = location.search;

const tickBoxes = () => [...document.querySelectorAll('[type=checkbox]')].filter((box) => box.form?.dataset.atMost);

function swap(fresh) {
  const focused = document.activeElement;
  const { id, value, selectionStart, selectionEnd } = focused;
  const ticked = [...tickBoxes()].filter((box) => box.checked).map((box) => box.value);
  const kept = [...document.querySelectorAll('[data-kept]')].map((input) => [input.id, input.value]);
  const folds = [...document.querySelectorAll('[data-live] details[id]')].map((fold) => [fold.id, fold.open]);

  for (const region of document.querySelectorAll('[data-live]')) {
    const replacement = fresh.getElementById(region.id);
    if (!region.isConnected || !replacement || replacement.innerHTML === region.innerHTML) continue;
    // The field that is being typed in stays, or a phone would close its keyboard.
    if (focused.type === 'text' && region.matches('.field') && region.contains(focused))
      region.querySelector('.unit')?.replaceChildren(replacement.querySelector('.unit')?.textContent ?? '');
    else region.replaceChildren(...replacement.cloneNode(true).childNodes);
  }
  for (const error of document.querySelectorAll('.error[data-live]')) {
    document
      .getElementById(error.id.replace(/-error$/, ''))
      ?.setAttribute('aria-invalid', String(error.textContent !== ''));
  }
  for (const [foldId, open] of folds) document.getElementById(foldId)?.toggleAttribute('open', open);
  for (const box of tickBoxes()) box.checked = ticked.includes(box.value);
  limitTicks();
  for (const [keptId, typed] of kept) document.getElementById(keptId)?.setAttribute('value', typed);

  const again = focused.isConnected ? undefined : document.getElementById(id);
  again?.focus({ preventScroll: true });
  if (again?.type === 'text') {
    again.value = value;
    again.setSelectionRange(selectionStart, selectionEnd);
  }
  document.title = fresh.title;
}

/** One step of history for each field that is edited, not for each key. */
function remember(url, field) {
  if (!url || url === location.pathname + location.search) return;
  history[field.name === lastEdited && field.type === 'text' ? 'replaceState' : 'pushState'](null, '', url);
  lastEdited = field.name;
  shownSearch = location.search;
}

function say(message) {
  document.getElementById('stale')?.remove();
  if (!message) return;
  const notice = Object.assign(document.createElement('p'), {
    id: 'stale',
    className: 'notice fail back',
    role: 'alert',
    textContent: message,
  });
  document.getElementById('main').prepend(notice);
}

async function update(field) {
  const form = field.form ?? document.getElementById(field.id)?.form;
  const main = document.getElementById('main');
  const request = (inFlight = new AbortController());
  const body = new URLSearchParams(new FormData(form));
  const path = new URL(form.action).pathname;
  const filled = new URLSearchParams([...body].filter(([name, value]) => value !== '' && name !== 'key'));
  try {
    const { signal } = request;
    const response = await (form.method === 'post'
      ? fetch(path, { method: 'POST', body, signal })
      : fetch(`${path}?${filled}`, { signal }));
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    // Swapping a list while letters are being typed into it would lose those typed so far.
    while (Date.now() - typedInListAt < TYPE_AHEAD) await new Promise((resolve) => setTimeout(resolve, 50));
    if (signal.aborted) return;
    if (response.status > 400) throw new Error(fresh.querySelector('[role=alert]')?.textContent);
    if (new URL(response.url).pathname !== location.pathname && form.method === 'get')
      return location.assign(response.url);
    say('');
    swap(fresh);
    remember(fresh.getElementById('main').dataset.url, field);
    // Where a typed unit has changed those beside the fields, a bare number that is being typed takes the new one.
    const typing = document.activeElement;
    if (typing.form === form && typing.type === 'text' && new FormData(form).get('typedIn') !== body.get('typedIn'))
      return update(typing);
  } catch (error) {
    if (request.signal.aborted) return;
    say(
      `This page could not be updated, so what it shows is not for what you last typed. ${error instanceof TypeError ? 'Check your connection.' : error.message}`,
    );
  }
  main.removeAttribute('aria-busy');
}

function limitTicks() {
  for (const form of document.querySelectorAll('[data-at-most]')) {
    const boxes = tickBoxes().filter((box) => box.form === form);
    const count = boxes.filter((box) => box.checked).length;
    for (const box of boxes) box.disabled = !box.checked && count >= Number(form.dataset.atMost);
    for (const button of form.querySelectorAll('[data-needs]')) button.disabled = count < Number(button.dataset.needs);
  }
}

document.addEventListener('input', ({ target }) => {
  if (target.form?.dataset.atMost) limitTicks();
  if (!target.closest('[data-live-form]')) return;
  // Dropped at once, so that a slow answer to older input can never land.
  inFlight?.abort();
  clearTimeout(timer);
  document.getElementById('main').setAttribute('aria-busy', 'true');
  timer = setTimeout(() => update(target), target.type === 'text' ? TYPING_PAUSE : 0);
});

document.addEventListener('keydown', ({ target, key }) => {
  if (target.tagName === 'SELECT' && key.length === 1) typedInListAt = Date.now();
});

document.addEventListener('submit', () => {
  inFlight?.abort();
  clearTimeout(timer);
  document.getElementById('main').removeAttribute('aria-busy');
});

// A link to a field in a folded section must unfold it first.
document.addEventListener('click', ({ target }) => {
  const hash = target.closest('a[href^="#f-"]')?.hash;
  const field = hash && document.getElementById(hash.slice(1));
  for (const fold of document.querySelectorAll('details')) if (field && fold.contains(field)) fold.open = true;
});

// Steps of history that this script made hold nothing but their address. A jump within the page is no such step.
addEventListener('popstate', () => location.search !== shownSearch && location.reload());
limitTicks();
