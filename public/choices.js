// Shows the total of what has been picked on a quote. The server works it out.
let inFlight;

document.addEventListener('change', async ({ target }) => {
  if (!target.name?.startsWith('choice.')) return;
  inFlight?.abort();
  const { signal } = (inFlight = new AbortController());
  const main = document.getElementById('main');
  const picked = [...new FormData(target.form)].filter(([name]) => /^(choice\.|revision$)/.test(name));
  const group = target.closest('[role=radiogroup]');
  group.removeAttribute('aria-invalid');
  group.querySelector('.error').textContent = '';
  main.setAttribute('aria-busy', 'true');
  const html = await fetch(`${target.form.dataset.page}?${new URLSearchParams(picked)}`, { signal })
    .then((response) => response.text())
    .catch(() => '');
  if (signal.aborted) return;
  const fresh = new DOMParser().parseFromString(html, 'text/html');
  for (const region of document.querySelectorAll('[data-picked]'))
    region.replaceChildren(...(fresh.getElementById(region.id)?.childNodes ?? ['The total could not be fetched.']));
  main.removeAttribute('aria-busy');
});
