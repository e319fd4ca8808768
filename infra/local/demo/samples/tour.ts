export const TOUR_POST = {
  title: 'Follow this post from its first try to its success',
  laterTitles: ['Second try, with a better title: follow this post to its success'],
  subreddit: 'practice',
  text: 'This post wants a score of 10. If it has less after an hour, Reprise deletes it and tries again later.',
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  minScoreRequired: 10,
  checkAfterInterval: 60,
  submitAfterInterval: 120,
};

export const TOUR_REMINDER = {
  title: 'Follow this post from its reminder to its score',
  subreddit: 'practice',
  text: 'Reprise reminded me of this post, and I pressed the button myself.',
  delivery: 'reminder',
};
