/** Pages as a browser without scripts has them: a real parser reads their forms, and they are posted as they stand. */
export function formsOf(parser, site, cookie) {
  async function pageOf(response, path, selector) {
    const html = await response.text();
    const { text, entries, action } = await parser.evaluate(
      (source, css) => {
        const main = new DOMParser().parseFromString(source, 'text/html').querySelector('main');
        const form = main?.querySelector(css);
        const filled = form ? [...new FormData(form)].filter(([, value]) => typeof value === 'string') : [];
        return { text: main?.textContent.replace(/\s+/g, ' '), entries: filled, action: form?.getAttribute('action') };
      },
      html,
      selector,
    );
    return {
      status: response.status,
      html,
      text,
      fields: Object.fromEntries(entries),
      /** A list stands for several fields of one name. */
      async post(changes = {}) {
        const body = new FormData();
        for (const [name, values] of [...entries.filter(([each]) => !(each in changes)), ...Object.entries(changes)])
          for (const value of [values].flat()) body.append(name, value);
        const isUpload = Object.values(changes).some((value) => value instanceof Blob);
        const headers = { Cookie: `pitchline-csrf=token; ${cookie}` };
        const options = {
          method: 'POST',
          body: isUpload ? body : new URLSearchParams(body),
          headers,
          redirect: 'manual',
        };
        return pageOf(await fetch(site.url + (action ?? path), options), path, selector);
      },
    };
  }
  return async (path, selector = 'form[method=post]') =>
    pageOf(await site.visit(`/manage${path}`, { cookie }), `/manage${path}`, selector);
}
