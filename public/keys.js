// Small comforts on every page. Nothing depends on them.
document.documentElement.classList.add('has-scripts');

// Folded to keep a phone's page short, and open where there is room.
if (matchMedia('(min-width: 901px)').matches)
  for (const fold of document.querySelectorAll('[data-open-when-wide]')) fold.open = true;

document.addEventListener('keydown', (event) => {
  const box = document.getElementById('find');
  if (event.key !== '/' || !box || event.target.closest('input, textarea, select')) return;
  event.preventDefault();
  box.select();
  box.focus();
});

// A one-line field would drop the line break of a wrapped reference unseen, or cut the text at it.
document.addEventListener('paste', (event) => {
  const text = event.clipboardData.getData('text');
  if (!event.target.closest('[role=search]') || !text.includes('\n')) return;
  event.preventDefault();
  event.target.setRangeText(
    text.replace(/\s*\n[\s>]*/g, ' ').trim(),
    event.target.selectionStart,
    event.target.selectionEnd,
    'end',
  );
});

// The unit beside a field is the one that a bare number takes, so it goes once another is typed.
document.addEventListener('input', ({ target }) => {
  const unit = target.parentElement.querySelector(':scope > .unit');
  if (unit) unit.hidden = /[^\d\s.,/±+-]/.test(target.value);
});

// In a form with several jobs, Enter presses the button of the part that is being typed in.
document.addEventListener('keydown', (event) => {
  const part =
    event.key === 'Enter' &&
    !event.isComposing &&
    event.target.matches('input') &&
    event.target.closest('[data-enter]');
  if (!part) return;
  event.preventDefault();
  document.getElementById(part.dataset.enter)?.click();
});

// Leaving a guarded form by anything but its own buttons would lose what was typed in it.
let unsaved;
document.addEventListener('input', ({ target }) => (unsaved ??= target.closest('[data-guarded]') ?? undefined));
document.addEventListener('submit', ({ target }) => (unsaved = target === unsaved ? undefined : unsaved));
addEventListener('beforeunload', (event) => unsaved && event.preventDefault());

document.querySelector('[aria-invalid="true"]')?.focus();
