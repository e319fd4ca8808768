import { HOUR } from '../../platform/clock.ts';
import { shorten } from '../../platform/text.ts';
import type { Services } from '../../services.ts';
import { type Button, briefOf, type Message, wordingsOf } from '../message.ts';
import { phoneCanReach } from '../public-address.ts';
import { signAnswer } from '../sealing.ts';
import { ANSWER_DELAY, type NtfySecrets } from './client.ts';
import { keptWhole, MOST_BYTES, sizeOf } from './size.ts';

/** What the link and the buttons must leave for the words. */
const LEAST_ROOM = 500;
const MOST_ACTIONS = 3;
const HIGH_PRIORITY = 4;
/** Tried in turn. The link stands twice while that fits: for a tap, and on a button that keeps the notification. */
const LAYOUTS = [
  { longestLink: 1100, hasLinkButton: true },
  { longestLink: 2200, hasLinkButton: false },
  { longestLink: 1100, hasLinkButton: false },
];

function actionOf({ keys, settings }: Services, channelId: string, secrets: NtfySecrets, button: Button) {
  const token = signAnswer(keys, channelId, button.answer);
  const action = { action: 'http', label: button.label, method: 'POST' };
  if (phoneCanReach(settings.publicUrl))
    return { ...action, url: `${settings.publicUrl}/api/answers/${token}`, clear: true };
  return {
    ...action,
    url: `${secrets.server}/${secrets.answerTopic}?delay=${ANSWER_DELAY / HOUR}h`,
    body: token,
    headers: secrets.buttonsNeedToken ? { Authorization: `Bearer ${secrets.token}` } : undefined,
    // Reprise may be off and unable to ring again, so a snoozed reminder stays on the screen.
    clear: !button.isPostponing,
  };
}

function withWords<Frame extends object>(frame: Frame, wordings: string[]) {
  const words =
    wordings.find((message) => sizeOf({ ...frame, message }) <= MOST_BYTES) ?? wordings.at(-1) ?? '';
  let payload = { ...frame, message: shorten(words, MOST_BYTES) };
  while (sizeOf(payload) > MOST_BYTES && payload.message.length > 10)
    payload = { ...frame, message: shorten(words, Math.floor(payload.message.length * 0.9)) };
  return payload;
}

/** The link and the buttons come first, and the words take what room is left. */
export function payloadOf(services: Services, channelId: string, secrets: NtfySecrets, message: Message) {
  const { publicUrl } = services.settings;
  const answers = (message.buttons ?? []).map((button) => actionOf(services, channelId, secrets, button));
  const laidOut = LAYOUTS.map(({ longestLink, hasLinkButton }) => {
    const { lines, links, toCopy } = briefOf(message, longestLink);
    const reachable = links.filter(({ url }) => phoneCanReach(publicUrl) || !url.startsWith(`${publicUrl}/`));
    // With nothing else to press, a link to localhost still serves whoever reads ntfy on the laptop.
    const usable = reachable.length + answers.length > 0 ? reachable : links;
    const views = usable.slice(0, hasLinkButton ? MOST_ACTIONS - answers.length : 0);
    const frame = {
      topic: secrets.topic,
      sequence_id: message.id,
      title: shorten(message.headline, 200),
      priority: message.isUrgent ? HIGH_PRIORITY : undefined,
      click: usable[0]?.url,
      actions: [...views.map(({ label, url }) => ({ action: 'view', label, url })), ...answers],
    };
    const withoutButton = usable
      .slice(Math.max(views.length, 1))
      .filter(({ url }) => !url.startsWith(`${publicUrl}/`))
      .map(({ label, url }) => `${label}: ${url}`);
    const wordings = wordingsOf({ lines: [...lines, ...withoutButton], toCopy });
    return { frame, wordings: wordings.map((words) => words || message.headline) };
  });
  const fitting = laidOut.filter(({ frame }) => sizeOf(frame) + LEAST_ROOM <= MOST_BYTES);
  // The fullest link wins, and among equals the layout with a button for it.
  const best = (fitting.length > 0 ? fitting : laidOut.slice(-1)).reduce((one, other) =>
    (other.frame.click?.length ?? 0) > (one.frame.click?.length ?? 0) ? other : one,
  );
  return keptWhole(withWords(best.frame, best.wordings));
}
