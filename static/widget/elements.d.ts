// Appended to the package's types, so that `querySelector` and `addEventListener` know the element.
declare global {
  interface HTMLElementTagNameMap {
    'ardoise-scorer': import('./ardoise-widget.js').ArdoiseScorer;
  }
  interface HTMLElementEventMap {
    'ardoise-score': CustomEvent<import('./scoring.js').Row & { answers?: Record<string, string> }>;
  }
}
export {};
