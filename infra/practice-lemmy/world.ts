import type { Comment, Community, Person, Post, Site, Software } from './state.ts';

export const PRACTICE_PASSWORD = 'practice-password';

/** What a test or the demo does to the server from outside its API. */
export function createWorld({ state, settings, clock }: Site, save: () => void) {
  function change<Thing extends object>(thing: Thing, changes: Partial<Thing>): Thing {
    Object.assign(thing, changes);
    save();
    return thing;
  }

  function add<Thing extends { id: number }>(list: Thing[], make: (id: number) => Thing): Thing {
    const thing = make(list.length + 1);
    list.push(thing);
    return thing;
  }

  function postOf(id: number): Post {
    const found = state.posts.find((post) => post.id === id);
    if (!found) throw new Error(`There is no post ${id}.`);
    return found;
  }

  /** Makes the account if there is none. */
  const person = (name: string, changes: Partial<Person> = {}) =>
    change(
      state.people.find((known) => known.name === name) ??
        add(state.people, (id) => ({ id, name, password: PRACTICE_PASSWORD })),
      changes,
    );

  /** Makes the community if there is none. `name@host` is one on another server. */
  function community(place: string, changes: Partial<Community> = {}) {
    const [name = '', host] = place.split('@');
    const known = state.communities.find((other) => other.name === name && other.host === host);
    const lists = { moderators: [], followers: [], banned: [] };
    return change(
      known ?? add(state.communities, (id) => ({ id, name, ...(host && { host }), ...lists })),
      changes,
    );
  }

  /** Nothing comes back from a remote community that nobody here follows. */
  function hear(id: number, changes: Partial<Post>): Post {
    const post = postOf(id);
    const place = state.communities.find((known) => known.id === post.communityId);
    const isCutOff = place?.host && place.followers.length === 0 && state.software !== 'lemmy1';
    return change(post, isCutOff ? {} : changes);
  }

  function signOut(name?: string): void {
    change(state, { tokens: state.tokens.filter((given) => name !== undefined && given.name !== name) });
  }

  return {
    settings,
    person,
    community,
    posts: () => state.posts,
    comments: () => state.comments,
    images: () => state.images,
    tokensOf: (name: string) => state.tokens.filter((given) => given.name === name).map(({ token }) => token),
    setScore: (id: number, score: number) =>
      hear(id, { upvotes: Math.max(score, 1), downvotes: Math.max(1 - score, 0) }),
    remove: (id: number) => hear(id, { isRemoved: true }),
    changePost: (id: number, changes: Partial<Post>) => change(postOf(id), changes),
    /** As if posted by hand. */
    addPost(author: string, place: string, changes: Partial<Post> & { title: string }) {
      const fresh = { upvotes: 1, downvotes: 0, isNsfw: false, isDeleted: false, isRemoved: false };
      const where = { author: person(author).name, communityId: community(place).id, createdAt: clock.now() };
      return change(
        add(state.posts, (id) => ({ id, title: changes.title, ...where, ...fresh })),
        changes,
      );
    },
    addComment(postId: number, author: string, changes: Partial<Comment> = {}) {
      const fresh = { postId, author: person(author).name, text: 'Thanks for this.', createdAt: clock.now() };
      return change(
        add(state.comments, (id) => ({ id, ...fresh })),
        changes,
      );
    },
    /** Ends the account's tokens, as a change of password does. With no name, everyone's. */
    signOut,
    upgrade(software: Software, { keepsTokens = false } = {}) {
      if (!keepsTokens) signOut();
      change(state, { software });
    },
  };
}
