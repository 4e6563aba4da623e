// Comforts for reading a request. The server comes to the same result without them.
const form = document.querySelector('.request-form');

form.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) form.requestSubmit();
});

// The item's field shows what was chosen for it.
form.addEventListener('change', ({ target }) => {
  if (target.type !== 'radio') return;
  const item = target.closest('.read-row').querySelector('[name$=".item"]');
  item.value = target.value === '=' ? item.defaultValue : target.value;
});

// A file may be dropped anywhere on the page.
const picker = form.querySelector('[type=file]');
for (const name of picker ? ['dragover', 'drop'] : [])
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (name === 'dragover' || event.dataTransfer.files.length !== 1) return;
    picker.files = event.dataTransfer.files;
    form.requestSubmit();
  });
