import type { SubredditChanges } from './subreddit.ts';

const flairId = (serial: number) => `5a3b1e00-0000-4000-8000-${String(serial).padStart(12, '0')}`;

const beKind = { title: 'Be kind', description: 'Criticise the work, never the person.' };

/** All made up. The names say what each is there to show. */
export const sampleSubreddits: Record<string, SubredditChanges> = {
  practice: {
    description: 'Anything goes. Try things out here.',
    subscribers: 48_200,
    flairs: [
      { id: flairId(1), text: 'Discussion' },
      { id: flairId(2), text: 'Question' },
      { id: flairId(3), text: 'Other', editable: true },
      { id: flairId(4), text: 'Announcement', modOnly: true },
    ],
    rules: [beKind],
    history: { posts: 400, peakHour: 14 },
  },
  practice_projects: {
    description: 'Show what you made. Every post needs a flair.',
    subscribers: 212_000,
    flairs: [
      { id: flairId(5), text: 'Showcase' },
      { id: flairId(6), text: 'Feedback wanted' },
      { id: flairId(7), text: 'Tips & tricks' },
    ],
    rules: [
      beKind,
      { title: 'Your own work only', description: 'Say what it is and what you learned from making it.' },
      { title: 'No reposts within 30 days', description: 'Come back when there is something new to show.' },
    ],
    requirements: {
      is_flair_required: true,
      title_text_min_length: 15,
      title_blacklisted_strings: ['upvote', 'giveaway'],
      link_restriction_policy: 'blacklist',
      domain_blacklist: ['short.example'],
      link_repost_age: 30,
      guidelines_text: 'Pick a flair, and give your post a title that says what you made.',
    },
    history: { posts: 300, peakHour: 16 },
  },
  practice_photos: {
    description: 'Pictures and galleries. No text posts.',
    subscribers: 96_500,
    submissionType: 'link',
    rules: [beKind, { title: 'Credit the photographer', description: 'A first comment is a good place.' }],
    history: { posts: 250, peakHour: 20 },
  },
  practice_questions: {
    description: 'Text posts only, and the title must be a question.',
    subscribers: 7400,
    submissionType: 'self',
    allowImages: false,
    allowGalleries: false,
    allowCrossposts: false,
    rules: [{ title: 'Ask in the title', description: 'Put the details in the body.' }],
    requirements: { title_regexes: ['\\?$'], body_restriction_policy: 'required' },
    history: { posts: 12, peakHour: 9 },
  },
  practice_filtered: {
    description: 'Accepts every post, then silently removes it.',
    removesPosts: 'automod_filtered',
  },
  practice_restricted: { description: 'Anyone may read; only approved users post.', access: 'restricted' },
  practice_private: { access: 'private' },
  practice_banned: { access: 'banned' },
  practice_missing: { access: 'missing' },
};
