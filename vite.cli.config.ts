import { defineConfig } from 'vite';

// One file with its dependencies inside, so that installing the command installs nothing else.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'bathtub.js', codeSplitting: false } },
  },
});
