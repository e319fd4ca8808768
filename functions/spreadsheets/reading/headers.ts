import { fold, withoutInvisible } from '../../platform/text.ts';
import type { DateOrder } from '../../values/dates/written-date.ts';
import { COLUMNS, type Column, columnNamed } from '../columns.ts';
import { looksLikeZone } from './zones.ts';

/** What a header's words say, before its cells are looked at. */
export interface Header {
  column: Column | undefined;
  /** `exact` is a field's own name, `sure` another name for it, and `doubtful` only resembles one. */
  certainty: 'exact' | 'sure' | 'doubtful' | 'none' | 'notes';
  /** A doubtful one that has the field's own name among its words, as "Subreddit 2" has. */
  hasFieldName?: boolean;
  /** As in "Date (EST)" and "Date (DD/MM/YYYY)". */
  zone?: string | undefined;
  order?: DateOrder | undefined;
}

const list = (words: string) => fold(words).split(/\s+/);
const byWord = (table: Partial<Record<Column, string>>) =>
  new Map(
    Object.entries(table).flatMap(([column, words]) => list(words).map((word) => [word, column as Column])),
  );

/** Each is a header's words, joined, without the fillers. */
const OTHER_NAMES = byWord({
  title: 'headline heading subject titel überschrift titre título titolo tytuł заголовок タイトル 标题',
  subreddit: 'subreddits sr r subredditcommunity communauté comunidad comunidade',
  url: `urllink linkurl weblink webaddress hyperlink href uri lien enlace collegamento ссылка リンク 链接`,
  text: 'bodytext textbody markdown bodymarkdown texte texto testo tekst treść текст 本文 正文',
  body: 'message urltext linktext urlbody linkbody bodyurl bodylink texturl textlink inhalt contenu contenido conteúdo inhoud',
  date: 'day timedate timestamp datum fecha termin datumuhrzeit dateheure fechahora дата 日付 日時 日期',
  time: 'timeday hour uhrzeit zeit heure hora horario ora orario tijd tid godzina время 時刻 時間 时间',
  amPm: 'meridiem',
  connectionId: 'connection postas konto compte cuenta',
  timezone: 'utcoffset offset zeitzone fuseau fuseauhoraire zonahoraria fusohorário fusoorario tijdzone',
  nsfw: 'over18 18 adult mature notsafework adultcontent',
  spoiler: 'spoilers',
  sendReplies: 'inboxreplies sendrepliesinbox replynotifications notifyreplies sendinboxreplies',
  flairText: 'linkflair flairs linkflairtext',
  flairId: 'flairtemplateid linkflairid',
  firstComment: '1stcomment autocomment followupcomment initialcomment firstcommenttext ersterkommentar',
  crosspostOf: 'crosspost crosspostfrom crosspostlink crossposturl',
  draft: 'savedraft entwurf brouillon borrador',
  queue: 'addqueue queued',
});

/** These may be a field, and may be the owner's own notes. */
const NEAR_NAMES = byWord({
  title: 'topic',
  text: 'description caption copy story summary details beschreibung',
  url: 'image images img photo picture media video website',
  subreddit: 'subs forum destination where',
  firstComment: 'comment reply kommentar',
  connectionId: 'user username profile poster',
  kind: 'type format',
  delete: 'skip remove exclude ignore',
  sendReplies: 'replies inbox',
  resubmitOptionsActivated: 'resubmit repost',
  noOfAttempts: 'attempts tries',
  minScoreRequired: 'minscore',
});

/** Fillers that say something where they stand alone. */
const LONE_WORDS = byWord({ title: 'name', body: 'post article' });

const FILLERS = new Set(
  list(`post posts posting submission your my the a an of to for at on in is as and or name optional required opt main
    target which full local article blog page mark enter here value schedule scheduled publish publishing publication
    planned due go live when send submit start slot flag tag publicación publicação du de des del la le und et y`),
);
const WHEN =
  /^(when|schedule|scheduled|publish|posting|planned|due|send|live|at|on|wann|quand|cuando|quando)$/;
const OWN_NOTES = new Set(
  list(`note notes notizen remark remarks comments problem created updated modified added edited written last length
    count chars characters words author owner assigned views clicks upvotes karma week weekday duration internal`),
);
/** A header's brackets may explain it with any words but these, which would change what its cells mean. */
const CHANGES_MEANING = /\b(hours?|hrs|days|old|alt|alternative|original|backup|source|image)\b/;
const KEYWORDS: Column[] = [
  ...(['timezone', 'subreddit', 'flairText', 'nsfw', 'spoiler', 'title', 'url', 'body', 'text'] as const),
  ...(['time', 'date', 'connectionId', 'firstComment', 'draft', 'queue'] as const),
];
const LONGEST_HEADER = 200;

const wordsOf = (text: string) =>
  fold(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).match(/[\p{L}\p{N}]+/gu) ?? [];
const named = (name: string) => columnNamed(name) ?? OTHER_NAMES.get(name);

/** Whether one letter was added, dropped, changed or swapped with its neighbour. */
function isSlipFor(typed: string, name: string): boolean {
  let same = 0;
  while (same < typed.length && typed[same] === name[same]) same++;
  const [a, b] = [typed.slice(same), name.slice(same)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  // In a short word, a changed letter makes another word: "Test", "Rate".
  const isChanged = name.length > 4 && a.slice(1) === b.slice(1);
  return isSwap || isChanged || a.slice(1) === b || a === b.slice(1);
}

const misspelt = (name: string) =>
  name.length < 3 || /\d/.test(name)
    ? undefined
    : (Object.keys(COLUMNS) as Column[]).find((column) => isSlipFor(name, column.toLowerCase()));

function byWords(words: string[]): Header {
  const kept = words.filter((word) => !FILLERS.has(word));
  const name = kept.join('');
  const column = named(words.join('')) ?? named(name);
  if (column) return { column, certainty: 'sure' };
  if (kept.some((word) => OWN_NOTES.has(word))) return { column: undefined, certainty: 'notes' };
  if (kept.every((word) => WHEN.test(word)) && words.some((word) => WHEN.test(word)))
    return { column: 'date', certainty: 'sure' };
  const unbranded = named(name.replace(/^reddit/, ''));
  // A "Reddit link" is more often where the post ended up.
  if (unbranded && unbranded !== 'url') return { column: unbranded, certainty: 'sure' };
  const slip = misspelt(name);
  if (slip && name.length > 5) return { column: slip, certainty: 'sure' };
  const mentioned = kept.map(named);
  const near =
    [name, ...kept].map((word) => NEAR_NAMES.get(word)).find(Boolean) ??
    KEYWORDS.find((keyword) => mentioned.includes(keyword)) ??
    (Object.keys(COLUMNS) as Column[]).find((one) => one.length > 7 && name.includes(one.toLowerCase())) ??
    LONE_WORDS.get(words.join(' ')) ??
    slip;
  return {
    column: near,
    certainty: near ? 'doubtful' : 'none',
    hasFieldName: near !== undefined && mentioned.includes(near),
  };
}

function orderIn(text: string): DateOrder | undefined {
  if (/\b(dd?|tt|jj)\W+mm?\W+[yja]{2,4}\b/i.test(text)) return 'dmy';
  return /\bmm?\W+dd?\W+y{2,4}\b/i.test(text) ? 'mdy' : undefined;
}

const FORMAT = /\b(?:[dmyjta]{1,4}(?:[-/.][dmyjta]{1,4}){2}|hh?:mm(?::ss)?|(?:12|24) ?h(?:ours?|r)?)\b/gi;
const BRACKETS = /[([]([^()[\]]*)[)\]]?/g;
const ZONE_IN_TEXT =
  /\b(?:(?:utc|gmt) ?[+\-−] ?\d[\d:]*|[a-z]+(?:\/[a-z_-]+){1,2}|[a-z]+(?: standard| daylight)? time|[a-z]{2,4})\b/gi;

/** "et" and "eat" are words too, so a short name counts in capitals, or where it ends the header. */
function zoneIn(text: string): string | undefined {
  const spaced = text.replace(/(?<=date|time|at)_/gi, ' ');
  return [...spaced.matchAll(ZONE_IN_TEXT)]
    .filter(({ 0: name, index }) => /[A-Z]/.test(name) || /^\W*$/.test(spaced.slice(index + name.length)))
    .map(([name]) => name)
    .find(looksLikeZone);
}

/** Words in the brackets of a date's header that name no zone. Any other, such as "Berlin", may be meant as one. */
const PLAIN_REMARK =
  /^(optional|required|local|time|your|my|zone|timezone|format|iso|8601|am|pm|e|g|eg|or|and|\d+)$/;

/** The header less what explains it, in brackets or after a dash, and that explanation. */
function split(text: string): [words: string[], remark: string] {
  const [name = '', ...after] = text.replace(BRACKETS, ' ').split(/\n| [-–] |: /);
  const inside = [...text.matchAll(BRACKETS)].map(([, remark]) => remark);
  return [wordsOf(name), fold([...inside, ...after].join(' '))];
}

function asTiming(text: string): Header | undefined {
  const bare = text.replace(FORMAT, ' ');
  const zone = zoneIn(bare);
  const [words, remark] = split(
    zone ? bare.replace(zone, zone === bare.trim() && /time$/i.test(zone) ? 'time' : ' ') : bare,
  );
  const header = byWords(words);
  if (header.column !== 'date' && header.column !== 'time') return undefined;
  const isPlain = wordsOf(remark).every((word) => PLAIN_REMARK.test(word));
  return { ...header, ...(!isPlain && { certainty: 'doubtful' }), zone, order: orderIn(text) };
}

export function readHeader(cell: string): Header {
  const text = cell.length > LONGEST_HEADER ? '' : withoutInvisible(cell).trim();
  if (text === '') return { column: undefined, certainty: 'none' };
  const exact = columnNamed(text);
  if (exact) return { column: exact, certainty: 'exact' };
  const timing = asTiming(text);
  if (timing) return timing;
  const [words, remark] = split(text);
  const header = byWords(words);
  const isInDoubt = header.certainty === 'sure' && CHANGES_MEANING.test(remark);
  return isInDoubt ? { ...header, certainty: 'doubtful', hasFieldName: true } : header;
}
