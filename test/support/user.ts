/** Acts on a page as a person would: by the words that they see. */
export function userOf(page) {
  const find = async (selector, words) => {
    const handle = await page.waitForFunction(
      (css, wanted) => {
        // An update on its way replaces fields, and a handle to a replaced one leads nowhere.
        if (document.querySelector('[aria-busy]')) return undefined;
        const shown = [...document.querySelectorAll(css)].filter(
          (element) => element.checkVisibility() && !element.closest('[aria-hidden=true]'),
        );
        const textOf = (element) =>
          element.textContent
            .replace(/\s+/g, ' ')
            .replace(/, in \S+ unless you type a unit/, '')
            .trim();
        return (
          shown.find((element) => textOf(element) === wanted) ??
          shown.find((element) => textOf(element).startsWith(wanted))
        );
      },
      { polling: 50 },
      selector,
      words,
    );
    return handle.asElement();
  };
  const control = async (label) =>
    (await (await find('label', label)).evaluateHandle((element) => element.control)).asElement();
  const click = async (element) => {
    await element.evaluate((each) => each.scrollIntoView({ block: 'center' }));
    await element.click();
  };

  return {
    control,
    async type(label, words) {
      const field = await control(label);
      await field.evaluate((element) => element.select());
      await field.focus();
      await page.keyboard.press('Backspace');
      await field.type(words);
    },
    async choose(label, option) {
      const field = await control(label);
      await field.select(
        await field.evaluate(
          (select, words) => [...select.options].find(({ text }) => text.includes(words)).value,
          option,
        ),
      );
    },
    /** A radio button or a check box; `group` is the legend above it. */
    async tick(label, group) {
      const within =
        group && (await (await find('legend', group)).evaluate((legend) => `#${legend.parentElement.id} `));
      await click(await find(`${within ?? ''}label`, label));
    },
    unfold: async (words) => click(await find('summary', words)),
    /** A link or a button that leads to another page. */
    async follow(words) {
      const target = await find('a, button', words);
      await Promise.all([page.waitForNavigation(), click(target)]);
    },
    /** Waits until the page says this. */
    sees: (words) => page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { polling: 50 }, words),
    text: (selector = 'main') => page.$eval(selector, (element) => element.innerText),
  };
}
