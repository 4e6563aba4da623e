import { editionWith } from '../support/editions.js';
import { startSite } from '../support/site.js';

test.each(['36', 36, { in: 36 }])('a featured example with the stroke %j leaves the sizing page up', async (stroke) => {
  const site = await startSite();
  try {
    const edition = editionWith((files) => {
      files['rules/applications.json'].applications.find(({ featured }) => featured).application.stroke = stroke;
    });
    await site.services.editions.publish(edition, { origin: 'command-line', by: 'Test', note: '' }, 1);
    const response = await site.visit('/');
    expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('units&#x3D;metric')]);
  } finally {
    await site.stop();
  }
});
