// Makes a draft work like a spreadsheet. The server prices what is typed, and stores nothing until it is saved.
const TYPING_PAUSE = 160;
const ERROR_PAUSE = 700;

const form = document.getElementById('draft');
const list = form.querySelector('.draft');
const main = document.getElementById('main');
let inFlight;
let nextIndex = Math.max(...new FormData(form).getAll('order')) + 1;

const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const cellsOf = (row) => [...row.querySelectorAll('.cells :is(input, textarea)')];
const columnOf = (cell) => cell.name.replace(/.*\./, '').replace('description', 'item');

/** No field is replaced, so typing goes on undisturbed. */
function follow(fresh) {
  for (const here of form.querySelectorAll('[id]')) {
    const there = fresh.getElementById(here.id);
    if (!there) continue;
    if (here.matches('[data-follows], .error') && here.innerHTML !== there.innerHTML)
      here.replaceChildren(...there.cloneNode(true).childNodes);
    if (here.matches('[data-shows]')) here.hidden = there.hidden;
    if (here.parentElement === list) here.classList.toggle('is-wrong', there.matches('.is-wrong'));
    if (here.matches('.cells .field')) here.firstElementChild.textContent = there.firstElementChild.textContent;
    if (!here.matches('input, textarea, select')) continue;
    here.ariaInvalid = there.ariaInvalid;
    if (there.placeholder) here.placeholder = there.placeholder;
  }
}

async function reprice(typedIn) {
  inFlight?.abort();
  const { signal } = (inFlight = new AbortController());
  main.setAttribute('aria-busy', 'true');
  await pause(TYPING_PAUSE);
  try {
    const body = new URLSearchParams([...new FormData(form), ['do', 'look']]);
    const response = await fetch(form.action, { method: 'POST', body, signal });
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    if (!fresh.getElementById('draft')) throw new Error(fresh.querySelector('[role=alert], h1')?.textContent);
    // Half a reference is not a mistake yet.
    if (typedIn === document.activeElement && fresh.getElementById(typedIn.id)?.ariaInvalid) await pause(ERROR_PAUSE);
    signal.throwIfAborted();
    follow(fresh);
  } catch (error) {
    if (signal.aborted) return;
    const why = error instanceof TypeError ? 'Check your connection.' : error.message;
    document.getElementById('running').textContent = `The amounts are not for what you last typed. ${why}`;
  }
  main.removeAttribute('aria-busy');
}

/** A blank row that is typed in becomes a line, and another takes its place. */
function begin(row) {
  const blank = row.cloneNode(false);
  const index = nextIndex++;
  blank.id = `row-${index}`;
  blank.innerHTML = row.innerHTML.replace(/(lines\[|lines-|row-|name="(?:order|move)" value=")\d+/g, `$1${index}`);
  const blanks = [...list.querySelectorAll('.is-new')].map((each) => (each === row ? blank : each));
  row.classList.remove('is-new');
  list.append(...blanks);
}

/** The neighbour is what moves, so the row keeps the focus. */
function move(row, isUp) {
  const other = isUp ? row.previousElementSibling : row.nextElementSibling;
  if (!other || [row, other].some((each) => each.matches('.is-new'))) return;
  row[isUp ? 'after' : 'before'](other);
  list.dispatchEvent(new Event('input', { bubbles: true }));
}

function goTo(cell, isUp) {
  const way = isUp ? 'previousElementSibling' : 'nextElementSibling';
  const row = cell.closest('li')[way];
  const cells = row ? cellsOf(row) : [];
  const next = (!row?.matches('.is-new') && cells.find((each) => columnOf(each) === columnOf(cell))) || cells[0];
  next?.focus();
  next?.select();
}

form.addEventListener('input', ({ target }) => {
  main.querySelector('.notice.pass[role=status]')?.setAttribute('hidden', '');
  const row = target.closest('.is-new');
  if (row && cellsOf(row)[0].value !== '') begin(row);
  reprice(target);
});

form.addEventListener('submit', () => {
  inFlight?.abort();
  main.removeAttribute('aria-busy');
});

list.addEventListener('click', (event) => {
  if (event.target.name !== 'move') return;
  event.preventDefault();
  move(event.target.closest('li'), event.target.value.endsWith('up'));
});

list.addEventListener('keydown', (event) => {
  const { target, key, altKey, shiftKey } = event;
  if (event.isComposing || !['ArrowUp', 'ArrowDown', 'Enter'].includes(key)) return;
  const isInText = target.type === 'textarea' && (key === 'Enter' ? shiftKey : target.value.includes('\n'));
  if (altKey && key !== 'Enter') move(target.closest('li'), key === 'ArrowUp');
  else if (target.closest('.cells') && !isInText) goTo(target, key === 'ArrowUp' || (key === 'Enter' && shiftKey));
  else return;
  event.preventDefault();
});

form.querySelector('.picker').addEventListener('keydown', (event) => {
  const stops = [...event.currentTarget.querySelectorAll('input, [name=fillFrom]')];
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: event.target === stops[0] ? 1 : undefined }[event.key];
  if (!step) return;
  event.preventDefault();
  stops[stops.indexOf(event.target) + step]?.focus();
});

// Alt and an arrow do the same, and Tab gets through a row the sooner.
for (const button of list.querySelectorAll('[name=move]')) button.tabIndex = -1;
