import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { postsOf } from '../support/planner.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

const app = useBrowser({ reddit: false });

const CELLS = [
  ['Headline', 'Where', 'Description', 'When (PST)', 'Notes'],
  ['A year of rye', 'r/bread', 'What I learned, loaf by loaf.', '25 July 2027 9:00', 'Ask the mods'],
  ['Spelt', 'r/bread', 'And why.', 'next week', ''],
];

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  it('takes pasted cells, asks about a column, imports the good row and undoes that', async () => {
    const user = await app.reprise.signUp();
    for (const name of ['ann', 'baker']) await user.post('/api/connections', { network: 'reddit', name });
    const page = await app.open(user, '/import', { phone });
    await page.getByText('Or paste cells').click();
    await page.getByLabel('Cells').fill(CELLS.map((row) => row.join('\t')).join('\n'));
    await press(page, 'Preview');
    await see(page, 'What is in “Description”?');
    await screenshot(page, 'import-question');
    await press(page, 'Use as: Text');
    await see(page, 'PST is read as America/Los_Angeles');
    await page.getByLabel('Notes').selectOption('First comment');
    await page.getByLabel('Post as').selectOption('u/baker');
    await expectAccessible(page);
    await screenshot(page, 'import-columns');

    await press(page, 'Import 1 good row');
    await see(page, 'Imported 1 post.');
    expect(await postsOf(user)).toMatchObject([
      { text: CELLS[1][2], firstComment: 'Ask the mods', accountName: 'u/baker' },
    ]);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press(page, 'Download 1 row to fix'),
    ]);
    expect(await readFile(await download.path(), 'utf8')).toMatch(/Row 3.*,Spelt,/);
    await screenshot(page, 'import-done');

    await press(page, 'Undo');
    await press(page, 'Undo import');
    await see(page, 'Deleted 1 post.');
    expect(await postsOf(user)).toEqual([]);
  });
});
