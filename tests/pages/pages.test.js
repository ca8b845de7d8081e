// XBASE names the command, and CHROMIUM the browser. With PICTURES, a picture of each page goes into that folder.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const xbase = resolve(process.env.XBASE ?? '../../target/release/xbase');
const folder = mkdtempSync(join(tmpdir(), 'xbase-pages-'));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const tariff = readFileSync('../../docs/examples/insurance/Tariff.xbase', 'utf8');
const MARKUP = '</script><img src=x onerror=document.title=1><!--<script>&amp;';

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Runs the command on one source, and opens its page. Any error or further request fails the test. */
async function open(context, name, source, ...flags) {
  const file = join(folder, 'page.html');
  rmSync(file, { force: true });
  writeFileSync(join(folder, name), source);
  spawnSync(xbase, [...flags, '--html', file, name], { cwd: folder });
  const page = await browser.newPage({ viewport: { width: 1400, height: 560 } });
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => troubles.push(message.text()));
  page.on('request', (request) => request.url().endsWith('page.html') || troubles.push(request.url()));
  context.after(() => assert.deepEqual(troubles, []));
  await page.goto(pathToFileURL(file).href);
  return page;
}

async function picture(page, name) {
  if (process.env.PICTURES) await page.screenshot({ path: join(process.env.PICTURES, name) });
}

const step = (page, text) => page.getByRole('treeitem').filter({ hasText: text }).first();
const line = (page, text) => page.locator('.source tr').filter({ hasText: text }).first();

test('choosing a step shows its values on the code', async (context) => {
  const call = "premium(new Driver(23, 4), new Car(150), Cover.FULL, redeem('SAFE-7'))";
  const script = `${tariff}\ntry println(${call}) catch (Uninsurable failure) println(failure)`;
  const page = await open(context, 'Tariff.xbase', script, 'trace');
  await step(page, 'case < 25, 111..200').click();
  assert.deepEqual(await page.locator('mark').allTextContents(), ['case < 25,   111..200']);
  await step(page, 'premium(').click();
  assert.match(await line(page, 'val full').textContent(), /risk → 2\.25.*full = 1080\.0+/);
  assert.match(await line(page, 'voucher === null').textContent(), /voucher === null → false/);
  await picture(page, 'trace.png');
});

test('the keys move through the tree, and open and close it', async (context) => {
  const page = await open(context, 's.xbase', "def f(int n) { val é = '😀' + n; é.length }\nf(1)\nf(22)", 'trace');
  const chosen = page.locator('[aria-selected=true]');
  for (const key of ['ArrowDown', 'ArrowLeft', 'ArrowDown']) await page.keyboard.press(key);
  assert.equal(await chosen.textContent(), 'f(n = 22) → 4');
  for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  assert.deepEqual(await page.locator('mark').allTextContents(), ['é.length']);
  assert.equal(await page.locator('.step:visible').count(), 5);
});

test("users' text stays text in a trace, which opens at the failure", async (context) => {
  const source = `// ${MARKUP}\ndef f(String s) { throw new Error(s) }\ntest '${MARKUP}' { f('${MARKUP}') }`;
  const page = await open(context, 'A.xbase', source, 'test', '--trace');
  assert.equal(await page.title(), `Trace of A: ${MARKUP}`);
  assert.equal(await page.locator('[aria-selected=true]').textContent(), `throws java.lang.Error: ${MARKUP}`);
  assert.equal(await page.locator('code').first().textContent(), `// ${MARKUP}`);
  assert.deepEqual([await page.locator('img').count(), await page.locator('script').count()], [0, 2]);
});

test("users' text stays text in the coverage, which names what has not run", async (context) => {
  const source = `def f(String s) {\n  if (s == '${MARKUP}')\n    return 1\n  2\n}\ntest 'a' { f('') }`;
  const page = await open(context, 'A.xbase', source, 'test', '--coverage');
  assert.equal(await page.locator('.partial .value').textContent(), `\`s == '${MARKUP}'\` was never true`);
  assert.deepEqual(await page.locator('.missed code').allTextContents(), ['    return 1']);
  assert.equal(await page.locator('img, script').count(), 0);
});

test('the coverage shows the rows that no test takes', async (context) => {
  const page = await open(context, 'Tariff.xbase', tariff, 'test', '--coverage', '--filter', 'voucher');
  assert.equal(await line(page, 'case < 25,   111..200').getAttribute('class'), 'covered');
  assert.equal(await line(page, 'case >= 25,  > 110').getAttribute('class'), 'missed');
  await picture(page, 'coverage.png');
});

test('a trace of the greatest length can be used', async (context) => {
  const page = await open(context, 's.xbase', 'var n = 0\nwhile (n < 50_000) n += 1', 'trace');
  assert.match(await step(page, 's.xbase').textContent(), /later steps are left out/);
  await page.locator('#step-9999').click();
  assert.equal(await line(page, 'while').locator('.own').textContent(), 'n = 4999');
});
