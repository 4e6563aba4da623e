// Swaps the drawing for a 3D view when asked. Nothing of the view is loaded until then.
const byId = (id) => document.getElementById(id);

let isWanted = false;
let view;
let toggle;
let loading;

function showPanel(isModel, status = '') {
  byId('model').hidden = !isModel;
  byId('drawing').hidden = isModel;
  byId('model-status').textContent = status;
  toggle.textContent = isWanted ? 'Show the drawing' : 'Show in 3D';
}

async function fetchMesh(signal) {
  const response = await fetch(toggle.dataset.mesh, { signal });
  const body = await response.json();
  if (!response.ok) throw new Error(body.errors[0].message);
  return body;
}

async function update() {
  loading?.abort();
  view?.close();
  view = undefined;
  toggle = byId('model-toggle');
  if (!toggle) return;
  showPanel(false, isWanted ? 'Building the model…' : '');
  if (!isWanted) return;
  const { signal } = (loading = new AbortController());
  try {
    const canvas = document.createElement('canvas');
    const context = canvas.getContext('webgl2', { antialias: true });
    if (!context) throw new Error('This browser has no WebGL. The STEP file opens in any CAD program.');
    const [{ openView }, { solids }] = await Promise.all([import('./model-view.js'), fetchMesh(signal)]);
    if (signal.aborted) return;
    Object.assign(canvas, {
      id: 'model-canvas',
      tabIndex: 0,
      role: 'application',
      ariaLabel: '3D view of the assembly',
    });
    canvas.setAttribute('aria-describedby', 'model-help');
    byId('model-stage').replaceChildren(canvas);
    byId('model-solids').replaceChildren(
      ...solids.map(({ name }) => Object.assign(document.createElement('li'), { textContent: name })),
    );
    showPanel(true);
    view = openView(canvas, context, solids);
  } catch (error) {
    if (signal.aborted) return;
    isWanted = false;
    showPanel(
      false,
      `The 3D view cannot be shown. ${error instanceof TypeError ? 'Check your connection.' : error.message}`,
    );
  }
}

document.addEventListener('click', ({ target }) => {
  if (target.dataset.look) view?.look(target.dataset.look);
  if (target.id !== 'model-toggle') return;
  isWanted = !isWanted;
  update();
});

// A change of options replaces the panel, and an open view then follows it.
new MutationObserver(() => isWanted && update()).observe(byId('details'), { childList: true });
