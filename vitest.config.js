import { defineConfig } from 'vitest/config';

const conditions = ['@icnlab/source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{apps,libs,tools}/**/*.test.{ts,js}'],
    // Generous: speed is checked by the benchmark, never by a test's clock.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
