import { tellIfFailing } from './account-notices.ts';
import { defineNoticeQueue, type NoticeTemplate } from './notice-queue.ts';

/** Notices that belong to no post. `kind`, in lower case, names their step in stored keys. */
export const defineNotices = <Name extends string>(kind: string, templates: Record<Name, NoticeTemplate>) =>
  defineNoticeQueue(kind, templates, tellIfFailing);
