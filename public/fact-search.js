// Narrows a picker of facts to what is typed beside it. Without this, the picker simply lists them all.
const MOST_ROWS = 10;

function narrow(picker, text = '') {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  for (const group of picker.querySelectorAll('optgroup')) {
    const fits = ({ label, selected }) =>
      words.length > 0
        ? words.every((word) => label.toLowerCase().includes(word))
        : selected || !('fine' in group.dataset);
    for (const option of group.children) option.hidden = !fits(option);
    group.hidden = [...group.children].every(({ hidden }) => hidden);
  }
  picker.size = words.length > 0 ? MOST_ROWS : 0;
}

const pickerOf = ({ dataset }) => document.getElementById(dataset?.searches);

// Captured, so that the form's own scripts do not take a search for an edit.
addEventListener(
  'input',
  (event) => {
    const picker = pickerOf(event.target);
    if (!picker) return;
    event.stopPropagation();
    narrow(picker, event.target.value);
  },
  true,
);

addEventListener(
  'keydown',
  (event) => {
    const picker = pickerOf(event.target);
    if (!picker || !['Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    const first = picker.querySelector('optgroup:not([hidden]) option:not([hidden])');
    if (event.key === 'ArrowDown') return picker.focus();
    if (!first || !event.target.value.trim()) return;
    first.selected = true;
    picker.dispatchEvent(new Event('change', { bubbles: true }));
  },
  true,
);

addEventListener('change', ({ target }) => target.matches('select.fact') && narrow(target), true);
addEventListener('focusin', ({ target }) => target.matches('select.fact') && target.size === 0 && narrow(target));
