import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { CONTENT_SECURITY_POLICY } from './app/cli/policy.ts';
import { notices } from './scripts/notices.ts';
import { thumbnails } from './scripts/thumbnails/plugin.ts';

const pageNotices = notices('notices.txt');

/** In the page itself, so that it holds on any host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

/** Drops what no browser would fetch or use: KaTeX's older font formats, and the styles of Plotly's maps. */
const trimStyles: Plugin = {
  name: 'trim-styles',
  enforce: 'pre',
  transform(code, id) {
    if (id.endsWith('maplibre-gl.css')) return '';
    if (id.endsWith('katex.min.css')) return code.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, '');
  },
};

/** With this first line, Chromium compiles a script off the main thread as it arrives, and not at each first call. */
const compilePlotlyAhead: Plugin = {
  name: 'compile-plotly-ahead',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk' && file.name === 'plotly') file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
      }
    },
  },
};

export default defineConfig(({ mode }) => ({
  base: './',
  // Plotly's sources expect Node's name for the global object.
  define: { global: 'globalThis' },
  build: {
    outDir: 'dist/page',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1200,
    reportCompressedSize: false,
    // Plotly starts in layers, but comes in one file.
    rolldownOptions: {
      // Making the thumbnails is known to take most of a first build.
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups: [{ name: 'plotly', test: /node_modules[\\/]plotly\.js/ }] } },
    },
  },
  // A classic script, which a sandboxed frame can load too.
  worker: { format: 'iife', plugins: () => [pageNotices({ writes: false })] },
  plugins: [
    react(),
    trimStyles,
    thumbnails,
    compilePlotlyAhead,
    contentSecurityPolicy,
    pageNotices(),
    VitePWA({
      // The offline copy takes most of a build's time, so `--mode quick` leaves it out.
      disable: mode === 'quick',
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,woff2,mod}'],
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        clientsClaim: true,
        inlineWorkboxRuntime: true,
      },
    }),
  ],
}));
