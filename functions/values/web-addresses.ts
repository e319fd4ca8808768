import { derivedId } from '../platform/ids.ts';
import { withoutStrayMarks } from '../platform/text.ts';

export const MAX_ADDRESS_LENGTH = 2048;

/** `localhost:8080/feed` starts with a host, not with a scheme. */
const SCHEME = /^[a-z][a-z\d+-]*:(?!\d+([/?#]|$))/i;

/** The addresses that typed or pasted text may mean, the likeliest first. */
export function typedAddresses(typed: string): [string, ...string[]] {
  const text = withoutStrayMarks(typed, 'link')
    .trim()
    .replace(/^[<"'“](.*)[>"'”]$/, '$1')
    .replace(/^(feeds?|rss|itpc|pcast):(\/\/)?/i, '')
    .replace(/^\/\//, '');
  return SCHEME.test(text) ? [text] : [`https://${text}`, `http://${text}`];
}

/** Endings of files that are no top-level domain, or are far likelier to be a file's. */
const FILE_NAME =
  /^[^/]*\.(jpe?g|jfif|png|gif|webp|hei[cf]|avif|bmp|tiff?|svg|mp[34]|m4[av]|mov|avi|mkv|webm|wav|pdf|docx?|xlsx?|pptx?|od[ts]|rtf|txt|csv|html?|php|aspx?|xml|json|zip|epub)(?:[?#].*)?$/i;

/** Whether text with no scheme names a file, such as `dawn.jpg`, and not a site. */
export const isFileName = (typed: string): boolean => FILE_NAME.test(typed) || /\\|^[.~]/.test(typed);

const TRACKING_NAMES = new Set(
  `fbclid gclid gclsrc dclid gbraid wbraid gad_source gad_campaignid srsltid msclkid yclid twclid ttclid igshid igsh
   li_fat_id mibextid mc_cid mc_eid mkt_tok _hsenc _hsmi __hssc __hstc __hsfp hsctatracking _ga _gl _openstat
   wt_mc wt_zmc wt.mc_id wt.tsrc xtor ncid ocid cmpid s_cid vero_id vero_conv oly_anon_id oly_enc_id ck_subscriber_id
   ml_subscriber ml_subscriber_hash at_medium at_campaign ns_mchannel ns_source ns_campaign ns_linkname ns_fee
   ref_src ref_url guccounter guce_referrer guce_referrer_sig feedname`.split(/\s+/),
);
const TRACKING_FAMILIES =
  /^(utm_|mtm_|hsa_|itm_|at_custom|pk_(campaign|kwd|keyword|source|medium|content|cid)$)/;
/** These names have other uses, so they go only when they say that the reader came from a feed. */
const FROM_A_FEED =
  /^((source|src|ref|from|partner|emc|feedtype|cmp|mod|ito|origin)=rss(?![a-z])|rss=(1|yes|true)$)/;

function isTracking(parameter: string): boolean {
  const lower = parameter.toLowerCase().replaceAll('%5f', '_');
  const [name = ''] = lower.split('=');
  return TRACKING_NAMES.has(name) || TRACKING_FAMILIES.test(name) || FROM_A_FEED.test(lower);
}

/** Works on the text, because `URLSearchParams` would respell the parameters that stay. */
export function withoutTracking(url: string): string {
  const [, page = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
  const clean = (part: string) => {
    const parameters = part.slice(1).split('&');
    if (!parameters.some(isTracking)) return part;
    const kept = parameters.filter((parameter) => parameter && !isTracking(parameter));
    return kept.length > 0 ? part.charAt(0) + kept.join('&') : '';
  };
  return page + clean(query) + (fragment.includes('=') ? clean(fragment) : fragment);
}

/**
 * Equal for two spellings of one page: scheme, `www.`, a final slash and tracking do not count.
 * A fragment does, because some sites publish each entry as an anchor on one page.
 */
export function linkKey(link: string): string {
  if (!URL.canParse(link)) return link;
  const { host, pathname, search, hash } = new URL(withoutTracking(link));
  return host.replace(/^www\./, '') + pathname.replace(/\/$/, '') + search + hash;
}

/** Equal for links to one page, whatever their fragments, under one title. */
export const articleKey = (link: string, title: string): string =>
  `${linkKey(link).replace(/#.*/s, '')} ${title.toLowerCase()}`;

/** `linkKey`, short enough for a key in the table. */
export const linkId = (link: string): string => derivedId(linkKey(link));
