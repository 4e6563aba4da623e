// Small comforts on every page. Nothing depends on them.
document.documentElement.classList.add('has-scripts');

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
  if (event.target.id !== 'find' || !text.includes('\n')) return;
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

document.querySelector('[aria-invalid="true"]')?.focus();
