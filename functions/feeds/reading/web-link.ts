import { withoutStrayMarks } from '../../platform/text.ts';

export const MAX_LINK_LENGTH = 4096;

/** An absolute http(s) link, or nothing. One that is absolute already stays as it was written. */
export function webLink(written: string | undefined, base?: string): string | undefined {
  const text = withoutStrayMarks(written ?? '', 'link').trim();
  if (!text || text.length > MAX_LINK_LENGTH) return undefined;
  const link = text
    .replace(/\s+/g, (gap) => (/[\t\r\n]/.test(gap) ? '' : gap))
    .replace(/^www\./i, 'https://$&');
  if (!URL.canParse(link, base)) return undefined;
  if (/^https?:\/\/\S+$/i.test(link)) return link;
  const { protocol, href } = new URL(link, base);
  return protocol === 'http:' || protocol === 'https:' ? href : undefined;
}

/** Whether an attachment is an episode. Articles have attachments too: their pictures. */
export const isMedia = (link: string, type: string): boolean =>
  /^(audio|video)/i.test(type) || /\.(mp[34]|m4[abv]|aac|og[ag]|opus|wav|flac|mov|webm)([?#]|$)/i.test(link);
