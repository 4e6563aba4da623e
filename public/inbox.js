// The inbox by keyboard. Every key does what a link on the page does.
document.addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
  if (ctrlKey || metaKey || altKey || target.closest('input, textarea, select')) return;
  if (/^[1-9]$/.test(key)) document.querySelectorAll('main .tabs a')[key - 1]?.click();
  if (key !== 'j' && key !== 'k') return;
  const rows = [...document.querySelectorAll('.inbox tbody tr')];
  const at = rows.indexOf(target.closest('tr'));
  rows[at < 0 ? 0 : at + (key === 'j' ? 1 : -1)]?.querySelector('a').focus();
});
