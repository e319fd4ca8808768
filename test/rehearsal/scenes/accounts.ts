import assert from 'node:assert/strict';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { PASSWORD } from '../../support/client.ts';
import { bodyOf, mailedToken, signUp, signUpFirstAdmin, visitor } from '../people.ts';

export const firstAccounts = {
  async 'The first admin’s link is mailed once, as soon as SES has verified the sender'({ cloud, config }) {
    cloud.ses.account.isSenderVerified = false;
    await cloud.expectingFault(/Could not mail the first admin/, () => cloud.pass(5 * MINUTE));
    // A second error would be a fault.
    await cloud.pass(10 * MINUTE);
    cloud.ses.account.isSenderVerified = true;
    await cloud.pass(10 * MINUTE);
    assert.equal((await cloud.ses.mailsTo(config.adminEmail)).length, 1);
  },

  async 'Only that link creates the admin, and only once'(stage) {
    const { cloud, config } = stage;
    const register = (more) =>
      visitor(cloud).post('/api/users/registration', {
        ...{ username: 'stranger', email: config.adminEmail, password: PASSWORD },
        ...more,
      });
    assert.equal((await register()).body.code, 'invitation_required');
    stage.admin = await signUpFirstAdmin(cloud, config.adminEmail);
    assert.equal((await bodyOf(stage.admin.get('/api/session'))).isAdmin, true);
    const invitation = await mailedToken(cloud, config.adminEmail, '/invitation');
    assert.equal((await register({ email: 'stranger@example.com', invitation })).status, 400);
  },

  async 'An invited user signs up, and confirms their address'(stage) {
    stage.writer = await signUp(stage.cloud, stage.admin, 'writer');
    const { isEmailConfirmed, isAdmin } = await bodyOf(stage.writer.get('/api/session'));
    assert.deepEqual({ isEmailConfirmed, isAdmin }, { isEmailConfirmed: true, isAdmin: false });
  },
};

export const connecting = {
  async 'Reddit credentials take effect without a deploy, and the user connects'({ cloud, writer }) {
    const hasRedditApi = async () => (await bodyOf(writer.get('/api/health'))).hasRedditApi;
    await cloud.expectingFault(/CLIENT_ID:CLIENT_SECRET/, async () => {
      cloud.setRedditCredentials('only-a-secret');
      await cloud.pass(6 * MINUTE);
      assert.equal(await hasRedditApi(), false);
      cloud.setRedditCredentials();
      await cloud.pass(6 * MINUTE);
    });
    assert.equal(await hasRedditApi(), true);
    await writer.connect();
    assert.equal(await bodyOf(writer.get('/api/isAccessTokenValid')), true);
  },
};

export const leaving = {
  async 'A deleted account leaves no item, file or schedule'({ cloud, writer }) {
    const { id } = await bodyOf(writer.get('/api/session'));
    const post = await writer.schedule('Never sent', cloud.clock.now() + 600 * MINUTE);
    await bodyOf(writer.post('/api/user/deletion', { password: PASSWORD }));
    // Its last pass falls to the sweep.
    cloud.scheduler.habits.losesCalls = true;
    await cloud.pass(30 * MINUTE);
    const items = await cloud.dynamodb.items(cloud.template.output('TableName'));
    assert.deepEqual(
      items.filter(({ pk }) => pk.S.includes(id)),
      [],
    );
    assert.deepEqual([...cloud.s3.objects.keys()], []);
    assert.ok(!cloud.scheduler.pending().some(({ call }) => post.endsWith(call.wakeUp.id)));
  },

  async 'No log holds a secret'({ cloud }) {
    const log = JSON.stringify(cloud.lambda.logs);
    const reddit = [...cloud.ssm.parameters.values()].map((value) => value.split(':')[1]);
    assert.match(log, /Account created/);
    for (const secret of [PASSWORD, ...reddit, ...cloud.secretsmanager.secrets.values()])
      assert.ok(!log.includes(secret));
  },
};
