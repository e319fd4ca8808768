import { beforeAll, expect, test } from 'vitest';
import { isWallAddress, isWallTitle } from '../../functions/feeds/walls.ts';
import { useRepriseAndSite, withUrl } from './setup.ts';
import { html, redirect } from './web-site.ts';

const world = useRepriseAndSite({ reddit: false });
let user;
beforeAll(async () => {
  user = await world.reprise.signUp();
});
const preview = async (url) => (await user.get(withUrl('/api/url/preview', url))).body;
const ARTICLE = 'https://blog.example/2027/my-story';

test.each([
  '/login',
  '/accounts/login/?next=/2027/my-story',
  '/users/sign_in',
  '/wp-login.php',
  '/captcha',
  '/cdn-cgi/challenge-platform',
  '/age-gate',
  '/age_verification.html',
  '/de/anmelden',
  '/x?weiter=https%3A%2F%2Fblog.example%2F2027%2Fmy-story',
  '/x?returnUrl=/elsewhere',
  '/',
  '/en-gb/',
  '/index.php?from=wall',
  'https://other.example/',
  'https://consent.portal.example/v2/collect',
  'https://accounts.portal.example/v3/identifier',
])('a redirect to %s is a wall', (reached) => {
  expect(isWallAddress(ARTICLE, new URL(reached, ARTICLE).href)).toBe(true);
});

test.each([
  [ARTICLE, 'https://www.blog.example/2027/my-story/'],
  [ARTICLE, 'https://blog.example/2027/how-to-login-safely'],
  [ARTICLE, 'https://new.example/2027/my-story?lang=en'],
  ['https://short.example/a', 'https://blog.example/?p=123'],
  ['https://short.example/a', 'https://video.example/watch?v=abc&utm_source=/a'],
  ['https://old.example/docs/login', 'https://new.example/docs/login'],
  ['https://old.example/', 'https://new.example/'],
])('a redirect from %s to %s is none', (given, reached) => expect(isWallAddress(given, reached)).toBe(false));

test('a title is a wall’s only if that is all it says', () => {
  const walls = ['Just a moment...', 'Log in | Blog', 'Attention Required! | Cloudflare', 'Are you over 18?'];
  const articles = ['Just a moment of calm', 'Why I never log in', 'The CAPTCHA arms race'];
  expect([...walls, ...articles].filter(isWallTitle)).toEqual(walls);
});

test.each([
  ['its address', '/login?next=/story', html('<title>Welcome back</title>')],
  ['its address, with a refusal', '/captcha', { status: 403 }],
  ['a part of its address, with a refusal', '/distil_r_captcha.html', { status: 403 }],
  ['its title, with a refusal', '/w0', { ...html('<title>Just a moment...</title>'), status: 403 }],
  ['its title', '/w1', html('<title>Age verification</title>')],
  ['its form', '/w2', html('<title>Willkommen</title><input type="password">')],
])('a wall that shows in %s leaves the link as given, with no title', async (_, path, page) => {
  const given = world.site.serve('/story', redirect(world.site.serve(path, page)));
  expect(await preview(given)).toEqual({ url: given, title: null });
  expect((await user.get(withUrl('/api/url/original', given))).body.url).toBe(given);
});

test('a robot check at the article’s own address gives no title', async () => {
  const url = world.site.serve('/checked', html('<title>Just a moment...</title>'));
  expect(await preview(url)).toEqual({ url, title: null });
});

test('an article with a sign-in form of its own is an article', async () => {
  const url = world.site.serve(
    '/essay',
    html('<title>Essay</title><article></article><input type=password>'),
  );
  expect(await preview(world.site.serve('/to-essay', redirect(url)))).toEqual({ url, title: 'Essay' });
});

test('the preview says when there is no such page', async () => {
  expect((await preview(world.site.url('/typo'))).problem).toBe('The page was not found (HTTP 404).');
});

test.each(['/404.html', '/errors/not-found'])(
  'a redirect to %s says so too, whatever its status',
  async (path) => {
    const given = world.site.serve('/withdrawn', redirect(world.site.serve(path, html('<title>Oh</title>'))));
    expect(await preview(given)).toEqual({
      url: given,
      title: null,
      problem: expect.stringContaining('missing'),
    });
  },
);
