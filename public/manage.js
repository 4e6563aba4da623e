// The managers' pages work without this. It spares them reloads, and guards what they have typed.
const POLL_PAUSE = 600;

let inFlight;
let isUnsaved = document.querySelector('[data-guarded] [role=alert]') !== null;

async function fetchPage(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), 'text/html');
}

/** A picker in use stays in the page, since taking it out would break off a choice that is being typed. */
function replaceContents(form, fresh) {
  let kept = document.activeElement;
  let twin = kept.matches('select[id]') && form.contains(kept) && fresh.querySelector(`#${kept.id}`);
  if (!twin) return form.replaceChildren(...fresh.childNodes);
  kept.className = twin.className;
  for (; kept !== form; kept = kept.parentElement, twin = twin.parentElement) {
    const siblings = [...twin.parentElement.childNodes];
    for (const old of [...kept.parentElement.childNodes]) if (old !== kept) old.remove();
    kept.before(...siblings.slice(0, siblings.indexOf(twin)));
    kept.after(...siblings.slice(siblings.indexOf(twin) + 1));
  }
}

/** Asks the server for the form as a picker or button leaves it, and puts that in place of the old one. */
async function reshape(form, button) {
  const request = (inFlight = new AbortController());
  const body = new URLSearchParams(new FormData(form, button));
  const [action, path] = button.value.split(' ');
  form.setAttribute('aria-busy', 'true');
  try {
    const fresh = (
      await fetchPage(form.getAttribute('action'), { method: 'POST', body, signal: request.signal })
    ).getElementById('editor');
    const { id, selectionStart, selectionEnd } = document.activeElement;
    const typedSince = [...form.querySelectorAll('[type=text], textarea')].filter(
      ({ name, value }) => value !== body.get(name),
    );
    for (const { id: section, open } of form.querySelectorAll('details[id]'))
      if (open) fresh.querySelector(`#${section}`)?.setAttribute('open', '');
    replaceContents(form, fresh);
    const carried = action === 'remove' || action === 'up' ? [] : typedSince;
    for (const { id: field, value } of carried) Object.assign(document.getElementById(field) ?? {}, { value });

    const added = [...form.querySelectorAll('select.fact')].findLast(({ name }) => name.startsWith(`${path}[`));
    const newRow =
      action === 'more' &&
      [...form.querySelectorAll(`tr:has([name^='${path}['])`)].at(-1)?.querySelector('input, select');
    const focus = newRow || (action === 'add' || action === 'nest' ? added : document.getElementById(id));
    (focus ?? form.querySelector('select.fact'))?.focus({ preventScroll: true });
    if (selectionStart !== undefined && focus?.id === id && /^text/.test(focus.type))
      focus.setSelectionRange(selectionStart, selectionEnd);
    document.getElementById(carried[0]?.id)?.dispatchEvent(new Event('input', { bubbles: true }));
  } catch {
    if (request.signal.aborted) return;
    // As a whole page, the answer says what went wrong, and Back brings the form back.
    button.removeAttribute('data-reshapes');
    form.requestSubmit(button);
  }
  form.removeAttribute('aria-busy');
}

document.addEventListener('submit', (event) => {
  const { target: form, submitter } = event;
  inFlight?.abort();
  if (submitter?.hasAttribute('data-reshapes')) {
    event.preventDefault();
    reshape(form, submitter);
  } else if (submitter?.dataset.confirm && !confirm(submitter.dataset.confirm)) event.preventDefault();
  else if (form.hasAttribute('data-guarded')) isUnsaved = false;
  else form.querySelector('.working')?.removeAttribute('hidden');
});
// Back may bring the page up as it was left.
addEventListener('pageshow', () => document.querySelector('.working')?.setAttribute('hidden', ''));

document.addEventListener('change', ({ target }) => {
  const field = document.getElementById(target.dataset.inserts);
  if (field) {
    const isBlurred = field.selectionStart === 0 && field.selectionEnd === 0;
    const [start, end] = isBlurred
      ? [field.value.length, field.value.length]
      : [field.selectionStart, field.selectionEnd];
    field.setRangeText(target.value, start, end, 'end');
    target.value = '';
    field.focus();
    field.dispatchEvent(new Event('input', { bubbles: true }));
  } else if (target.matches('select, [type=checkbox]') && target.closest('[data-reshapes]'))
    target.form.requestSubmit(document.getElementById('update'));
});

document.addEventListener('input', ({ target }) => {
  if (target.closest('[data-guarded]')) isUnsaved = true;
  if (target.closest('.cells, .parameter')) target.classList.toggle('is-edited', target.value !== target.defaultValue);
});
document.addEventListener('click', ({ target }) => {
  if (target.closest('[data-leaves]')) isUnsaved = false;
});
addEventListener('beforeunload', (event) => isUnsaved && event.preventDefault());

// Up and down move through a column, as in a spreadsheet.
document.addEventListener('keydown', (event) => {
  const cell = event.target.closest('.cells td');
  const row = {
    ArrowUp: cell?.parentElement.previousElementSibling,
    ArrowDown: cell?.parentElement.nextElementSibling,
  }[event.key];
  const field = row?.cells[cell.cellIndex].querySelector('input[type=text]');
  if (!field || event.target.type !== 'text') return;
  event.preventDefault();
  field.focus();
  field.select();
});

function pickColour(field) {
  const picker = Object.assign(document.createElement('input'), {
    type: 'color',
    value: field.value,
    ariaLabel: 'Pick the colour',
  });
  picker.addEventListener('input', () => (field.value = picker.value));
  field.addEventListener('input', () => /^#[\da-f]{6}$/i.test(field.value) && (picker.value = field.value));
  field.after(picker);
}

async function followReplay() {
  for (let section; (section = document.querySelector('[data-polls]'));) {
    await new Promise((resolve) => setTimeout(resolve, POLL_PAUSE));
    const fresh = await fetchPage(section.dataset.polls).catch(() => undefined);
    if (fresh) section.replaceWith(fresh.getElementById('impact') ?? 'The draft has changed. Reload this page.');
  }
}

document.querySelectorAll('#f-colour').forEach(pickColour);
followReplay();
