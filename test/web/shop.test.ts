import { shippedEdition } from '../../src/service/editions.js';
import { buildReference } from '../../src/reference/build.js';
import { readReference } from '../../src/reference/read.js';
import { offerOf } from '../../src/web/catalog/part-card.js';
import { portraitOf } from '../../src/web/shop/portrait.js';
import { startSite } from '../support/site.js';

let site;
beforeAll(async () => (site = await startSite()));
afterAll(() => site.stop());

async function get(path, headers = {}) {
  const response = await fetch(site.url + path, { headers: { 'Accept-Language': '', ...headers } });
  const html = await response.text();
  const text = html.replace(/<svg[^]*?<\/svg>|<[^>]+>/g, ' ').replace(/\s+/g, ' ');
  const units = /name="typedIn" value="(\w+)"/.exec(html)?.[1];
  const remembered = /pitchline-units=(\w+)/.exec(response.headers.get('Set-Cookie') ?? '')?.[1];
  return { status: response.status, url: response.url, html, text, units, remembered };
}

test('a browser may keep a style sheet only under the address that this release gives it', async () => {
  const [href] = /\/assets\/base\.css\?v=\w+/.exec((await get('/')).html);
  const keptFor = async (path) => (await site.visit(path)).headers.get('Cache-Control');
  expect([await keptFor(href), await keptFor(`${href}0`)]).toEqual(['public, max-age=31536000, immutable', 'no-cache']);
});

describe('units', () => {
  test.each([
    ['SFU1605-600mm', 'en-US', 'metric'],
    ['1/2-10', 'de', 'inch'],
    ['R40 RH/EK/UN/47.467/R40-2/FS', 'en-US', 'inch'],
  ])('%s is replaced in its own units, for %s', async (name, language, units) => {
    expect((await get(`/replace?name=${name}`, { 'Accept-Language': language })).units).toBe(units);
  });

  test.each([
    ['de-DE,de;q=0.9', 'metric'],
    ['fr', 'metric'],
    ['en-GB', 'metric'],
    ['zh-Hans-CN', 'metric'],
    ['en-US,en;q=0.9', 'inch'],
    ['es-US', 'inch'],
    ['en', 'inch'],
    ['*', 'inch'],
  ])('a browser that speaks %s starts in %s', async (language, units) => {
    expect(await get('/', { 'Accept-Language': language })).toMatchObject({ units, remembered: undefined });
  });

  test('what is asked for comes first, then what is typed, then the last choice', async () => {
    const [inch, job] = [{ Cookie: 'pitchline-units=inch', 'Accept-Language': 'de' }, '/?load=50+kg&stroke=600+mm'];
    expect(await get('/catalog', inch)).toMatchObject({ units: 'inch' });
    expect(await get(job, inch)).toMatchObject({ units: 'metric', remembered: undefined });
    expect(await get(`${job}&typedIn=inch`, inch)).toMatchObject({ units: 'metric', remembered: 'metric' });
    expect(await get(`${job}&units=inch`)).toMatchObject({ units: 'inch', remembered: 'inch' });
  });

  test('the bare numbers of a link mean the same to everyone', async () => {
    const { html } = await get('/?load=100&stroke=20&speed=200', { 'Accept-Language': 'de' });
    expect(html).toMatch(/value="100 lb"[^]*value="20 in"[^]*value="200 in\/min"/);
  });

  test.each([
    '/?load=200+lb&stroke=40+in&speed=900+ipm&choose.line=sfu',
    '/screw?load=200+lb&stroke=40+in&speed=900+ipm&choose.nut=SFU1605-4',
    '/catalog?q=SFU1620&units=inch',
    '/catalog/part?reference=SFU1605-4+L500-BK/BF&units=inch',
    '/replace?name=SFU1605&units=inch',
  ])('no metric screw is named in inches on %s', async (path) => {
    const { text } = await get(path);
    expect(text).toMatch(/ × \d+ mm ball screw/);
    expect(text).not.toMatch(/0\.6299|0\.7874|0\.1969|0\.5906 in ×/);
  });
});

describe('the answer', () => {
  test('a mill without its force is told so before the reason, and on the screw’s page', async () => {
    const job = 'use=machine-tool&load=200+lb&stroke=6+in&speed=30+ipm';
    const pick = 'sfu/SFU1605/SFU1605-4';
    expect((await get(`/?${job}`)).text).toMatch(/No cutting force was given.*The cheapest screw/);
    expect((await get(`/screw?${job}&pick=${pick}`)).text).toMatch(/No cutting force was given.*Configure/);
    expect((await get(`/?${job}&externalForce=500+lbf`)).text).not.toContain('No cutting force');
  });

  test('a press is asked for its force before any screw is shown', async () => {
    const { text } = await get('/?use=press&load=2000+lb&stroke=6+in&speed=30+ipm');
    expect(text).toMatch(/It only moves 2000 lb.*It pushes with 2000 lbf/);
    expect(text).not.toContain('The cheapest screw');
  });

  test('a comparison shows the cautions, since it has Add buttons', async () => {
    const picks = 'pick=sfu/SFU2505/SFU2505-4&pick=sfu/SFU3205/SFU3205-4';
    const { text } = await get(`/compare?use=lift&load=200+kg&stroke=1+m&speed=50+mm/s&${picks}`);
    expect(text).toMatch(/Cautions The load will turn this screw/);
  });

  test('a hopeless job is promised no change that makes it pass', async () => {
    const { text } = await get('/?use=transfer&load=2000+kg&stroke=6+m&speed=3+m/s');
    expect(text).toMatch(/No single change is enough for the screws below.*It fails \d+ more checks/);
  });
});

describe('the catalog', () => {
  test('every part has a sample that can be ordered, and a picture of it', () => {
    const { parts, lines } = shippedEdition();
    for (const part of parts) {
      const offer = offerOf(part, 'metric', {});
      expect(readReference(buildReference(offer), lines).part.nut).toBe(part.nut);
      expect(portraitOf(offer)).not.toMatch(/NaN|Infinity|undefined/);
    }
  });

  test('a reference leads to its part, whose files need no application', async () => {
    const { url, html } = await get('/catalog?q=sfu1605-4+l500-bk/bf');
    expect(url).toContain('/catalog/part?reference=SFU1605-4+L500-BK%2FBF');
    const svg = /href="(\/drawing\.svg[^"]+)"/.exec(html)[1].replace('&#x3D;', '=');
    expect((await get(svg)).html).toContain('Overall 500 mm');
  });

  test('a part is added as its fields were sent, and a length that is not made is refused beside its field', async () => {
    const part = { line: 'sfu', screw: 'SFU1605, right hand, alloy', nut: 'SFU1605-4', typedIn: 'metric', key: 'k' };
    const refused = await site.visit('/catalog/part', { form: { ...part, length: '20' } });
    expect(refused.status).toBe(400);
    expect(await refused.text()).toMatch(/id="f-length-error"[^>]*>The overall length is too short/);
    await site.visit('/catalog/part', { form: { ...part, length: '730', quantity: '3' } });
    const basket = await site.visit('/basket', { cookie: 'pitchline-basket=token' });
    expect(await basket.text()).toContain('SFU1605-4 L730-BK/BF');
  });

  test('what is wrong is said, and what was typed stays text', async () => {
    expect((await get('/catalog?diameter=wide')).html).toMatch(/id="f-diameter-error"[^>]*>[^<]*wide/);
    expect((await get('/catalog?q=<i>zzz')).html).toContain('called “&lt;i&gt;zzz”');
    expect((await get('/catalog/part?line=sfu&screw=none')).status).toBe(404);
  });
});

describe('replacing', () => {
  test('only a name that tells the nut is promised the same part', async () => {
    expect((await get('/replace?name=SBN7508')).text).toMatch(/Yours is a 1 × 0.25 in ball screw.*The same part/);
    const { text } = await get('/replace?name=R40');
    expect(text).toMatch(/The same screw R40-2/);
    expect(text).not.toMatch(/The same part|The nut drops in/);
    expect((await get('/replace?name=16x5')).text).not.toMatch(/The same (part|screw)|The nut drops in/);
  });

  test.each(['SFU1605-4+left+hand', 'SFU1605+LH', 'Tr20x4+LH'])('%s is offered no right-hand screw', async (name) => {
    const { text } = await get(`/replace?name=${name}`);
    expect(text).toMatch(/Yours is a \d+ × \d mm left-hand/);
    expect(text).not.toMatch(/The same (part|screw)|mm (ball|trapezoidal) screw/);
  });

  test('a nut that is named without its circuits comes first', async () => {
    const { text } = await get('/replace?name=BTK1605');
    expect(/(\S+\d) · /.exec(text)[1]).toBe('BTK1605-2.6');
  });

  test('the travel of one turn is not taken for that of ten', async () => {
    const { text } = await get('/replace?diameter=16&travel=5&typedIn=metric');
    expect(text).toContain('That would be a lead of 0.5 mm. If you measured one turn, give 50 mm.');
  });

  test('an unknown name leads on to measuring and to an engineer', async () => {
    const { text, html } = await get('/replace?name=Acme+Widget+7&length=600+mm');
    expect(text).toMatch(/is not a reference number, nor a name that gives a size/);
    expect(html).toContain('/enquiry?about&#x3D;To+replace%3A+Acme+Widget+7%2C+overall+length+600+mm');
  });
});
