import assert from 'node:assert/strict';
import { HOUR, MINUTE } from '../../../functions/platform/clock.ts';
import { bodyOf, signUp, visitor } from '../people.ts';

export const undeliveredMail = {
  async 'A bounce or a complaint marks the address, and its owner sees that'({ cloud, admin }) {
    const user = await signUp(cloud, admin, 'unreachable');
    async function problemsAfter(reaction) {
      cloud.ses.reactions.set(user.email, reaction);
      await bodyOf(visitor(cloud).post('/api/users/passwordReset', { username: 'unreachable' }));
      await cloud.pass(MINUTE);
      return (await bodyOf(user.get('/api/user/email/problems'))).map(({ kind }) => kind);
    }
    assert.deepEqual(await problemsAfter({ bounce: { bounceType: 'Transient' } }), []);
    assert.deepEqual(await problemsAfter({ bounce: { bounceType: 'Permanent' } }), ['bounce']);
    cloud.ses.account.suppressed.delete(user.email);
    await bodyOf(user.delete('/api/user/email/problems'));
    assert.deepEqual(await problemsAfter({ complaint: { complaintFeedbackType: 'abuse' } }), ['complaint']);
  },

  async 'An invitation that the sandbox rejects is one error, and shows the refusal'({ cloud, admin }) {
    const email = 'guest@example.com';
    const logged = cloud.lambda.logs.length;
    cloud.ses.account.unverified.add(email);
    const { id } = await bodyOf(admin.post('/api/admin/invitations', { email }));
    await cloud.expectingFault(/A mail could (still )?not be sent/, () => cloud.pass(HOUR / 2));
    const levels = cloud.lambda.logs.slice(logged).map(({ level }) => level);
    assert.equal(levels.filter((level) => level === 'error').length, 1);
    assert.ok(levels.includes('warn'));
    const invitation = (await bodyOf(admin.get('/api/admin/invitations'))).find((each) => each.id === id);
    assert.match(invitation.mailProblem.cause, /not verified/);
    await bodyOf(admin.delete(`/api/admin/invitations/${id}`));
  },
};
