const SUBJECTS = [
  'database indexes',
  'time zones',
  'flaky tests',
  'error messages',
  'code review',
  'backups',
  'caching',
  'job queues',
  'log files',
  'release notes',
  'rate limits',
  'side projects',
  'static sites',
];

const FORMS = [
  'What a year of _ taught me',
  'A beginner’s guide to _',
  'Five mistakes I made with _',
  'How I stopped worrying about _',
  'The boring way to handle _',
  'Everything I got wrong about _',
  'A one-page checklist for _',
];

/** The lists' lengths share no factor, so the first 91 titles all differ. */
export function sampleTitle(serial: number, isQuestion: boolean): string {
  const subject = SUBJECTS[serial % SUBJECTS.length] ?? '';
  const form = isQuestion ? 'How do you deal with _?' : FORMS[serial % FORMS.length];
  return form?.replace('_', subject) ?? subject;
}
