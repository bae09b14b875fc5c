// <ardoise-scorer>: a model's form, in a shadow root.
import { load } from './load.js';
import { score } from './scoring.js';
import { style } from './style.js';
import { mount } from './widget.js';

export { score };

/** @typedef {import('./scoring.js').Row} Row */

// An adopted sheet is allowed where a strict `style-src` forbids a style element.
const sheet = new CSSStyleSheet();
sheet.replaceSync(style);

export class ArdoiseScorer extends HTMLElement {
  static observedAttributes = ['model', 'lang'];

  #box = document.createElement('div');
  /** @type {string | object | null} */
  #model = null;
  /** The model's text, fetched once so that the form and `score` always agree. @type {Promise<string> | undefined} */
  #text;
  /** @type {{ free(): void } | undefined} */
  #form;
  /** What was typed, by the field's number and not its place, kept while the form is away or changes language. @type {string[]} */
  #typed = [];
  /** The language that it was typed in, which says what `1,500` means. */
  #typedIn = 'en';
  /** Counts renderings, so that a slow model cannot replace a later one. */
  #turn = 0;

  constructor() {
    super();
    const root = this.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    root.append(this.#box);
    this.#box.className = 'box';
  }

  /** A preset's name, a URL or a parsed model file. @returns {string | object | null} */
  get model() {
    return this.#model;
  }

  /** @param {string | object | null} model */
  set model(model) {
    this.#clear();
    this.#model = model;
    this.#text = undefined;
    this.#typed = [];
    void this.#render();
  }

  /**
   * Scores an applicant without touching the form.
   * @param {import('./scoring.js').Applicant} applicant
   * @returns {Promise<Row>}
   */
  async score(applicant) {
    return score(JSON.parse(await this.#load()), applicant, this.#language());
  }

  connectedCallback() {
    // A page may set the property before this script has defined the element.
    if (Object.hasOwn(this, 'model')) {
      const { model } = this;
      Reflect.deleteProperty(this, 'model');
      this.model = model;
    }
    void this.#render();
  }

  disconnectedCallback() {
    this.#clear();
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} now
   */
  attributeChangedCallback(name, before, now) {
    if (before === now) return;
    if (name === 'lang') void this.#render();
    else if (!Object.hasOwn(this, 'model')) this.model = now;
  }

  /** @returns {string} */
  #language() {
    return this.closest('[lang]')?.getAttribute('lang') ?? navigator.language;
  }

  /** @returns {Promise<string>} */
  #load() {
    const text = (this.#text ??= load(this.#model, this.#language()));
    text.catch(() => this.#text === text && (this.#text = undefined));
    return text;
  }

  #clear() {
    this.#turn++;
    const fields = /** @type {NodeListOf<HTMLInputElement>} */ (this.#box.querySelectorAll('[data-field]'));
    for (const field of fields) this.#typed[Number(field.dataset.field)] = field.value;
    this.#form?.free();
    this.#form = undefined;
    this.#box.replaceChildren();
  }

  /** @returns {Promise<void>} */
  async #render() {
    this.#clear();
    if (!this.isConnected) return;
    const turn = this.#turn;
    // Announced once the module has returned, since a listener may well remove the form.
    const announce = (/** @type {string} */ row) => queueMicrotask(() => {
      this.dispatchEvent(new CustomEvent('ardoise-score', { detail: JSON.parse(row), bubbles: true, composed: true }));
    });
    try {
      const text = await this.#load();
      if (turn !== this.#turn) return;
      this.#form = mount(this.#box, text, this.#typed, this.#typedIn, this.#language(), announce);
      this.#typedIn = this.#language();
    } catch (error) {
      if (turn !== this.#turn) return;
      const textContent = /** @type {Error} */ (error).message;
      this.#box.replaceChildren(Object.assign(document.createElement('p'), { className: 'notice bad', role: 'alert', textContent }));
    }
  }
}

if (!customElements.get('ardoise-scorer')) customElements.define('ardoise-scorer', ArdoiseScorer);
