import { linkKey } from '../values/web-addresses.ts';

/* A wall is what a site shows in place of an article. A false alarm only keeps a link as it was given. */

const HOST = /^(consent|guce|log-?in|sign-?in|accounts?|auth|sso|idp?|captcha|validate|challenges?)\./i;
const WORDS = [
  '(wp-|service)?log-?[io]n|sign-?(in|on|up)|auth(wall|orize|enticate)?|oauth2?|sso|saml|sessions?|register',
  'anmeld(en|ung)|connexion|iniciar-sesion|accedi|inloggen|entrar',
  '(re|h|show)?captcha|challenge|sorry|cdn-cgi|verify|verification|blocked|(access-)?denied|forbidden',
  '(ro)?bots?(-?(check|detect\\w*))?|are-you-(a-)?(human|robot)|(security|browser|human)-?check|checkpoint',
  'age-?(gate|check|verif\\w*|confirm\\w*)|(verify|confirm)-?age|over-?18|adult(-content)?|content-warning',
  '(cookie-?)?consent|cookies?(-?(wall|absent))?|gdpr|(pay|reg)wall|subscribe|subscription|gate|password',
  'unavailable|maintenance|unsupported(-browser)?|error|404|not-?found|suspended(page)?',
];
const SEGMENT = new RegExp(`^(${WORDS.join('|')})(\\.\\w+)?$`, 'i');
const HOME = /^\/([a-z]{2}([-_][a-z]{2})?\/?)?((index|home|default)(\.\w+)?\/?)?$/i;
/** As in `/?p=123`, which is an article. */
const NAMES_A_PAGE = /[?&](p|id|page(_id)?|post|article|story|title|v)=|[?&][^=&]+=\d+(&|$)/i;
const TITLES = [
  '(please )?(log|sign) ?-?(in|on|up)( (to .*|required|or .*))?',
  'just a moment|one moment,? please|attention required|checking your browser.*|client challenge|security check',
  '(are you|verify(ing)? (that )?you are|making sure you.re not) (a )?(human|(ro)?bot)|(robot|bot|human) (check|verification)|captcha',
  'age (verification|check|gate)|(verify|confirm) your age|are you (over )?(18|21).*|content warning',
  'access denied|before you continue.*|(page )?not found',
];
const TITLE = new RegExp(`^(${TITLES.join('|')})[.!?…]*$`, 'i');

const isHome = ({ pathname, search, hash }: URL) =>
  HOME.test(pathname) && !NAMES_A_PAGE.test(search) && !hash;

/** A wall notes where to send the visitor afterwards, as in `?next=/article`. */
function leadsBack(from: URL, to: URL): boolean {
  return [...to.searchParams].some(([name, value]) => {
    if (from.searchParams.get(name) === value || /^utm_/i.test(name)) return false;
    const namesGiven =
      from.pathname.length > 1 && from.pathname !== to.pathname && value.includes(from.pathname);
    return (
      namesGiven ||
      (/^(https?:|\/)/.test(value) && /next|return|redir|continue|dest|back|goto|ur[il]/i.test(name))
    );
  });
}

/** Whether a redirect from `given` has ended at a wall, going by the two addresses. */
export function isWallAddress(given: string, reached: string): boolean {
  if (linkKey(given) === linkKey(reached)) return false;
  const [from, to] = [new URL(given), new URL(reached)];
  const segmentsOf = ({ pathname }: URL) => pathname.replaceAll('_', '-').split('/');
  return (
    (HOST.test(to.hostname) && to.hostname !== from.hostname) ||
    segmentsOf(to).some((segment) => SEGMENT.test(segment) && !segmentsOf(from).includes(segment)) ||
    (isHome(to) && !isHome(from)) ||
    leadsBack(from, to)
  );
}

const HINT = /captcha|log-?in|sign-?in|challenge|denied|blocked|robot|verif/i;

/** For a page that has turned us away as well, a part of a word is enough. */
export const hintsAtWall = (given: string, reached: string): boolean =>
  HINT.test(new URL(reached).pathname) && !HINT.test(new URL(given).pathname);

const NOT_FOUND = /\/((error[-_/]?)?404|(404[-_])?(page[-_]?)?not[-_]?found)(\.\w+|\/)?$/i;

/** Some sites redirect to a page for missing pages, which answers 200. */
export const isNotFoundAddress = (given: string, reached: string): boolean =>
  NOT_FOUND.test(new URL(reached).pathname) && !NOT_FOUND.test(new URL(given).pathname);

/** With or without the site's name before or after it. */
export const isWallTitle = (title: string): boolean =>
  title.split(/ [|·•–—-] /).some((part) => TITLE.test(part.trim()));

const ARTICLE = /og:type["'\s][^>]{0,40}article|<article[\s>]/i;
const BARRIER = /type=["']?password|g-recaptcha|h-captcha|cf-turnstile|name=["']?robots[^>]{0,40}noindex/i;

/** For a wall under a name that we do not know. Articles have sign-in forms too, but say what they are. */
export const isWallMarkup = (html: string): boolean => BARRIER.test(html) && !ARTICLE.test(html);
