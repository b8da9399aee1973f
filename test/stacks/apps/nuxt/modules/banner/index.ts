import { defineNuxtModule } from 'nuxt/kit';

// One of Nuxt's own modules, in the folder that Nuxt keeps for them.
export default defineNuxtModule({
  meta: { name: 'banner' },
  setup(_, nuxt) {
    nuxt.options.app.head.title = 'The shop';
  },
});
