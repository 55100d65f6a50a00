import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-policy.ts';

/** Only in the build: the development server needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`,
    ),
};

const offline = VitePWA({
  // The page registers the service worker itself, and never tells a waiting one to take over.
  injectRegister: false,
  manifest: {
    name: 'Bathtub',
    short_name: 'Bathtub',
    theme_color: '#0d5c7a',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,csv,svg,png,woff2}'],
    clientsClaim: true,
    // Routes are in the hash, and other pages may share the host.
    navigateFallback: null,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  // Relative addresses let the page work from any sub-path of a static host.
  base: './',
  plugins: [react(), contentPolicy, offline],
  // Plotly's sources expect Node's name for the global object.
  define: { global: 'globalThis' },
  resolve: {
    alias: {
      '@stdlib/assert-has-generator-support': fileURLToPath(
        new URL('build/has-generator-support.cjs', import.meta.url),
      ),
    },
  },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    reportCompressedSize: false,
    // Plotly is one large chunk, loaded with the first plot.
    chunkSizeWarningLimit: 1500,
  },
});
