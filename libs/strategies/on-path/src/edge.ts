import { defineStrategy } from '@icnlab/forwarding';

/** A router's store serves its own users and nobody who passes through. */
export const edge = defineStrategy({
  id: 'edge',
  title: "Only the user's first router is asked and stores",
  onPath: true,
  hooks: (router) => ({
    looksUp: (interest) => router.isUserFace(interest.face),
    lowerBorder: {
      onDeliver(data) {
        router.keep(data.name);
      },
    },
  }),
});
