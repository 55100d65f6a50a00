import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the page work from any sub-path of a static host.
  base: './',
  plugins: [react()],
  // Plotly's sources expect Node's name for the global object.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    reportCompressedSize: false,
    // Plotly is one large chunk, loaded with the first plot.
    chunkSizeWarningLimit: 1500,
  },
});
