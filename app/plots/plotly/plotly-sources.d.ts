// These are loaded only for their order, so they need no types.
declare module 'plotly.js/src/*';
